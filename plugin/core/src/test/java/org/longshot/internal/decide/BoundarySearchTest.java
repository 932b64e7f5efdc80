package org.longshot.internal.decide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.longshot.InvalidStudyException;
import org.longshot.Limit;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.stats.Estimate;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.StudyResult;
import org.longshot.internal.study.Warning;

/** The search on made-up studies, whose estimate is a normal mean around a known curve. */
class BoundarySearchTest {
  private static final Limit LIMIT = Limit.below(1e-9);
  private static final Stopping STOPPING = Stopping.DEFAULT.withRelativeError(0.02);
  private static final DoubleUnaryOperator LOSS = room -> 0.6 * Math.pow(0.4, room);

  /** An event has the relative variance 100, and each look comes after a fifth more of them. */
  private static StudyRun study(DoubleUnaryOperator truth) {
    return (value, stopping, seed) -> {
      Random random = new Random(seed);
      double log = Math.log(truth.applyAsDouble(Double.parseDouble(value)));
      double sum = 0;
      for (long events = 0, more = 1600; ; more = events / 5) {
        sum += 10 * Math.sqrt((double) more) * random.nextGaussian();
        events += more;
        double error = 10 / Math.sqrt((double) events);
        StudyResult result = result(log + sum / events, error, events, List.of());
        if (events >= stopping.maxEvents()) {
          return result(
              log, error, stopping.maxEvents(), List.of(Warning.Code.STOPPED.warning("")));
        }
        if (result.relativeError() <= stopping.relativeError()
            || Objects.requireNonNull(stopping.until()).test(result)) {
          return result;
        }
      }
    };
  }

  private static StudyResult result(double log, double error, long events, List<Warning> faults) {
    return new StudyResult(
        new Estimate(log, log - 1.96 * error, log + 1.96 * error, log + Math.log(error), 1e6),
        faults.isEmpty(),
        "crude",
        "kernel",
        1,
        100,
        events,
        0,
        faults,
        List.of(),
        List.of(() -> new Entries().put(StudyResult.REPEATED_LOOKS, true)));
  }

  private static FoundBoundary search(String range, StudyRun study) {
    return new BoundarySearch("x", ValueRange.parse(range), LIMIT, STOPPING, 1, study).run();
  }

  @ParameterizedTest
  @CsvSource({"5..80, 23, 22", "1..700, 23, 22", "22..23, 23, 22", "0..100 by 5, 25, 20"})
  void findsTheBoundaryWithFewValuesAndMostEffortNextToIt(
      String range, double meets, double fails) {
    FoundBoundary found = search(range, study(LOSS));
    assertThat(found.converged()).isTrue();
    assertThat(found.value()).hasValue(meets);
    assertThat(found.failsAt()).hasValue(fails);
    assertThat(found.trials()).hasSizeLessThanOrEqualTo(6);
    found
        .trials()
        .forEach(
            (value, result) ->
                assertThat(result.events() < 10_000 || List.of("22", "23").contains(value))
                    .isTrue());
  }

  @Test
  void aCoarseRangeIsNotRunBeyondTheBoundaryButForItsEnd() {
    // The limit lies a fifth above the result at 32.
    FoundBoundary found = search("24..40:4", study(x -> 1e-9 / 1.2 * Math.pow(0.4, x - 32)));
    assertThat(found.trials().keySet()).containsExactlyInAnyOrder("24", "28", "32", "40");
  }

  @Test
  void onRealNumbersItEndsWithinAFewPrecisionsOfTheLimitOnEitherSide() {
    FoundBoundary found = search("1e-6..0.1", study(rate -> rate * rate * rate));
    assertThat(found.rising()).isFalse();
    assertThat(found.value().orElseThrow()).isBetween(0.95e-3, 1e-3);
    assertThat(found.failsAt().orElseThrow()).isBetween(1e-3, 1.05e-3);
    assertThat(found.warnings()).isEmpty();
  }

  @Test
  void aLowerLimitIsMetByTheLargeResults() {
    StudyRun time = study(spares -> Math.pow(10, spares));
    FoundBoundary found =
        new BoundarySearch("x", ValueRange.parse("0..30"), Limit.above(2e6), STOPPING, 1, time)
            .run();
    assertThat(found.answer()).startsWith("x = 7 is the smallest").contains("above 2e6");
  }

  /**
   * Every value up to 20 lies just on the wrong side, so the search has many chances to err. With a
   * true rate of 20 %, 60 of 200 has a false-alarm rate of 5e-4; bounds for one look give far more.
   */
  @Test
  @Tag("slow")
  void allVerdictsTogetherKeepTheirConfidence() {
    StudyRun level = study(x -> x <= 20 ? 1.0001e-9 : 1e-12);
    StudyRun naive =
        (value, stopping, seed) ->
            oneLook(
                level.run(
                    value,
                    stopping.until(r -> Objects.requireNonNull(stopping.until()).test(oneLook(r))),
                    seed));
    assertThat(errors(level)).isLessThan(60);
    assertThat(errors(naive)).isGreaterThan(errors(level) + 20);
  }

  private static StudyResult oneLook(StudyResult r) {
    return new StudyResult(
        r.interval(),
        true,
        "crude",
        "kernel",
        1,
        100,
        r.events(),
        0,
        List.of(),
        List.of(),
        List.of());
  }

  private static long errors(StudyRun study) {
    Limit limit = LIMIT.withConfidence(0.8);
    return IntStream.range(0, 200)
        .filter(
            seed -> {
              try {
                return new BoundarySearch(
                            "x", ValueRange.parse("1..21"), limit, STOPPING, seed, study)
                        .run()
                        .value()
                        .orElseThrow()
                    <= 20;
              } catch (InvalidStudyException notMonotone) {
                return true;
              }
            })
        .count();
  }

  @Test
  void aValueOnTheLimitIsLeftOpenAndNamed() {
    FoundBoundary found = search("5..80", study(x -> 1e-9 * Math.pow(0.4, x - 22)));
    assertThat(found.value()).hasValue(23);
    assertThat(found.failsAt()).hasValue(21);
    assertThat(found.converged()).isTrue();
    assertThat(found.warnings()).singleElement().asString().startsWith("x=22").contains("too near");
  }

  @Test
  void aDoubtNeverDecides() {
    StudyRun doubtful =
        (value, stopping, seed) ->
            value.equals("23")
                ? result(Math.log(1e-10), 0.01, 1, List.of(Warning.Code.BLIND_SPOT.warning("Odd.")))
                : study(LOSS).run(value, stopping, seed);
    FoundBoundary found = search("5..80", doubtful);
    assertThat(found.converged()).isFalse();
    assertThat(found.doubts()).containsExactly("blind-spot");
    assertThat(found.value().orElseThrow()).isGreaterThan(23);
    assertThat(found.warnings()).contains("x=23: Odd.");
  }

  @Test
  void theBudgetIsForTheWholeSearch() {
    FoundBoundary found =
        new BoundarySearch(
                "x",
                ValueRange.parse("5..80"),
                LIMIT,
                STOPPING.withMaxEvents(50_000),
                1,
                study(LOSS))
            .run();
    assertThat(found.converged()).isFalse();
    assertThat(found.events()).isLessThanOrEqualTo(50_000);
    assertThat(found.value()).hasValue(23);
    assertThat(found.warnings()).anyMatch(warning -> warning.startsWith("x=22"));
  }

  @Test
  void valuesAtWhichTheStudyIsRefusedAreNoCandidates() {
    StudyRun picky =
        (value, stopping, seed) -> {
          if (Double.parseDouble(value) < 30) {
            throw new InvalidStudyException("unstable");
          }
          return study(LOSS).run(value, stopping, seed);
        };
    FoundBoundary found = search("5..80", picky);
    assertThat(found.value()).hasValue(30);
    assertThat(found.warnings()).contains("x=29: the study is refused: unstable");
    assertRefused("5..20", picky, "unstable");
  }

  @Test
  void aRangeWithoutOneBoundaryIsExplained() {
    assertRefused("5..20", study(LOSS), "no value of x in 5..20 gives a result below 1e-9");
    assertRefused("5..20", study(x -> LOSS.applyAsDouble(25 - x)), "tried is 5, with");
    assertRefused("1..60", study(x -> LOSS.applyAsDouble(Math.min(x, 60 - x))), "not monotone");
    assertRefused("1..60", study(x -> LOSS.applyAsDouble(Math.abs(x - 30))), "not monotone");
    FoundBoundary all = search("30..80", study(LOSS));
    assertThat(all.value()).hasValue(30);
    assertThat(all.warnings()).singleElement().asString().contains("whole range");
  }

  @ParameterizedTest
  @CsvSource({"80..5, must rise", "5-80, expected a range", "1..2 by 0, steps", "1..1e12, steps"})
  void aBadRangeIsRefused(String range, String cause) {
    assertRefused(range, study(LOSS), cause);
  }

  private static void assertRefused(String range, StudyRun study, String cause) {
    assertThatExceptionOfType(InvalidStudyException.class)
        .isThrownBy(() -> search(range, study))
        .withMessageContaining(cause);
  }
}
