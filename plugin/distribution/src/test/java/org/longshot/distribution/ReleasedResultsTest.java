package org.longshot.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.longshot.cli.internal.command.Main;
import org.longshot.desmoj.internal.Host;
import org.longshot.validation.internal.command.ValidateCommand;
import org.yaml.snakeyaml.Yaml;

/**
 * What users wrote for the release still runs, and a seed gives what it gave there: the exit code,
 * every JSON key, and every value but the time. New keys may be added. Only a change that corrects
 * or improves a method may replace a row's result, and its commit says why.
 */
@Tag("ci")
class ReleasedResultsTest {
  /** The last bits of a logarithm vary by platform. */
  private static final double PER_CENT = 1e-7;

  @TempDir static Path shared;
  private static Path standIn;

  @TempDir Path folder;

  @BeforeAll
  static void packTheStandIn() throws IOException {
    standIn =
        ApiSignature.jar(
            shared.resolve("standin.jar"),
            ApiSignature.classFiles(List.of(Checkout.classes("plugin/standin"))));
  }

  static Stream<Arguments> rows() throws IOException {
    return Files.readAllLines(Checkout.RELEASE.resolve("results.tsv")).stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> Arguments.of((Object[]) line.split("\t")));
  }

  @ParameterizedTest(name = "{0} {1}: {2} by {3}")
  @MethodSource("rows")
  void aSeedGivesWhatItGaveInTheRelease(
      String host, String model, String measure, String method, int exitCode, String json)
      throws IOException {
    assumeFalse(host.equals("desmoj") && Host.find(null).isStandIn(), "DESMO-J is not installed");
    String[] parts = model.split(" ");
    String text =
        Files.readString(Checkout.RELEASE.resolve("models/" + parts[0] + ".yaml"))
            .replace("$examples", "'" + Checkout.classes("plugin/examples") + "'");
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            text + "measure: {kind: " + measure + "}\nmethod: " + method + "\n");
    List<String> words =
        new ArrayList<>(
            List.of(
                "run", study.toString(), "--json", "-", "--max-blocks", "60", "--threads", "1"));
    if (parts.length > 1) {
      words.addAll(List.of("--set", parts[1]));
    }
    if (host.equals("standin")) {
      words.addAll(List.of("--desmoj", standIn.toString()));
    }
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();

    int code = Main.run(new PrintWriter(out), new PrintWriter(err), words.toArray(String[]::new));

    assertThat(code).as("%s", err).isEqualTo(exitCode);
    Map<String, Object> result = new Yaml().load(out.toString());
    assertThat(result).containsKey("seconds");
    Map<String, Object> released = new Yaml().load(json);
    boolean morePilots =
        !host.equals("kernel")
            || (method.equals("auto") && measure.startsWith("within"))
            || (model.equals("tandem") && method.equals("restart-lre"));
    assertHolds(
        "",
        morePilots ? withoutPilots(result) : result,
        morePilots ? withoutPilots(released) : released);
  }

  /**
   * The pilots may include the audit, a look at the length of a run, or another check of a formula.
   * The blocks stay as they are.
   */
  private static Map<String, Object> withoutPilots(Map<String, Object> result) {
    if (result.get("details") instanceof Map<?, ?> details) {
      long pilots = ((Number) details.remove("pilot_events")).longValue();
      result.put("events", ((Number) result.get("events")).longValue() - pilots);
      if (details.remove("pilot_trials") != null) {
        details.remove("trials");
      }
    }
    return result;
  }

  @Test
  void theComparisonCatchesAChangedDigitAndALostKey() {
    Map<String, Object> released = Map.of("details", Map.of("window", 1.0));
    assertHolds("", Map.of("details", Map.of("window", 1.0, "new", 2)), released);
    assertThatThrownBy(
            () -> assertHolds("", Map.of("details", Map.of("window", 1.0000001)), released))
        .hasMessageContaining("details.window");
    assertThatThrownBy(() -> assertHolds("", Map.of("details", Map.of()), released))
        .hasMessageContaining("details.window");
  }

  @Test
  void aProgramOfTheReleaseCompilesAndRuns() throws Exception {
    String launcher = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    JavaSnippet.compile(Files.readString(Checkout.RELEASE.resolve("program.txt")), folder);
    String classPath = "." + File.pathSeparator + JavaSnippet.CLASS_PATH;

    String printed =
        Checkout.run(folder, Map.of(), launcher, "-cp", classPath, "Snippet", standIn.toString())
            .succeeded()
            .out();

    String released = Files.readString(Checkout.RELEASE.resolve("program.out"));
    String events = "(?<=standin )\\d+";
    assertThat(printed.replaceFirst(events, ""))
        .isEqualToIgnoringNewLines(released.replaceFirst(events, ""));
  }

  @Test
  void aFeatureOfTheReleasePassesOnItsStudyAndBaseline() throws IOException {
    Checkout.copy(Checkout.RELEASE.resolve("gate"), folder);
    StringWriter said = new StringWriter();
    PrintWriter out = new PrintWriter(said);

    int code =
        ValidateCommand.run(
            out,
            out,
            folder.resolve("buffer.feature").toString(),
            "--reports",
            folder.resolve("reports").toString());

    assertThat(code).as("%s", said).isZero();
    assertThat(folder.resolve("buffer.baseline"))
        .hasSameTextualContentAs(Checkout.RELEASE.resolve("gate/buffer.baseline"));
  }

  private static void assertHolds(String place, Object actual, Object expected) {
    if (expected instanceof Map<?, ?> keys && actual instanceof Map<?, ?> found) {
      keys.forEach(
          (key, value) -> {
            assertThat(found.containsKey(key)).as("%s.%s is there", place, key).isTrue();
            assertHolds(place + "." + key, found.get(key), value);
          });
    } else if (expected instanceof List<?> items && actual instanceof List<?> found) {
      assertThat(found).as(place).hasSameSizeAs(items);
      for (int i = 0; i < items.size(); i++) {
        assertHolds(place + "." + i, found.get(i), items.get(i));
      }
    } else if (expected instanceof Double number && actual instanceof Double found) {
      assertThat(found).as(place).isCloseTo(number, withinPercentage(PER_CENT));
    } else {
      assertThat(actual).as(place).isEqualTo(expected);
    }
  }
}
