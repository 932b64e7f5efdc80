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
import org.longshot.distribution.Checkout.Ended;

/**
 * Goes a new user's way: a clone from a git URL, the launcher, the packages, and a project of their
 * own. Longshot's artifacts go to a temporary Maven repository, which has no DESMO-J.
 */
@Tag("slow")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class InstallTest {
  private static final String STUDY = "plugin/examples/studies/help-desk.yaml";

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
    return Checkout.run(folder, Map.of("MAVEN_OPTS", "-Dmaven.repo.local=" + repository), command);
  }

  private static void install() throws IOException, InterruptedException {
    if (!installed) {
      run(clone, "mvn", "-B", "-q", "-Prelease", "-Dquick", "-DskipTests", "install").succeeded();
      installed = true;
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
                  Ended ended = run(clone, command);
                  assertThat(ended.code()).as("%s", ended).isIn(0, 3);
                }));
      }
    }
    return tests;
  }

  @Test
  @Order(3)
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
  @Order(4)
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
    assertThat(run(home, "bin/longshot", "validate", "--help").succeeded().out())
        .contains("FEATURES");
  }

  @Test
  @Order(5)
  void aSeparateProjectGatesOnItsOwnModel() throws Exception {
    install();
    Path project = scratch.resolve("shop");
    Checkout.copy(Path.of("src/test/shop"), project, "target");
    run(project, "mvn", "-B", "-q", "verify").succeeded();

    Ended smaller = run(project, "mvn", "-B", "-q", "verify", "-Droom=10");
    assertThat(smaller.code()).isOne();
    assertThat(smaller.out()).contains("Failures: 1");
  }

  @Test
  @Order(6)
  void thePluginBringsNoHeavyLibraryAndNoStandInWithIt() throws Exception {
    install();
    Path project = scratch.resolve("dependencies");
    Checkout.copy(Path.of("src/test/shop"), project, "target");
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
}
