package org.longshot.lre;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.InvalidStudyException;
import org.longshot.internal.random.RandomStream;

class LreEvaluatorTest {
  /** The occupancy that successive arrivals find in M/M/1 with the given room. */
  private static DoubleSupplier arrivals(double load, int room, long seed) {
    RandomStream random = RandomStream.of(seed, "test", 0);
    int[] present = {0};
    return () -> {
      present[0] = Math.min(room, present[0] + 1);
      while (present[0] > 0 && random.nextDouble() * (1 + load) < 1) {
        present[0]--;
      }
      return present[0];
    };
  }

  private static double exactTail(double load, int room, double x) {
    return (Math.pow(load, x) - Math.pow(load, room + 1)) / (1 - Math.pow(load, room + 1));
  }

  private static LreCurve curve(LreEvaluator evaluator, DoubleSupplier values, int count) {
    for (int i = 0; i < count; i++) {
      evaluator.accept(values.getAsDouble());
    }
    return evaluator.curve();
  }

  private static LrePoint at(LreCurve curve, double x) {
    return curve.points().stream().filter(point -> point.x() == x).findFirst().orElseThrow();
  }

  @Test
  void theFiguresAreThoseOfThePapersFormulasAppliedByBruteForce() {
    double[] values = DoubleStream.generate(arrivals(0.7, 8, 1)).limit(50_000).toArray();
    LreEvaluator evaluator = LreEvaluator.create();
    Arrays.stream(values).forEach(evaluator);
    LreCurve curve = evaluator.curve();
    assertThat(curve.points())
        .extracting(LrePoint::x)
        .containsExactly(1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0);
    assertThat(curve.mean())
        .isCloseTo(Arrays.stream(values).average().orElseThrow(), within(1e-12));
    for (LrePoint point : curve.points()) {
      double n = values.length;
      double v = Arrays.stream(values).filter(value -> value >= point.x()).count();
      double c =
          IntStream.range(1, values.length)
              .filter(i -> values[i - 1] >= point.x() && values[i] < point.x())
              .count();
      double rho = 1 - c / v / (1 - v / n);
      assertThat(point.tail()).isEqualTo(v / n);
      assertThat(point.localCorrelation()).isCloseTo(rho, within(1e-12));
      assertThat(point.lreError())
          .isCloseTo(Math.sqrt((1 - v / n) / v * (1 + rho) / (1 - rho)), within(1e-12));
    }
  }

  /**
   * With 95 % coverage, fewer than 270 of 300 intervals hold the truth about once in 8,000 seeds.
   * The paper's d(x) is the twin: the same test rejects it.
   */
  @Test
  void atLoadNineTenthsTheIntervalHoldsTheTruthAndOneFromThePapersErrorDoesNot() {
    double exact = exactTail(0.9, 30, 20);
    int ours = 0;
    int papers = 0;
    for (int seed = 0; seed < 300; seed++) {
      LreEvaluator evaluator = LreEvaluator.onGrid(20, 20, 1);
      DoubleSupplier values = arrivals(0.9, 30, seed);
      while (!evaluator.reached(20, 0.2)) {
        evaluator.accept(values.getAsDouble());
      }
      LrePoint point = at(evaluator.curve(), 20);
      assertThat(point.relativeError()).isLessThanOrEqualTo(0.2);
      ours += point.lower() <= exact && exact <= point.upper() ? 1 : 0;
      papers += Math.abs(exact / point.tail() - 1) <= 1.96 * point.lreError() ? 1 : 0;
    }
    assertThat(ours).isGreaterThanOrEqualTo(270);
    assertThat(papers).isLessThan(270);
  }

  /** The paper's n = cf · (1 − G) / (G · d²), with cf = 1.8 at the top of M/M/1 at load 0.4. */
  @Test
  void thePapersRuleStopsAfterThePapersNumberOfTrials() {
    LreEvaluator evaluator = LreEvaluator.create();
    DoubleSupplier values = arrivals(0.4, 6, 1);
    while (!evaluator.reachedErrorLimit(6, 0.03)) {
      evaluator.accept(values.getAsDouble());
    }
    assertThat((double) evaluator.observations())
        .isCloseTo(1.8 / exactTail(0.4, 6, 6) / 9e-4, withinPercentage(20));
  }

  /**
   * P(W ≥ x) = 0.5 e^(−x/2) in M/M/1. Five standard errors at 100 levels: a false alarm in 3,000.
   */
  @Test
  void waitingTimesGetAGridOfRoundLevels() {
    RandomStream random = RandomStream.of(1, "test", 0);
    double[] wait = {0};
    LreCurve curve =
        curve(
            LreEvaluator.create(),
            () ->
                wait[0] =
                    Math.max(0, wait[0] + random.nextExponential() - 2 * random.nextExponential()),
            1_000_000);
    assertThat(curve.points())
        .extracting(LrePoint::x)
        .startsWith(0.2, 0.4, 0.6)
        .hasSizeBetween(50, 100);
    for (LrePoint point : curve.points()) {
      assertThat(point.tail())
          .isCloseTo(0.5 * Math.exp(-point.x() / 2), within(5 * point.standardError()));
    }
    assertThat(curve.mean()).isCloseTo(1, within(5 * curve.meanStandardError()));
    assertThat(curve.withheld().firstKey()).isGreaterThan(10);
    assertThat(curve.warnings())
        .anyMatch(warning -> warning.contains("fewer than 100 observations reach"));
  }

  @Test
  void aSampleThatEqualsADecimalLevelReachesIt() {
    RandomStream random = RandomStream.of(1, "test", 0);
    double[] tenths = random.doubles(20_000).map(u -> Math.floor(u * 20 - 10) / 10).toArray();
    LreEvaluator evaluator = LreEvaluator.withStep(0.1);
    Arrays.stream(tenths).forEach(evaluator);
    assertThat(evaluator.curve().points())
        .hasSize(19)
        .allSatisfy(
            point ->
                assertThat(point.tail())
                    .isEqualTo(
                        Arrays.stream(tenths).filter(value -> value >= point.x()).count()
                            / 20_000.0));
  }

  @Test
  void neitherAQuietStartNorAnOutlierSpoilsTheGrid() {
    RandomStream random = RandomStream.of(1, "test", 0);
    LreEvaluator evaluator = LreEvaluator.create();
    curve(evaluator, () -> 0, 5000);
    evaluator.accept(1e6);
    LreCurve curve = curve(evaluator, () -> random.nextExponential() / 1000, 1_000_000);
    assertThat(curve.observations()).isEqualTo(1_005_001);
    assertThat(curve.points().get(0).x()).isEqualTo(0.0001);
  }

  @Test
  void tooFewSamplesGiveNoFigure() {
    LreCurve curve = curve(LreEvaluator.create(), arrivals(0.5, 3, 1), 999);
    assertThat(curve.points()).isEmpty();
    assertThat(curve.mean()).isNaN();
    assertThat(curve.reaches(0.9)).isFalse();
    assertThat(curve.warnings()).singleElement().asString().contains("Too few samples", "999");
  }

  /** Some of these runs stay low throughout, and would pass for runs of a lighter load. */
  @Test
  void noRunThatIsShortForItsCorrelationGivesAFigureWithoutAWarning() {
    for (int seed = 0; seed < 100; seed++) {
      LreCurve curve = curve(LreEvaluator.onGrid(1, 10, 1), arrivals(0.9, 1000, seed), 5000);
      assertThat(curve.warnings())
          .anyMatch(warning -> warning.contains("so correlated") || warning.contains("barely"));
    }
  }

  @Test
  void aConstantSequenceIsCalledConstant() {
    LreCurve curve = curve(LreEvaluator.create(), () -> 2.5, 10_000);
    assertThat(curve.points()).isEmpty();
    assertThat(curve.warnings()).containsExactly("The sequence is constant: every sample is 2.5.");
  }

  @Test
  void anOverloadedQueueGivesNoFigure() {
    LreCurve curve = curve(LreEvaluator.create(), arrivals(1.2, Integer.MAX_VALUE - 1, 1), 100_000);
    assertThat(curve.points()).isEmpty();
    assertThat(curve.warnings()).singleElement().asString().contains("trend");
  }

  @Test
  void aLevelThatFailsALargeSampleConditionIsNamedWithTheCondition() {
    int[] step = {0};
    LreCurve curve = curve(LreEvaluator.create(), () -> ++step[0] % 7 == 0 ? 1 : 0, 10_000);
    assertThat(curve.points()).isEmpty();
    assertThat(curve.withheld()).containsOnlyKeys(1.0);
    assertThat(curve.withheld().get(1.0)).contains("two observations in a row lay at or above");
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void aValueThatIsNotFiniteIsRefusedByItsNumber(double value) {
    LreEvaluator evaluator = LreEvaluator.create();
    evaluator.accept(1);
    assertThatThrownBy(() -> evaluator.accept(value)).hasMessage("observation 2 is " + value);
    assertThat(evaluator.observations()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-250, 1e-9, 1e9, 1e150})
  void theUnitOfTheValuesDoesNotMatter(double unit) {
    RandomStream random = RandomStream.of(1, "test", 0);
    LreCurve curve = curve(LreEvaluator.create(), () -> unit * random.nextDouble(), 20_000);
    assertThat(curve.points())
        .hasSizeGreaterThan(20)
        .allSatisfy(
            point -> assertThat(point.tail()).isCloseTo(1 - point.x() / unit, within(0.02)));
  }

  @Test
  void anImpossibleGridIsRefused() {
    assertThatThrownBy(() -> LreEvaluator.withStep(Double.NaN))
        .isInstanceOf(InvalidStudyException.class);
    assertThatThrownBy(() -> LreEvaluator.onGrid(2, 1, 1))
        .isInstanceOf(InvalidStudyException.class);
    assertThatThrownBy(() -> LreEvaluator.onGrid(0, 1e30, 1))
        .hasMessageContaining("more than 10000 levels");
  }

  @Test
  void anObservationAllocatesNothing() {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    LreEvaluator evaluator = LreEvaluator.onGrid(1, 1000, 1);
    DoubleSupplier values = arrivals(0.99, 1000, 1);
    curve(evaluator, values, 1000);
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < 1_000_000; i++) {
      evaluator.accept(values.getAsDouble());
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
  }
}
