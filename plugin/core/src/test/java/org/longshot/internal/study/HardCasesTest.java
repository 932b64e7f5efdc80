package org.longshot.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.longshot.internal.study.Studies.assertAgrees;
import static org.longshot.internal.study.Studies.assertAgreesInLogs;
import static org.longshot.internal.study.Studies.blocks;
import static org.longshot.internal.study.Studies.exact;
import static org.longshot.internal.study.Studies.of;
import static org.longshot.internal.study.Studies.opening;
import static org.longshot.internal.study.Studies.run;
import static org.longshot.internal.study.Studies.steady;
import static org.longshot.internal.study.Studies.to;

import java.time.Duration;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.ModelException;
import org.longshot.internal.auto.AutoEstimator;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.restart.CrudeEstimator;
import org.longshot.internal.restart.RestartEstimator;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.splitting.SplittingEstimator;

/** Inputs on which rare-event tools tend to fail, for every general method that applies. */
@Timeout(120)
@Tag("ci")
class HardCasesTest {
  private static final RestartOptions DEFAULT = RestartOptions.DEFAULT;
  private static final Chain QUEUE = Chain.queue(0.5, 40).from(1).slow();

  static Stream<Estimator> splitting() {
    return splittingWith(DEFAULT);
  }

  static Stream<Estimator> all() {
    return Stream.concat(Stream.of(new CrudeEstimator()), splitting());
  }

  static Stream<Estimator> longRun() {
    return all().filter(method -> !(method instanceof SplittingEstimator));
  }

  @ParameterizedTest
  @MethodSource("all")
  void anEventThatHoldsAtTheStartHasProbabilityOne(Estimator method) {
    for (Measure measure : List.of(new Measure.Within(of("q >= 5"), 10), overflow(5))) {
      StudyResult result = run(QUEUE.from(7), measure, method);
      assertThat(List.of(result.estimate(), result.upper())).containsOnly(1.0);
      assertThat(result.converged()).isTrue();
      assertThat(result.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("splitting")
  void anEventThatIsNotRareCostsAboutWhatPlainSimulationDoes(Estimator method) {
    StudyResult result = run(QUEUE, overflow(2), method);
    assertAgrees(result, 1.0 / 3);
    assertThat(result.events())
        .isLessThan(2 * run(QUEUE, overflow(2), new CrudeEstimator()).events());
  }

  @ParameterizedTest
  @MethodSource("all")
  void anImpossibleEventEndsWithABoundAndSaysSo(Estimator method) {
    StudyResult result = run(Chain.queue(0.5, 10).from(1).slow(), overflow(11), method);
    assertThat(result.converged()).isFalse();
    assertThat(result.estimate()).isZero();
    assertThat(result.upper()).isStrictlyBetween(0.0, 1e-3);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("impossible"));
  }

  @Test
  void noHitInTheBudgetGivesAnIntervalThatHoldsTheTruth() {
    for (Measure measure :
        List.of(overflow(35), steady("q >= 35"), new Measure.MeanTimeBetween(of("q >= 35")))) {
      StudyResult result = run(QUEUE, measure, new CrudeEstimator(), blocks(20));
      assertThat(result.converged()).isFalse();
      assertThat(exact(QUEUE, measure)).isStrictlyBetween(result.lower(), result.upper());
      assertThat(result.warnings()).anyMatch(warning -> warning.contains("never seen"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "0 - b", "a"})
  void aConstantOrMisleadingImportanceGivesAWarningAndNoWrongInterval(String importance) {
    Estimator method = new RestartEstimator(DEFAULT.withImportance(of(importance)));
    StudyResult result =
        run(Chain.tandem(1, 2, 3, Chain.ENDLESS).slow(), steady("b >= 20"), method);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("importance function"));
    assertThat(result.converged()).isFalse();
    assertThat(Math.pow(3, -20)).isBetween(result.lower(), result.upper());
  }

  @Test
  void anImportanceThatIsNotANumberIsReportedWithTheState() {
    splittingWith(DEFAULT.withImportance(of("q * (q - 9) / (q - 9)")))
        .forEach(
            method ->
                assertThatThrownBy(() -> run(QUEUE, overflow(20), method))
                    .isInstanceOf(ModelException.class)
                    .hasMessageContainingAll("NaN", "q = 9"));
  }

  @Test
  void anImportanceThatThrowsIsReportedWithTheStateAndTheCause() {
    RuntimeException cause = new ArithmeticException("too long");
    Simulator model =
        opening(
            () ->
                new ChainSimulation(QUEUE) {
                  @Override
                  public DoubleSupplier observe(Expression expression) {
                    if (!expression.equals(of("mine"))) {
                      return super.observe(expression);
                    }
                    DoubleSupplier length = super.observe(of("q"));
                    return () -> {
                      if (length.getAsDouble() == 12) {
                        throw cause;
                      }
                      return length.getAsDouble();
                    };
                  }
                });
    Estimator method = new RestartEstimator(DEFAULT.withImportance(of("mine")));
    assertThatThrownBy(() -> run(model, overflow(20), method))
        .hasMessageContaining("q = 12")
        .hasCause(cause);
  }

  @Test
  void aStartOnAThresholdAndJumpsOverThreeThresholdsLeaveNoBias() {
    Chain jumps =
        Chain.of("q")
            .arrival(x -> 0.25, x -> x[0] = Math.min(30, x[0] + 1))
            .arrival(x -> 0.05, x -> x[0] = Math.min(30, x[0] + 3))
            .move(x -> 0.6, x -> x[0] = Math.max(0, x[0] - 1))
            .move(x -> 0.3, x -> x[0] = Math.max(0, x[0] - 3))
            .from(3)
            .slow();
    RestartOptions everyLevel =
        DEFAULT.withThresholds(IntStream.range(2, 16).mapToObj(i -> (double) i).toList());
    splittingWith(everyLevel)
        .forEach(
            method ->
                assertAgrees(
                    run(jumps, overflow(16), method, to(0.05)), exact(jumps, overflow(16))));
    assertAgrees(
        run(jumps, steady("q >= 16"), new RestartEstimator(everyLevel), to(0.05)),
        exact(jumps, steady("q >= 16")));
  }

  @ParameterizedTest
  @MethodSource("splitting")
  void theThirdLossInACycleIsCountedInTheSavedState(Estimator method) {
    Chain losses =
        Chain.of("q", "lost")
            .arrival(x -> x[1] < 3 ? 0.4 : 0, x -> x[x[0] < 12 ? 0 : 1]++)
            .move(x -> x[0] > 0 ? 1 : 0, x -> x[0]--)
            .slow();
    Measure third = new Measure.PerCycle(of("lost >= 3"), of("q == 0"));
    assertAgrees(run(losses, third, method), exact(losses, third));
  }

  @Test
  void fiftyRetrialsOnFifteenThresholdsStopOnTime() {
    Stopping budget = new Stopping(0.1, Duration.ofMillis(500), Long.MAX_VALUE);
    StudyResult result =
        run(Chain.queue(0.5, 40), steady("q >= 18"), new RestartEstimator(excessive(50)), budget);
    assertThat(result.converged()).isFalse();
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("left out"));
  }

  @Test
  void weightsOfTenToTheMinus170DoNotUnderflowWhenSquared() {
    assertAgreesInLogs(lightQueue(170), -170 * Math.log(10));
  }

  @Test
  @Tag("slow")
  @Timeout(900)
  void aProbabilityBelowTheRangeOfADoubleIsGivenAsALogarithm() {
    StudyResult result = lightQueue(330);
    assertAgreesInLogs(result, -330 * Math.log(10));
    assertThat(result.log10Estimate()).isCloseTo(-330, within(0.5));
    assertThat(result.upper()).isPositive();
  }

  @ParameterizedTest
  @MethodSource("all")
  void fromOneToTwentyBeforeEmptyIsOneIn1048575(Estimator method) {
    int level = method instanceof CrudeEstimator ? 8 : 20;
    assertAgrees(run(QUEUE, overflow(level), method), 1 / (Math.pow(2, level) - 1));
  }

  @ParameterizedTest
  @MethodSource("all")
  void aPrecisionIsMetOrReportedAsNotMet(Estimator method) {
    assertThat(run(QUEUE, overflow(5), method, to(0.02)).relativeError()).isBetween(0.015, 0.02);
    assertThat(run(QUEUE, overflow(5), method, new Stopping(0.001, null, 60)).converged())
        .isFalse();
  }

  @ParameterizedTest
  @MethodSource("longRun")
  void anOverloadedQueueHasNoSteadyState(Estimator method) {
    assertThatThrownBy(() -> run(Chain.queue(1.1, Chain.ENDLESS).slow(), steady("q >= 30"), method))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("no steady state");
  }

  @ParameterizedTest
  @MethodSource("all")
  void anEventListThatRunsEmptyGivesAMessage(Estimator method) {
    Chain dying =
        Chain.of("q")
            .move(x -> x[0] > 0 ? 1 : 0, x -> x[0]++)
            .move(x -> x[0] > 0 ? 2 : 0, x -> x[0]--)
            .from(1)
            .slow();
    StudyResult result = run(dying, new Measure.Before(of("q >= 6"), of("q < 0")), method);
    assertAgrees(result, 1.0 / 63);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("ran empty"));
    if (!(method instanceof SplittingEstimator)) {
      assertThatThrownBy(() -> run(dying, steady("q >= 6"), method))
          .hasMessageContaining("ran empty");
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void aClockThatStandsStillGivesAMessage(Estimator method) {
    Simulator frozen =
        opening(
            () ->
                new ChainSimulation(QUEUE) {
                  @Override
                  public boolean advance(double horizon) {
                    return super.advance(Double.POSITIVE_INFINITY);
                  }

                  @Override
                  public double time() {
                    return 0;
                  }
                });
    assertThatThrownBy(() -> run(frozen, new Measure.At(of("q >= 9"), 5), method))
        .hasMessageContaining("clock stands still");
  }

  @Test
  void aRunThatNothingEndsGivesAMessage() {
    Measure endless = new Measure.Before(of("q >= 50"), of("q < 0"));
    assertThatThrownBy(() -> run(QUEUE, endless, new RestartEstimator(DEFAULT)))
        .hasMessageContaining("did not end");
  }

  private static StudyResult lightQueue(int level) {
    return run(
        Chain.queue(0.1, Chain.ENDLESS),
        steady("q >= " + level),
        new RestartEstimator(DEFAULT),
        to(0.3));
  }

  private static RestartOptions excessive(double retrials) {
    return DEFAULT
        .withThresholds(IntStream.range(2, 17).mapToObj(i -> (double) i).toList())
        .withRetrials(List.of(retrials));
  }

  private static Stream<Estimator> splittingWith(RestartOptions options) {
    return Stream.of(
        new RestartEstimator(options),
        new SplittingEstimator(options, 0),
        new AutoEstimator(options));
  }

  private static Measure overflow(int level) {
    return new Measure.Before(of("q >= " + level), of("q == 0"));
  }
}
