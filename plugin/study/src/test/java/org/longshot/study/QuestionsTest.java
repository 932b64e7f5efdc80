package org.longshot.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.Result;

/** Shares of observations, quantiles, ratios and mean times, on M/M/1 with the rates 1 and 2. */
class QuestionsTest {
  @TempDir Path folder;

  private StudyFile study(String node, String measure, String method) throws IOException {
    String text =
        """
        model:
          network:
            q: {arrivals: {exponential: {rate: 1}}, service: {exponential: {rate: 2}}, %s}
        measure: {%s}
        method: %s
        """
            .formatted(node, measure, method);
    return StudyFile.read(Files.writeString(folder.resolve("study.yaml"), text)).threads(1).seed(1);
  }

  /** A right estimate is more than four standard errors out about once in 10,000. */
  private static void assertAgrees(Result result, double exact) {
    assertThat(result.doubts()).isEmpty();
    assertThat(result.converged()).isTrue();
    assertThat(result.estimate()).isCloseTo(exact, within(4 * result.standardError()));
  }

  private static List<Object> digits(Result result) {
    return List.of(result.estimate(), result.lower(), result.upper(), result.events());
  }

  /** From n customers, the mean time to n + 1 is 2^(n + 1) − 1. */
  private static double passage(int from, int to) {
    return IntStream.range(from, to).mapToDouble(n -> Math.pow(2, n + 1) - 1).sum();
  }

  @ParameterizedTest
  @CsvSource({"0, 4, auto", "0, 6, crude", "0, 17, restart", "28, 30, restart"})
  void theMeanTimeToAnEventAllowsForItsStart(int initial, int level, String method)
      throws IOException {
    Result result =
        study("initial: " + initial, "kind: mean-time-to, event: q >= " + level, method).run();
    assertAgrees(result, passage(initial, level));
  }

  @Tag("slow")
  @Test
  void weightWindowsAllowForAStartNextToTheEvent() throws IOException {
    assertAgrees(
        study("initial: 29", "kind: mean-time-to, event: q >= 30", "weight-windows").run(),
        passage(29, 30));
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"0, 50, 1e9", "30, 50, 1e9", "0, 30, 1e9"})
  void aVeryLongHorizonIsAnsweredByTheRateAndTheStart(int initial, int level, double time)
      throws IOException {
    // The chance to get to the level before 0 is that of the gambler's ruin.
    double early = (Math.pow(2, initial) - 1) / (Math.pow(2, level) - 1);
    String measure = "kind: within, event: q >= " + level + ", time: " + time;
    Result result = study("initial: " + initial, measure, "auto").run();
    assertAgrees(result, early - (1 - early) * Math.expm1(-time / passage(0, level)));
    assertThat(result.warnings()).singleElement().asString().contains("constant rate");
  }

  @Tag("slow")
  @Test
  void anOverloadedQueueIsLeftToWholeRuns() throws IOException {
    // It gains 1 for each unit of time, and the rest of the mean is −1.
    Result result =
        study("", "kind: mean-time-to, event: q >= 60000", "auto")
            .set("model.network.q.arrivals.exponential.rate", "2")
            .set("model.network.q.service.exponential.rate", "1")
            .maxBlocks(3)
            .run();
    assertThat(result.method()).isEqualTo("crude");
    assertThat(result.estimate()).isCloseTo(59_999, within(1_000.0));
  }

  @ParameterizedTest
  @CsvSource({"crude, 1e-3", "restart, 1e-9"})
  void aQuantileOfASeriesHasItsPrecision(String method, double tail) throws IOException {
    Result result =
        study("", "kind: quantile, of: q.wait, tail: " + tail, method).relativeError(0.02).run();
    assertAgrees(result, Math.log(0.5 / tail));
    assertThat(result.relativeError()).isBetween(1e-4, 0.02);
  }

  @Tag("slow")
  @Test
  void aQuantileOfWaitsThatAreNearlyAllZeroIsNotRounded() throws IOException {
    // At the load 1e-5, P(wait > x) = 1e-5 exp(−2x), to five digits.
    Result result =
        study("", "kind: quantile, of: q.wait, tail: 4e-6", "crude")
            .set("model.network.q.arrivals.exponential.rate", "2e-5")
            .relativeError(0.3)
            .run();
    assertAgrees(result, Math.log(2.5) / 2);
  }

  @Test
  void aQuantileOfACountIsAWholeNumber() throws IOException {
    // P(q > 29) = 9.3e-10, and P(q > 28) is twice that.
    Result result =
        study("", "kind: quantile, of: q, tail: 1.4e-9", "auto").relativeError(0.01).run();
    assertThat(List.of(result.lower(), result.estimate(), result.upper()))
        .allSatisfy(value -> assertThat(value).isCloseTo(29, within(1e-9)));
    assertThat(result.converged()).isTrue();
  }

  @Tag("slow")
  @Test
  void aQuantileAtTheGreatestValueIsInDoubt() throws IOException {
    Result result =
        study("capacity: 12", "kind: quantile, of: q, tail: 1e-9", "weight-windows").run();
    assertThat(result.estimate()).isCloseTo(12, within(1e-9));
    assertThat(result.doubts()).containsExactly("unreached");
  }

  @ParameterizedTest
  @ValueSource(strings = {"crude", "restart", "weight-windows"})
  void aRatioPoolsTheRunsUpToATime(String method) throws IOException {
    // With room for one, an arrival at the time t is lost with the chance (1 − exp(−3t)) / 3.
    Result result =
        study("capacity: 1", "kind: ratio, count: q.lost, per: q.arrived, time: 0.5", method)
            .relativeError(0.03)
            .run();
    assertAgrees(result, (1 + Math.expm1(-1.5) / 1.5) / 3);
  }

  @ParameterizedTest
  @CsvSource({"0.6, 1", "0.7, 0"})
  void aQuantileByTimeCountsTheStretchBeforeTheHorizon(double tail, int expected)
      throws IOException {
    // From a start with one customer and no room, the server is busy for 1/3 + 2 (1 − exp(−1.5)) /
    // 4.5
    // = 67.9 % of the time up to 0.5.
    String measure = "kind: quantile, of: q + 1, time: 0.5, tail: " + tail;
    assertThat(study("capacity: 1, initial: 1", measure, "crude").maxBlocks(60).run().estimate())
        .isCloseTo(expected + 1, within(1e-9));
  }

  @Tag("slow")
  @Test
  void aRatioNeedsADenominator() {
    assertThatThrownBy(() -> study("", "kind: ratio, count: q.arrived, per: q.lost", "auto").run())
        .hasMessageContaining("the counter q.lost never rose");
  }

  @Test
  void beforeMayEndAtATime() throws IOException {
    // The first event comes at the rate 3, and is an arrival with the chance 1/3.
    Result result =
        study("initial: 1", "kind: before, event: q >= 2, until: q == 0, time: 0.2", "auto")
            .relativeError(0.03)
            .run();
    assertAgrees(result, -Math.expm1(-0.6) / 3);
  }

  @Tag("slow")
  @Test
  void restartLreGivesTheTailOfASeries() throws IOException {
    Result result =
        study("", "kind: per-observation, event: q.wait >= 20", "restart-lre")
            .relativeError(0.2)
            .run();
    assertAgrees(result, Math.exp(-20) / 2);
    assertThat(result.distribution())
        .hasSizeGreaterThan(5)
        .allSatisfy(
            point ->
                assertThat(point.tail())
                    .isCloseTo(Math.exp(-point.x()) / 2, within(5 * point.standardError())));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"kind: quantile, of: q, tail: 1e-6", "kind: mean-time-to, event: q >= 20"})
  void threadsAndACheckpointLeaveTheResultAsItIs(String measure) throws IOException {
    Result result = study("", measure, "restart").run();
    StudyFile saved = study("", measure, "restart").checkpoint(folder.resolve("saved")).threads(2);
    assertThat(saved.maxBlocks(20).run().converged()).isFalse();
    assertThat(digits(saved.maxBlocks(Long.MAX_VALUE).run())).isEqualTo(digits(result));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          kind: per-observation, event: q > 3; auto; names no series
          kind: quantile, of: q.wait, tail: 99.99; auto; must lie between 1e-200 and 1
          kind: quantile, of: q.wait, tail: 0.9; auto; only a positive one
          kind: quantile, event: q > 3, tail: 1e-6; auto; which takes "of" and "tail"
          kind: quantile, of: q, tail: 1e-6; restart-lre; cannot estimate a quantile
          kind: ratio, count: q, per: q.arrived; auto; q is no counter
          kind: ratio, count: q.lost, per: q.arrived, time: 1; splitting; not ratio
          kind: per-observation, event: q.wait > 9; importance-sampling; cannot estimate per-observation
          kind: mean-time-to, event: q >= 0; auto; holds at the start
          kind: mean-time-to, event: q >= 9, time: 5; auto; has no meaning for mean-time-to
          kind: within, event: q >= 9, time: 5d; auto; this model has no unit of time
          """)
  void aQuestionWithoutAnAnswerIsRefusedWithItsCause(String measure, String method, String cause) {
    assertThatThrownBy(() -> study("", measure, method).run()).hasMessageContaining(cause);
  }
}
