package org.longshot.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The key {@code horizon}, on a model whose event at the horizon fails. */
class HorizonTest {
  /** Seven heads or more in nine tosses. */
  private static final double EXACT = 46.0 / 512;

  @TempDir Path folder;
  private Path study;

  @BeforeEach
  void writeStudy() throws IOException {
    study =
        Files.writeString(
            folder.resolve("shift.yaml"),
            """
            parameters: {logged: 1}
            model:
              desmoj: {class: shop.Office.Shift, classpath: '%s', arguments: [$logged], time-unit: minutes}
            measure: {kind: within, time: 10, event: calls >= 7}
            method: crude
            """
                .formatted(Path.of("target/test-classes").toAbsolutePath()));
  }

  @Test
  void theKeyLeavesOutTheEventsAtTheHorizonOrInsistsOnThem() throws IOException {
    Ran exclusive = Ran.longshot("run", study, "--threads=1", "--set=measure.horizon=exclusive");
    assertThat(exclusive.code()).as(exclusive.err()).isZero();
    assertThat(exclusive.out()).contains("10 minutes (exclusive)");
    assertThat(exclusive.err()).doesNotContain("warning");

    Ran inclusive = run("--set=measure.horizon=inclusive");
    assertThat(inclusive.code()).isEqualTo(ExitCode.MODEL_FAILED);
    assertThat(inclusive.err()).contains("at time 10 minutes", "horizon: exclusive");
  }

  @Test
  void aBudgetThatEndsBeforeTheModelHasToldItsUnitIsNoFailureOfTheModel() {
    Path report = folder.resolve("report.html");
    Ran ran =
        Ran.longshot(
            "run",
            study,
            "--set=measure.time=600s",
            "--max-time=1ms",
            "--report=" + report,
            "--checkpoint=" + folder.resolve("checkpoint"));
    assertThat(ran.code()).as(ran.err()).isEqualTo(ExitCode.BUDGET_ENDED);
    assertThat(ran.out()).contains("The value of the measure within is unknown");
    assertThat(report).exists();
  }

  @Test
  @Tag("slow")
  void withoutTheKeyTheyAreLeftOutWithAWarningAlsoAcrossACheckpoint() throws IOException {
    String checkpoint = "--checkpoint=" + folder.resolve("checkpoint");
    assertThat(run(checkpoint, "--max-blocks=2").code()).isEqualTo(ExitCode.BUDGET_ENDED);
    Ran resumed = run(checkpoint);
    assertThat(resumed.err()).contains("resuming", "at exactly the horizon");
    JsonNode result = Resumed.timeless(resumed);
    assertThat(result).isEqualTo(Resumed.timeless(run()));
    // A right estimate is further out than this about once in 10,000.
    assertThat(result.get("estimate").asDouble())
        .isCloseTo(EXACT, within(4 * result.get("standard_error").asDouble()));
  }

  @Test
  @Tag("slow")
  void aCheckpointNeverMixesBlocksWithAndWithoutThoseEvents() {
    String checkpoint = "--checkpoint=" + folder.resolve("checkpoint");
    String seldom = "--set=logged=0.001";
    Ran late = run(checkpoint, seldom, "--relative-error=0.02");
    assertThat(late.code()).isEqualTo(ExitCode.MODEL_FAILED);
    assertThat(late.err()).contains("horizon: exclusive");
    assertThat(run(checkpoint, seldom, "--set=measure.horizon=exclusive").code())
        .isEqualTo(ExitCode.BAD_INPUT);
  }

  private Ran run(String... options) {
    return Resumed.run(
        study, Stream.concat(Stream.of("--threads=1"), Stream.of(options)).toArray());
  }
}
