package org.longshot.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.longshot.cli.internal.command.Ran.longshot;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shop.Kiosk;

/** The commands on a DESMO-J model, on whichever host is found. */
class ModelCommandsTest {
  private static final String KIOSK = Kiosk.class.getName();

  @TempDir Path folder;

  private Path study(String className, String arguments, String event) throws IOException {
    return Files.writeString(
        folder.resolve("kiosk.yaml"),
        """
        model:
          desmoj:
            class: %s
            classpath: '%s'
            arguments: [%s]
        measure: {kind: steady-state, event: %s}
        """
            .formatted(
                className, Path.of("target/test-classes").toAbsolutePath(), arguments, event));
  }

  @Test
  void initWritesAStudyThatRunsAndDoesNotOverwriteIt() throws IOException {
    Path study = folder.resolve("starter.yaml");
    Object[] init = {
      "init", KIOSK, 0.5, 1000, "--classpath", "target/test-classes", "--output", study
    };
    assertThat(longshot(init).code()).isZero();
    assertThat(study)
        .content()
        .contains("event: customers >= ")
        .containsPattern("served: .*never falls");
    assertThat(longshot(init).code()).isEqualTo(2);

    Ran ran = longshot("run", study, "--relative-error", 0.5, "--threads", 1, "--json", "-");
    assertThat(ran.code()).as(ran.err()).isZero();
    assertThat(ran.json().get("host").asText()).isIn("desmoj", "standin");
  }

  @Test
  @Tag("slow")
  void initPrefersAMainThatStartsItsExperimentAndThatStudyRuns() throws IOException {
    Path study = folder.resolve("depot.yaml");
    String depot = "org.longshot.examples.Depot";
    Ran init = longshot("init", depot, "-cp", "../examples/target/classes", "--output", study);
    assertThat(init.code()).as(init.err()).isZero();
    assertThat(study).content().contains("main: " + depot, "kind: within");

    Ran ran = longshot("run", study, "--relative-error", 0.5, "--threads", 1, "--json", "-");
    assertThat(ran.code()).as(ran.err()).isZero();
    assertThat(ran.json().get("estimate").asDouble()).isStrictlyBetween(0.0, 1.0);
  }

  @Test
  void initFindsAClassByItsSourceFileAndTakesTheUnitFromMain() {
    Ran ran =
        longshot(
            "init", "src/Kiosk.java", 0.5, "--factory", "withLoad", "-cp", "target/test-classes");
    assertThat(ran.code()).as(ran.err()).isZero();
    assertThat(ran.out())
        .contains("class: " + KIOSK, "factory: withLoad", "  time-unit: minutes  # as in main");
  }

  @Test
  void theUsualArgumentsMayBeLeftOutAndAUnitThatOnlyMainSetsIsPointedOut() throws IOException {
    Path study = study(KIOSK, "0.5", "customers >= 2");
    Ran ran = longshot("run", study, "--max-blocks", 1);
    assertThat(ran.code()).as(ran.err()).isEqualTo(3);
    assertThat(ran.err()).contains("time-unit: minutes");
    assertThat(
            longshot("run", study, "--max-blocks", 1, "--set", "model.desmoj.time-unit=hours")
                .err())
        .doesNotContain("time-unit");
  }

  @Test
  void commonSlipsGetWhatWasMeant() throws IOException {
    Path study = study(KIOSK, "0.5, 1000", "customers.length() >= 9");
    assertThat(longshot("run", study).err()).contains("line 6", "mean \"customers >= 9\"");
    assertThat(longshot("run", study, "--set", "level=5").err()).contains("mean \"measure.level\"");
    assertThat(longshot("run", study, "--set", "seed=5").err()).contains("the flag --seed");
    assertThat(longshot(study).err()).contains("longshot run " + study);
    assertThat(longshot("help", "run").out()).contains("--relative-error");
  }

  @Test
  void anExceptionInTheModelEndsWithOneItsStackTraceAndTheSeed() throws IOException {
    Ran ran = longshot("run", study(KIOSK, "1/2, 4", "customers >= 9"), "--seed", 42);
    assertThat(ran.code()).as(ran.err()).isOne();
    assertThat(ran.out()).isEmpty();
    assertThat(ran.err()).contains("the kiosk is overrun", "seed 42", "Kiosk$Arrival.eventRoutine");
  }

  @Test
  void aWrongNameListsThoseThatExist() throws IOException {
    Ran ran = longshot("run", study(KIOSK, "0.5, 1000", "custmers >= 9"));
    assertThat(ran.code()).isEqualTo(2);
    assertThat(ran.err()).contains("kiosk.yaml, line 6", "customers", "served");
  }

  @Test
  void aWrongClassListsThoseThatExist() throws IOException {
    Ran ran = longshot("run", study("Kiosc", "0.5, 1000", "customers >= 9"));
    assertThat(ran.code()).isEqualTo(2);
    assertThat(ran.err()).contains("kiosk.yaml, line 3", KIOSK);
  }

  @Test
  void checkFailsOnAModelThatThrows() throws IOException {
    Ran ran = longshot("check", study(KIOSK, "0.5, 4", "customers >= 9"));
    assertThat(ran.code()).isOne();
    assertThat(ran.out() + ran.err()).contains("the kiosk is overrun");
  }

  @Test
  void checkDescribesASoundKernelStudyAndRefusesAnImpossibleEvent() throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("disks.yaml"),
            """
            model: {system: {components: {disk: {count: 3, lifetime: {exponential: {mean: 99}}}}}}
            measure: {kind: within, time: 1, event: disk >= 3}
            """);
    Ran sound = longshot("check", study);
    assertThat(sound.code()).isZero();
    assertThat(sound.out()).contains("kernel", "disk >= 3");
    assertThat(longshot("check", study, "--set", "measure.level=4").code()).isEqualTo(2);
  }
}
