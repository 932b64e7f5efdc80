package org.longshot.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.InvalidStudyException;
import org.longshot.analytic.Distribution;
import org.longshot.analytic.MG1;
import org.longshot.analytic.MG1K;
import org.longshot.analytic.MM1N;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.law.Deterministic;
import org.longshot.internal.law.Discrete;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Lognormal;
import org.longshot.internal.lre.LreEstimator;
import org.longshot.internal.lre.LreOptions;
import org.longshot.internal.lre.LrePlan;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.queueing.ArrivalStream;
import org.longshot.internal.queueing.NetworkModel;
import org.longshot.internal.queueing.NetworkNode;
import org.longshot.internal.restart.CrudeEstimator;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyResult;
import org.longshot.internal.study.StudyRunner;
import org.longshot.internal.study.StudySnapshot;
import org.longshot.internal.tail.Grid;
import org.longshot.lre.LrePoint;

/** A comparison allows 4.5 standard errors, which a sound level exceeds about once in 30,000. */
class LreOnNetworksTest {
  private static final LreOptions DEFAULT = LreOptions.DEFAULT;
  private static final Estimator RESTARTED = LreEstimator.restarted(DEFAULT);

  private static NetworkModel queue(double load, Law service, int room) {
    return NetworkModel.of(
        NetworkNode.of("q", service).withArrivals(new Exponential(load)).withCapacity(room));
  }

  private static NetworkModel mm1(double load, int room) {
    return queue(load, new Exponential(1), room);
  }

  private static NetworkModel lognormal(double load, double sd) {
    return NetworkModel.of(
        NetworkNode.of("q", Lognormal.ofMean(1, sd)).withArrivals(new Exponential(load)));
  }

  private static NetworkModel tandem() {
    return NetworkModel.of(
        NetworkNode.of("a", new Exponential(2)).withArrivals(new Exponential(1)).withNext("q", 1),
        NetworkNode.of("q", new Exponential(3)));
  }

  private static Measure arrivals(String event) {
    return new Measure.AtArrivals(Expression.parse(event));
  }

  private static Measure time(String event) {
    return new Measure.SteadyState(Expression.parse(event));
  }

  private static Study study(
      NetworkModel network, Measure measure, Estimator estimator, double precision, long seed) {
    return new Study(
        new NetworkSimulator(network),
        measure,
        estimator,
        new Stopping(precision, null, Long.MAX_VALUE),
        seed,
        1);
  }

  private static StudyResult run(
      NetworkModel network, Measure measure, Estimator estimator, double precision) {
    return new StudyRunner(study(network, measure, estimator, precision, 1)).run();
  }

  private static boolean agrees(StudyResult result, int levels, IntToDoubleFunction exact) {
    assertThat(result.converged()).isTrue();
    assertThat(result.distribution()).hasSize(levels);
    return result.distribution().stream()
        .allMatch(
            point ->
                Math.abs(point.tail() - exact.applyAsDouble((int) point.x()))
                    <= 4.5 * point.standardError());
  }

  @Test
  void bothMeasuresGiveTheTailAndTheLocalCorrelationOfMm1AtEveryLevel() {
    MM1N exact = MM1N.of(0.5, 15);
    for (Measure measure : List.of(arrivals("q >= 15"), time("q > 14"))) {
      StudyResult result = run(mm1(0.5, 15), measure, RESTARTED, 0.05);
      assertThat(agrees(result, 15, exact::tail)).isTrue();
      assertThat(agrees(result, 15, MM1N.of(0.51, 15)::tail))
          .as("a load that is 2 % off")
          .isFalse();
      assertThat(result.warnings()).isEmpty();
      assertThat(result.distribution())
          .allSatisfy(
              point ->
                  assertThat(point.localCorrelation())
                      .isCloseTo(exact.localCorrelation((int) point.x()), within(0.03)));
      double mean = IntStream.rangeClosed(1, 15).mapToDouble(exact::tail).sum();
      assertThat((double) result.details().get("mean"))
          .isCloseTo(mean, within(4.5 * (double) result.details().get("mean_standard_error")));
    }
  }

  @Test
  void plainLreGivesTheSameCurve() {
    StudyResult result = run(mm1(0.5, 8), arrivals("q >= 8"), LreEstimator.plain(DEFAULT), 0.1);
    assertThat(result.method()).isEqualTo("lre");
    assertThat(agrees(result, 8, MM1N.of(0.5, 8)::tail)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void restartsAreUnbiasedForDeterministicService(boolean reschedule) {
    StudyResult result =
        run(
            queue(0.6, new Deterministic(1), 10),
            arrivals("q >= 10"),
            LreEstimator.restarted(DEFAULT.withReschedule(reschedule)),
            0.05);
    assertThat(agrees(result, 10, MG1K.of(0.6, Distribution.deterministic(1), 10)::tail)).isTrue();
  }

  /**
   * A zero gap makes a batch, so one instant has several observations and can cross several levels.
   */
  @Test
  void restartsAreUnbiasedForCorrelatedArrivalsInBatches() {
    double[][] moves = {{0.9, 0.1}, {0.4, 0.6}};
    ArrivalStream source =
        new ArrivalStream(
            List.of(
                new Discrete(new double[] {2, 6}, new double[] {0.5, 0.5}),
                new Discrete(new double[] {0, 1}, new double[] {0.5, 0.5})),
            List.of(List.of(moves[0][0], moves[0][1]), List.of(moves[1][0], moves[1][1])));
    NetworkModel network =
        NetworkModel.of(new NetworkNode("q", source, new Exponential(1), 1, 6, 0, Map.of()));
    StudyResult restarted =
        run(
            network,
            arrivals("q >= 6"),
            LreEstimator.restarted(DEFAULT.withThresholds(List.of(2.0, 3.0, 5.0))),
            0.05);
    StudyResult crude = run(network, arrivals("q >= 6"), new CrudeEstimator(), 0.05);
    assertThat(restarted.estimate())
        .isCloseTo(
            crude.estimate(),
            within(4.5 * Math.hypot(restarted.standardError(), crude.standardError())));
  }

  /**
   * The paper's estimate is a product of ratios, which is biased when the runs are short. Weighted
   * counts are not: here a block restarts only twice from each level.
   */
  @Test
  void evenTinyBlocksAverageToTheExactTail() {
    Estimator tiny =
        run ->
            new LrePlan(
                "restart-lre",
                DEFAULT,
                Grid.of(0, 1, 1, 5),
                null,
                30,
                30,
                new int[] {2, 3, 4},
                new long[] {2, 2, 2},
                1,
                100,
                0,
                List.of());
    StudyResult result = run(queue(0.6, new Deterministic(1), 5), arrivals("q >= 5"), tiny, 0.05);
    assertThat(agrees(result, 5, MG1K.of(0.6, Distribution.deterministic(1), 5)::tail)).isTrue();
  }

  @Test
  void thePilotsFindThePapersNumberOfStagesAndItsRuleTakesNoMoreThanItsTrials() {
    StudyResult result =
        run(
            mm1(0.4, 22),
            arrivals("q >= 22"),
            LreEstimator.restarted(DEFAULT.withErrorLimit(0.03).withTarget(1e-6)),
            0.1);
    assertThat((int) result.details().get("stages")).isBetween(8, 10);
    assertThat(((LrePoint) result.distribution().get(21)).lreError()).isBetween(0.029, 0.03);
    assertThat((long) result.details().get("trials")).isLessThan(4_050_000);
    assertThat(((Map<?, ?>) result.details().get("sizing")).get("x")).isEqualTo(16.0);
  }

  @Test
  void oneStageLiesNearTheSquareRootOfTheTail() {
    StudyResult result =
        run(mm1(0.4, 10), time("q >= 10"), LreEstimator.restarted(DEFAULT.withStages(1)), 0.1);
    assertThat(agrees(result, 10, MM1N.of(0.4, 10)::tail)).isTrue();
    assertThat((List<?>) result.details().get("runs")).hasSize(2);
    assertThat((double) ((Map<?, ?>) ((List<?>) result.details().get("runs")).get(1)).get("from"))
        .isBetween(4.0, 6.0);
  }

  @Test
  void aQuantityThatIsNotWholeGetsRoundLevels() {
    StudyResult result = run(mm1(0.5, 12), time("q / 8 >= 1.5"), RESTARTED, 0.1);
    assertThat(result.details()).containsEntry("step", 0.02);
    MM1N exact = MM1N.of(0.5, 12);
    assertThat(result.distribution())
        .hasSize(75)
        .allSatisfy(
            point ->
                assertThat(point.tail())
                    .isCloseTo(
                        exact.tail((int) Math.ceil(8 * point.x())),
                        within(4.5 * point.standardError())));
  }

  @Test
  void theThreadsDoNotChangeTheResultAndNorDoesAPause() {
    Study whole = study(mm1(0.5, 12), arrivals("q >= 12"), RESTARTED, 0.1, 7);
    Study part =
        new Study(whole.simulator(), whole.measure(), RESTARTED, new Stopping(0.1, null, 20), 7, 1);
    List<StudySnapshot> snapshots = new ArrayList<>();
    new StudyRunner(part).onSnapshot(Duration.ofDays(1), snapshots::add).run();
    Study threaded =
        new Study(whole.simulator(), whole.measure(), RESTARTED, whole.stopping(), 7, 3);
    StudyResult resumed =
        new StudyRunner(threaded).resumeFrom(snapshots.get(snapshots.size() - 1)).run();
    StudyResult straight = new StudyRunner(whole).run();
    assertThat(resumed.distribution()).isEqualTo(straight.distribution());
    assertThat(resumed.details()).isEqualTo(straight.details());
  }

  @Test
  void aRunThatNeverSeesTheEventKeepsTheCurveSoFarAndBoundsTheRest() {
    Study study =
        new Study(
            new NetworkSimulator(mm1(0.4, 40)),
            arrivals("q >= 40"),
            LreEstimator.plain(DEFAULT),
            new Stopping(0.1, null, 60),
            1,
            1);
    StudyResult result = new StudyRunner(study).run();
    assertThat(result.converged()).isFalse();
    assertThat(result.lower()).isZero();
    assertThat(result.upper()).isBetween(MM1N.of(0.4, 40).loss(), 1e-3);
    assertThat(result.distribution()).hasSizeBetween(5, 12);
    assertThat(result.warnings())
        .anyMatch(warning -> warning.contains("to 40: fewer than 100 observations reach"));
  }

  @Test
  void anEventThatAlwaysHoldsHasProbabilityOne() {
    assertThat(run(mm1(0.5, 5), time("q >= 0"), RESTARTED, 0.1).estimate()).isEqualTo(1);
  }

  /** Restarts at levels of the second queue alone come out low, or take far longer. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theQueueBehindABottleneckIsGuidedByBoth(boolean timed) {
    Measure measure = timed ? time("q >= 16") : arrivals("q >= 16");
    StudyResult result = run(tandem(), measure, RESTARTED, 0.25);
    assertThat(agrees(result, 16, level -> Math.pow(3, -level))).isTrue();
    assertThat(result.details()).containsEntry("importance", "0.631 * a + q");
    assertThat(result.warnings()).isEmpty();
    assertThat(result.events()).isLessThan(12_000_000);
  }

  @Test
  void theUsersLevelsApplyToTheQuantityAndEarnAWarningIfItIsAPoorGuide() {
    Estimator own = LreEstimator.restarted(DEFAULT.withThresholds(List.of(2.0, 4.0, 6.0, 8.0)));
    StudyResult result = run(tandem(), time("q >= 10"), own, 0.3);
    assertThat(result.details()).doesNotContainKey("importance");
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("poor guide"));
  }

  /**
   * Much of this tail comes from one long service. An even draw of entrances mostly loses that way,
   * and then either stops far too low or takes many times as long.
   */
  @Test
  void theWayThroughOneLongServiceIsFound() {
    StudyResult result = run(lognormal(0.5, 0.5), time("q >= 40"), RESTARTED, 0.2);
    assertThat(agrees(result, 40, MG1.of(0.5, Distribution.lognormal(1, 0.5))::tail)).isTrue();
    assertThat(result.events()).isLessThan(30_000_000);
  }

  @Test
  void aHeavyTailedServiceThatIsNotDrawnAnewEarnsAWarning() {
    Study study =
        new Study(
            new NetworkSimulator(lognormal(0.5, 1)),
            time("q >= 15"),
            LreEstimator.restarted(DEFAULT.withReschedule(false)),
            new Stopping(0.1, null, 200),
            1,
            1);
    StudyResult result = new StudyRunner(study).run();
    assertThat(result.converged()).isFalse();
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("cannot draw anew"));
  }

  /** The Java API hands over an empty list when the user gives no thresholds. */
  @Test
  void noThresholdsLeaveTheStagesToThePilots() {
    Estimator open = LreEstimator.restarted(DEFAULT.withThresholds(List.of()));
    assertThat((int) run(mm1(0.4, 10), time("q >= 10"), open, 0.3).details().get("stages"))
        .isGreaterThan(1);
  }

  @Test
  void whatLreCannotAnswerIsRefused() {
    NetworkModel network = mm1(0.5, 9);
    assertThatThrownBy(() -> run(network, time("q <= 3"), RESTARTED, 0.1))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("queue >= 40");
    assertThatThrownBy(
            () -> run(network, new Measure.Within(Expression.parse("q >= 9"), 5), RESTARTED, 0.1))
        .hasMessageContaining("not within");
    assertThatThrownBy(
            () ->
                run(
                    network,
                    time("q >= 9"),
                    LreEstimator.restarted(DEFAULT.withThresholds(List.of(4.0, 2.0))),
                    0.1))
        .hasMessageContaining("thresholds must rise");
    assertThatThrownBy(() -> LreEstimator.plain(DEFAULT.withStages(2)))
        .hasMessageContaining("restart-lre");
  }

  /** Neither the weights nor the curve may underflow. */
  @Test
  @Tag("slow")
  void aTailBelowTheRangeOfADoubleIsStillEstimated() {
    Study study =
        new Study(
            new NetworkSimulator(mm1(0.1, 330)),
            time("q >= 330"),
            RESTARTED,
            new Stopping(0.1, null, 16),
            1,
            1);
    StudyResult result = new StudyRunner(study).run();
    assertThat(result.log10Estimate())
        .isCloseTo(MM1N.of(0.1, 330).logTail(330) / Math.log(10), within(0.3));
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("below 1e-300"));
  }
}
