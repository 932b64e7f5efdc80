package org.longshot.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.longshot.desmoj.internal.Host;
import org.longshot.distribution.Checkout.Ended;
import org.yaml.snakeyaml.Yaml;

/**
 * Goes a new user's way: a clone from a git URL, the launcher, the packages, and a project of their
 * own. Longshot's artifacts go to a temporary Maven repository, which has no DESMO-J.
 */
@Tag("slow")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class InstallTest {
  static final String BENCHMARKS = "plugin/benchmarks/run";
  static final Path PROJECT = Path.of("src/test/shop");

  private static final String STUDY = "plugin/examples/studies/help-desk.yaml";
  private static final List<String> INSTALL = List.of("mvn", "-Prelease", "-DskipTests", "install");

  @TempDir static Path scratch;
  private static Path clone;
  private static Path repository;
  private static boolean installed;

  @BeforeAll
  static void cloneTheWorkingTree() throws Exception {
    Path origin = scratch.resolve("origin");
    Checkout.copy(Checkout.ROOT, origin, "target", ".git");
    repository = scratch.resolve("repository");
    run(origin, "git", "init", "-q").succeeded();
    run(origin, "git", "add", "-A").succeeded();
    run(
            origin,
            "git",
            "-c",
            "user.name=test",
            "-c",
            "user.email=test@localhost",
            "commit",
            "-qm",
            "Test")
        .succeeded();
    clone = scratch.resolve("my clone");
    run(scratch, "git", "clone", "-q", origin.toUri().toString(), clone.toString()).succeeded();
    Path shared = Path.of(System.getProperty("localRepository"));
    share(shared, repository, "org", "desmoj");
    share(shared.resolve("org"), repository.resolve("org"), "longshot");
  }

  /** Links the libraries that are already here, to spare their download. */
  private static void share(Path from, Path to, String... except) throws IOException {
    Files.createDirectories(to);
    for (Path group : Checkout.list(from)) {
      if (!List.of(except).contains(group.getFileName().toString())) {
        Files.createSymbolicLink(to.resolve(group.getFileName()), group);
      }
    }
  }

  private static Ended run(Path folder, String... command)
      throws IOException, InterruptedException {
    return Checkout.run(folder, environment(), command);
  }

  private static Map<String, String> environment() {
    String options = System.getenv().getOrDefault("MAVEN_OPTS", "");
    return Map.of(
        "MAVEN_OPTS",
        options + " -Dmaven.repo.local=" + repository,
        "DESMOJ_JAR",
        "",
        "XDG_CACHE_HOME",
        scratch.resolve("cache").toString());
  }

  /** A Maven command without the tests and checks, since this test is one of them. */
  private static void maven(List<String> words) throws IOException, InterruptedException {
    Stream<String> shorter = Stream.of("-B", "-Dquick", "-Dmaven.test.skip");
    Ended ended = run(clone, Stream.concat(words.stream(), shorter).toArray(String[]::new));
    assertThat(ended.succeeded().out()).doesNotContain("could not be activated");
    installed |= words.equals(INSTALL);
  }

  private static Stream<List<String>> commandsOfTheManual(String program) throws IOException {
    return ManualPage.all().stream()
        .flatMap(ManualPage::commandLines)
        .filter(words -> words.get(0).equals(program))
        .distinct();
  }

  private static void install() throws IOException, InterruptedException {
    if (!installed) {
      maven(INSTALL);
    }
  }

  @Test
  @Order(1)
  void twoFirstRunsAtOnceBuildOnceAndLaterRunsOnlyAfterAChange() throws Exception {
    Path link = Files.createSymbolicLink(scratch.resolve("link"), Path.of("my clone/longshot"));
    String[] command = {link.toString(), "run", "my clone/" + STUDY, "--relative-error", "0.3"};
    FutureTask<Ended> other = new FutureTask<>(() -> run(scratch, command));
    new Thread(other).start();
    List<Ended> both = List.of(run(scratch, command).succeeded(), other.get().succeeded());
    assertThat(both)
        .allSatisfy(ended -> assertThat(ended.out()).startsWith("The long-run fraction"));
    assertThat(both).filteredOn(ended -> ended.err().contains("building")).hasSize(1);

    assertThat(run(clone, "./longshot", "--version").succeeded().err()).isEmpty();
    Ended help = run(clone, "./longshot", "validate", "--help").succeeded();
    assertThat(help.out()).contains("FEATURES");
    assertThat(help.err()).isEmpty();
    run(clone, "touch", "plugin/core/pom.xml").succeeded();
    assertThat(run(clone, "./longshot", "--version").succeeded().err()).contains("building");
  }

  @TestFactory
  @Order(2)
  List<DynamicTest> everyCommandOfTheManualRunsThroughTheLauncher() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (ManualPage page : ManualPage.all()) {
      for (List<String> words : page.commands("1s")) {
        String[] command =
            Stream.concat(Stream.of("./longshot"), words.stream()).toArray(String[]::new);
        tests.add(
            dynamicTest(
                page + ": " + String.join(" ", words),
                () -> {
                  assertThat(words)
                      .as("a cluster's address belongs in a text block")
                      .noneMatch(word -> word.contains("://"));
                  page.writeFiles(clone);
                  // Longshot's own suite takes minutes or hours, so it only has to begin.
                  boolean ownSuite =
                      words.get(0).equals("validate")
                          && (words.size() == 1 || words.get(1).startsWith("--"));
                  Ended ended =
                      Checkout.runUntil(
                          out -> ownSuite && out.contains(".feature:"),
                          clone,
                          environment(),
                          command);
                  assertThat(ended.code()).as("%s", ended).isIn(0, 3);
                }));
      }
    }
    return tests;
  }

  @Test
  @Order(3)
  void theExampleWorkflowTurnsRedWhenTheBufferShrinks() throws Exception {
    Path project = scratch.resolve("switch");
    Checkout.copy(clone.resolve("validation-features/example"), project);
    Files.createSymbolicLink(project.resolve("longshot"), clone);
    Map<String, Map<String, Map<String, List<Map<String, Object>>>>> workflow =
        new Yaml().load(Files.readString(project.resolve(".github/workflows/validate.yml")));
    List<Map<String, Object>> steps = workflow.get("jobs").get("gates").get("steps");
    String script =
        steps.stream()
            .filter(step -> step.containsKey("run"))
            .map(step -> step.get("run").toString())
            .collect(Collectors.joining("\n"));
    Map<?, ?> upload = (Map<?, ?>) steps.get(steps.size() - 1).get("with");
    Path reports = project.resolve(upload.get("path").toString());

    assertThat(run(project, "sh", "-ec", script).succeeded().out()).contains("2 passed, 0 failed");
    assertThat(reports.resolve("report.html")).isNotEmptyFile();

    Path study = project.resolve("buffer.yaml");
    Files.writeString(study, Files.readString(study).replace("room: 24", "room: 21"));
    Ended red = run(project, "sh", "-ec", script);
    assertThat(red.code()).isOne();
    assertThat(red.out()).contains("0 passed, 2 failed");
    assertThat(reports.resolve("junit.xml")).content().contains("failures=\"2\"");
  }

  @TestFactory
  @Order(4)
  Stream<DynamicTest> everyBuildCommandOfTheManualRuns() throws IOException {
    return commandsOfTheManual("mvn")
        .filter(words -> !words.contains("install:install-file"))
        .map(
            words ->
                dynamicTest(
                    String.join(" ", words),
                    () -> {
                      maven(words);
                      assertNamedTestsExist(words);
                    }));
  }

  private static void assertNamedTestsExist(List<String> words) throws IOException {
    for (String word : words) {
      if (word.startsWith("-Dtest=")) {
        String source = word.substring("-Dtest=".length()).replaceFirst("#.*", "") + ".java";
        try (Stream<Path> files = Files.walk(clone)) {
          assertThat(files.anyMatch(file -> file.endsWith(source))).as(source).isTrue();
        }
      }
    }
  }

  /** The benchmarks take long, so the first only has to begin. */
  @TestFactory
  @Order(5)
  Stream<DynamicTest> everyBenchmarkCommandOfTheManualStarts() throws IOException {
    return commandsOfTheManual(BENCHMARKS)
        .map(
            words ->
                dynamicTest(
                    String.join(" ", words),
                    () ->
                        Checkout.runUntil(
                                out -> out.startsWith("== "),
                                clone,
                                environment(),
                                words.toArray(String[]::new))
                            .succeeded()));
  }

  @Test
  @Order(6)
  void everyLibraryHasSourcesJavadocAndAModuleName() throws Exception {
    install();
    for (String name :
        List.of("core", "desmoj", "kernel", "cli", "validation", "analytic-reference")) {
      Path folder = Checkout.list(repository.resolve("org/longshot/longshot-" + name)).get(0);
      String stem = "longshot-" + name + "-" + folder.getFileName();
      assertThat(folder.resolve(stem + "-sources.jar")).isNotEmptyFile();
      assertThat(folder.resolve(stem + "-javadoc.jar")).isNotEmptyFile();
      try (JarFile jar = new JarFile(folder.resolve(stem + ".jar").toFile())) {
        assertThat(jar.getManifest().getMainAttributes().getValue("Automatic-Module-Name"))
            .startsWith("org.longshot.");
      }
    }
  }

  @Test
  @Order(7)
  void theArchiveRunsAStudyWithoutTheCheckout() throws Exception {
    install();
    Path archive =
        Checkout.list(clone.resolve("plugin/distribution/target")).stream()
            .filter(file -> file.toString().endsWith(".tar.gz"))
            .findFirst()
            .orElseThrow();
    Path home = Files.createDirectory(scratch.resolve("my tools"));
    run(home, "tar", "-xzf", archive.toString(), "--strip-components=1").succeeded();
    assertThat(home.resolve("bin/longshot.cmd")).content().contains("\r\n");
    assertThat(run(home, "bin/longshot", "run", STUDY, "--relative-error", "0.3").succeeded().out())
        .startsWith("The long-run fraction");
    String example = clone.resolve("validation-features/example").toString();
    assertThat(run(home, "bin/longshot", "validate", example).succeeded().out())
        .contains("2 passed");
    new QuickStart(home, scratch.resolve("caches")).check();
  }

  @Test
  @Order(8)
  void aSeparateProjectGatesOnItsOwnModel() throws Exception {
    install();
    Path project = scratch.resolve("shop");
    Checkout.copy(PROJECT, project, "target");
    run(project, "mvn", "-B", "-q", "verify").succeeded();

    Ended smaller = run(project, "mvn", "-B", "-q", "verify", "-Droom=10");
    assertThat(smaller.code()).isOne();
    assertThat(smaller.out()).contains("Failures: 1");
  }

  @Test
  @Order(9)
  void thePluginBringsNoHeavyLibraryAndNoStandInWithIt() throws Exception {
    install();
    Path project = scratch.resolve("dependencies");
    Checkout.copy(PROJECT, project, "target");
    run(
            project,
            "mvn",
            "-B",
            "-q",
            "dependency:build-classpath",
            "-DincludeScope=runtime",
            "-Dmdep.outputFile=jars")
        .succeeded();
    assertThat(project.resolve("jars"))
        .content()
        .contains("longshot-desmoj")
        .doesNotContain("spark", "cucumber", "jackson", "standin");
  }

  /** Without DESMO-J, the stand-in's jar takes the place of the download. */
  @Test
  @Order(10)
  void desmojIsFoundWhereTheManualInstallsIt() throws Exception {
    install();
    Host host = Host.find(null);
    Path jar =
        host.isStandIn()
            ? Checkout.list(clone.resolve("plugin/standin/target")).stream()
                .filter(file -> file.toString().matches(".*\\d\\.jar"))
                .findFirst()
                .orElseThrow()
            : Path.of(host.location().toURI());
    Files.copy(jar, scratch.resolve("desmoj-2.5.1e-bin.jar"));
    List<String> words =
        commandsOfTheManual("mvn")
            .filter(command -> command.contains("install:install-file"))
            .findFirst()
            .orElseThrow();
    run(scratch, words.toArray(String[]::new)).succeeded();
    assertThat(repository.resolve("desmoj/desmoj/2.5.1e/desmoj-2.5.1e.jar")).isNotEmptyFile();
    assertThat(run(clone, "./longshot", "run", STUDY, "--relative-error", "0.3").succeeded().out())
        .containsPattern("host +" + host.name());
  }
}
