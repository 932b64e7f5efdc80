package org.longshot.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.longshot.cli.internal.command.Main;
import org.longshot.distribution.ManualPage.Snippet;
import org.longshot.validation.internal.command.ValidateCommand;
import org.yaml.snakeyaml.Yaml;

/**
 * Runs the manual's studies, features and commands for a moment each, and compiles its Java. The
 * commands that take long, or need the launcher, are run by {@link InstallTest}.
 */
@Tag("ci")
class ManualTest {
  private static final String MOMENT = "100ms";
  private static final Set<String> WORKED_EXAMPLES = Set.of("tutorial.md", "durability.md");
  private static final Set<String> STUDY_KEYS =
      Set.of("model", "measure", "method", "parameters", "sweep");

  private static final Path FEATURES =
      Checkout.ROOT.resolve(
          "validation-features/src/main/resources/org/longshot/validation/features");

  @TempDir Path scratch;

  /** A folder that looks like the checkout, as far as the examples go. */
  private Path folderFor(ManualPage page) throws IOException {
    Path folder = scratch.resolve(page.name());
    for (Path part : Checkout.list(Checkout.ROOT.resolve("plugin/examples"))) {
      Path copied = part.endsWith("target") ? part.resolve("classes") : part;
      if (Files.isDirectory(copied)) {
        Checkout.copy(copied, folder.resolve(Checkout.ROOT.relativize(copied)));
      }
    }
    page.writeFiles(folder);
    return folder;
  }

  private static int run(List<String> words) {
    StringWriter said = new StringWriter();
    int code = Main.run(new PrintWriter(said), new PrintWriter(said), words.toArray(String[]::new));
    if (words.contains(MOMENT) && said.toString().contains("The value of the measure")) {
      // A measure of a series is read from the built model, which may take more than a moment.
      List<String> patient = new ArrayList<>(words);
      patient.set(words.indexOf(MOMENT), "1m");
      patient.addAll(List.of("--max-events", "2000"));
      return run(patient);
    }
    assertThat(code).as("%s%n%s", words, said).isIn(0, 3);
    return code;
  }

  /** A fragment replaces its keys in the latest whole study of its page, or else in a tandem. */
  @TestFactory
  List<DynamicTest> everyStudyRuns() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (ManualPage page : ManualPage.all()) {
      Path folder = folderFor(page);
      Map<String, Object> latest =
          new Yaml()
              .load(Files.readString(folder.resolve("plugin/examples/studies/tandem-second.yaml")));
      for (Snippet snippet : page.in("yaml").toList()) {
        Map<String, Object> keys = new Yaml().load(snippet.text());
        boolean whole = keys.containsKey("model") && keys.containsKey("measure");
        latest = whole ? keys : latest;
        if (keys.keySet().stream()
            .anyMatch(key -> STUDY_KEYS.contains(String.valueOf((Object) key)))) {
          Map<String, Object> study = new LinkedHashMap<>(latest);
          study.putAll(keys);
          Path file = folder.resolve("snippet-" + tests.size() + ".yaml");
          Files.writeString(file, whole ? snippet.text() : new Yaml().dump(study));
          tests.add(
              dynamicTest(
                  snippet.place(),
                  () -> run(List.of("run", file.toString(), "--max-time", MOMENT))));
        }
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  @TestFactory
  List<DynamicTest> everyShortCommandRuns() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (ManualPage page : ManualPage.all()) {
      Path folder = folderFor(page);
      for (List<String> words : page.commands(MOMENT)) {
        if (!Set.of("check", "validate").contains(words.get(0)) && !words.contains("--spark")) {
          List<String> placed = words.stream().map(word -> inFolder(folder, word)).toList();
          tests.add(dynamicTest(page + ": " + String.join(" ", words), () -> run(placed)));
        }
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  /** These pages print results, so their commands must also get to the end. */
  @Tag("slow")
  @TestFactory
  List<DynamicTest> everyCommandOfAWorkedExampleReachesItsPrecision() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (ManualPage page : ManualPage.all()) {
      if (WORKED_EXAMPLES.contains(page.name())) {
        Path folder = folderFor(page);
        for (List<String> words : page.commands("30m")) {
          if (!words.get(0).equals("validate")) {
            List<String> placed = words.stream().map(word -> inFolder(folder, word)).toList();
            tests.add(dynamicTest(page + ": " + words, () -> assertThat(run(placed)).isZero()));
          }
        }
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  private static String inFolder(Path folder, String word) {
    return word.matches("plugin/.*|[\\w./-]+\\.[a-z]{2,}") ? folder.resolve(word).toString() : word;
  }

  /** {@link InstallTest} runs these commands, and {@code text} is for output. */
  @Test
  void everySnippetIsOfAKindThatATestRuns() throws IOException {
    for (ManualPage page : ManualPage.all()) {
      assertThat(page.snippets())
          .extracting(Snippet::language)
          .as(page.name())
          .isSubsetOf("", "sh", "yaml", "java", "gherkin", "xml", "text");
      assertThat(page.commandLines().map(words -> words.get(0)))
          .as(page.name())
          .isSubsetOf(ManualPage.LAUNCHER, "mvn", InstallTest.BENCHMARKS);
    }
  }

  /** A feature is run from its page's folder. Any other Gherkin is taken from Longshot's suite. */
  @TestFactory
  List<DynamicTest> everyQuickFeaturePasses() throws IOException {
    return features(false);
  }

  @Tag("slow")
  @TestFactory
  List<DynamicTest> everySlowFeaturePasses() throws IOException {
    return features(true);
  }

  private List<DynamicTest> features(boolean slow) throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (ManualPage page : ManualPage.all()) {
      for (Snippet snippet : page.in("gherkin").filter(each -> isSlow(each) == slow).toList()) {
        tests.add(
            dynamicTest(
                snippet.place(),
                snippet.file().isPresent()
                    ? () -> validate(folderFor(page).resolve(snippet.file().orElseThrow()))
                    : () -> assertExcerpt(snippet, Checkout.list(FEATURES))));
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  private static boolean isSlow(Snippet feature) {
    return feature.file().isPresent() && feature.text().contains("@slow");
  }

  private void validate(Path feature) {
    StringWriter said = new StringWriter();
    PrintWriter out = new PrintWriter(said);
    int code = ValidateCommand.run(out, out, feature.toString(), "--reports", scratch.toString());
    assertThat(code).as("%s", said).isZero();
  }

  @TestFactory
  Stream<DynamicTest> allXmlIsFromTheProjectThatInstallTestBuilds() throws IOException {
    List<Path> pom = List.of(InstallTest.PROJECT.resolve("pom.xml"));
    return ManualPage.all().stream()
        .flatMap(page -> page.in("xml"))
        .map(snippet -> dynamicTest(snippet.place(), () -> assertExcerpt(snippet, pom)));
  }

  private static void assertExcerpt(Snippet snippet, List<Path> files) throws IOException {
    StringBuilder all = new StringBuilder();
    for (Path file : files) {
      all.append(Files.readString(file));
    }
    assertThat(all).containsIgnoringWhitespaces(snippet.text());
  }

  @TestFactory
  Stream<DynamicTest> everyJavaSnippetCompiles() throws IOException {
    return ManualPage.all().stream()
        .flatMap(page -> page.in("java"))
        .map(
            snippet ->
                dynamicTest(snippet.place(), () -> JavaSnippet.compile(snippet.text(), scratch)));
  }

  @Tag("slow")
  @TestFactory
  List<DynamicTest> everyJavaStatementRuns() throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = "." + File.pathSeparator + JavaSnippet.CLASS_PATH;
    List<DynamicTest> tests = new ArrayList<>();
    for (ManualPage page : ManualPage.all()) {
      Path folder = folderFor(page);
      for (Snippet snippet : page.in("java").toList()) {
        tests.add(
            dynamicTest(
                snippet.place(),
                () -> {
                  JavaSnippet.compile(snippet.text(), folder);
                  Checkout.run(folder, Map.of(), java, "-cp", classPath, "Snippet").succeeded();
                }));
      }
    }
    return tests;
  }
}
