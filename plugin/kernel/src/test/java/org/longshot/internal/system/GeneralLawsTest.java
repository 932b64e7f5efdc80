package org.longshot.internal.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.longshot.internal.system.Systems.DOWN;
import static org.longshot.internal.system.Systems.agrees;
import static org.longshot.internal.system.Systems.assertAgrees;
import static org.longshot.internal.system.Systems.disks;
import static org.longshot.internal.system.Systems.mean;
import static org.longshot.internal.system.Systems.run;
import static org.longshot.internal.system.Systems.when;

import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.longshot.Result;
import org.longshot.analytic.BirthDeath;
import org.longshot.internal.auto.AutoEstimator;
import org.longshot.internal.law.Deterministic;
import org.longshot.internal.law.Discrete;
import org.longshot.internal.law.Gamma;
import org.longshot.internal.law.Geometric;
import org.longshot.internal.law.Hyperexponential;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Lognormal;
import org.longshot.internal.law.Triangular;
import org.longshot.internal.law.Uniform;
import org.longshot.internal.law.Weibull;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.restart.CrudeEstimator;
import org.longshot.internal.restart.RestartEstimator;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.study.Estimator;

/** Systems whose times are not exponential, where an exact value exists all the same. */
class GeneralLawsTest {
  private static final Law REPAIR = Lognormal.ofMean(1, 0.5);
  private static final Estimator RESTART = new RestartEstimator(RestartOptions.DEFAULT);
  private static final Estimator AUTO = new AutoEstimator(RestartOptions.DEFAULT);

  /** Laws with the mean 100. */
  static Stream<Law> continuous() {
    return Stream.of(
        Weibull.ofMean(0.6, 100),
        Weibull.ofMean(3, 100),
        Gamma.erlang(4, 100),
        Lognormal.ofMean(100, 150),
        new Uniform(20, 180),
        new Hyperexponential(new double[] {0.8, 0.2}, new double[] {1 / 25.0, 1 / 400.0}),
        new Triangular(0, 60, 240));
  }

  /** Laws with the mean 10. */
  static Stream<Law> shortLives() {
    return Stream.of(
        Weibull.ofMean(0.6, 10),
        new Deterministic(10),
        new Geometric(0.1),
        new Discrete(new double[] {0, 5, 20}, new double[] {0.2, 0.4, 0.4}));
  }

  @ParameterizedTest
  @MethodSource("continuous")
  @Tag("slow")
  void failureBiasingFindsThatOnlyTheMeansMatterWithOwnRepairers(Law life) {
    assertAgrees(
        run(disks(4, life, REPAIR, 4), threeFailed(), new FailureBiasing(), 0.1, 1),
        ownRepairers());
  }

  @ParameterizedTest
  @MethodSource("shortLives")
  @Tag("slow")
  void restartFindsThatOnlyTheMeansMatterWithOwnRepairers(Law life) {
    assertAgrees(
        run(disks(4, life, REPAIR, 4), threeFailed(), RESTART, 0.05, 2),
        BirthDeath.machineRepair(4, 0.1, 1, 4).tail(3));
  }

  @Test
  void theComparisonCatchesASharedRepairer() {
    Result shared =
        run(disks(4, mean(100), REPAIR, 2), threeFailed(), new FailureBiasing(), 0.05, 3);
    assertThat(agrees(shared, ownRepairers())).isFalse();
  }

  /** The first pump fails at s, and from then on the second has three times its hazard. */
  @ParameterizedTest
  @MethodSource("continuous")
  void stressMultipliesTheHazardAtThePresentAge(Law life) {
    double end = 70;
    double secondSurvives =
        new IterativeLegendreGaussIntegrator(5, 1e-5, 0)
            .integrate(
                1_000_000,
                root -> {
                  double s = root * root;
                  double stressed = 3 * life.logSurvival(end) - 2 * life.logSurvival(s);
                  return 2 * root * Math.exp(life.logDensity(s) + stressed);
                },
                0,
                Math.sqrt(end));
    double exact = -Math.expm1(life.logSurvival(end)) - secondSurvives;
    SystemModel line = Systems.line(2, 2, life, null, 3.0);
    assertAgrees(run(line, new Measure.At(DOWN, end), new CrudeEstimator(), 0.04, 4), exact);
  }

  static Stream<Law> repairs() {
    return Stream.of(
        Lognormal.ofMean(1, 4),
        new Gamma(50, 0.02),
        new Hyperexponential(new double[] {0.999, 0.001}, new double[] {1, 0.01}));
  }

  /** With the lognormal law, a repair of one in ten million causes most of the downtime. */
  @ParameterizedTest
  @MethodSource("repairs")
  @Tag("slow")
  void autoFindsTheLongRepairsOfASingleRepairer(Law repair) {
    Result result =
        run(
            disks(8, mean(2e4), repair, 1),
            new Measure.SteadyState(when("disk >= 5")),
            AUTO,
            0.1,
            5);
    assertAgrees(result, new SingleRepairer(8, 2e4, repair).tail(5));
    assertThat(result.method()).isEqualTo("importance-sampling");
  }

  /**
   * To first order, one disk fails at t and four more during its repair D, which gives 8 · 35 ·
   * E[D⁴] · ∫ h(t)⁵ dt. That leaves out about 1 %: the horizon cuts the last repairs short, and the
   * hazard grows during a repair.
   */
  @Test
  void eightWeibullDisksWithOneRepairerNeedNoTuning() {
    Weibull life = Weibull.ofMean(2, 2000);
    double slope = 2 / (life.scale() * life.scale());
    double firstOrder = 8 * 35 * Math.pow(1.25, 6) * Math.pow(slope, 5) * Math.pow(100, 6) / 6;
    Result result =
        run(disks(8, life, REPAIR, 1), new Measure.Within(when("disk >= 5"), 100), AUTO, 0.1, 6);
    assertAgrees(result, firstOrder);
    assertThat(result.warnings()).isEmpty();
    assertThat(result.events()).isLessThan(2_000_000);
  }

  @Test
  @Tag("slow")
  void aComponentThatOutlivesEveryWarmUpHasItsLongRunAge() {
    SystemModel system =
        SystemModel.of(
            ComponentType.of("fan", 2, mean(100), REPAIR),
            ComponentType.of("frame", 1, Weibull.ofMean(3, 1e9), REPAIR));
    Measure both = new Measure.SteadyState(when("fan >= 2 and frame >= 1"));
    assertAgrees(run(system, both, AUTO, 0.1, 7), 1e-9 / (101 * 101));
  }

  /** Three such lives keep their phases for hundreds of cycles, and so does their overlap. */
  @Test
  @Tag("slow")
  void livesThatKeepTheirPhasesDoNotBiasTheLongRun() {
    SystemModel system = disks(3, new Uniform(9.9, 10.1), new Gamma(400, 0.005), 3);
    assertAgrees(run(system, threeFailed(), new FailureBiasing(), 0.1, 10), 1 / 216.0);
  }

  @Test
  void longRepairsAreFoundWhereOthersTakeNoTime() {
    Law repair = new Discrete(new double[] {0, 1, 50}, new double[] {0.5, 0.49, 0.01});
    assertAgrees(
        run(disks(3, mean(1e4), repair, 3), threeFailed(), new FailureBiasing(), 0.1, 12),
        Math.pow(0.99 / (1e4 + 0.99), 3));
  }

  @Test
  void aRepairKeepsItsDigitsAfterALifeOf1e16() {
    SystemModel system = disks(3, Weibull.ofMean(2, 1e16), REPAIR, 3);
    assertAgrees(run(system, threeFailed(), new FailureBiasing(), 0.05, 8), 1e-48);
  }

  @Test
  void plainSimulationMeasuresRepairsShorterThanTheLastDigitOfItsClock() {
    Measure failed = new Measure.SteadyState(when("disk >= 1"));
    assertAgrees(
        run(disks(1, mean(1e13), REPAIR, 1), failed, new CrudeEstimator(), 0.1, 11), 1e-13);
  }

  @Test
  void weightsBelowTheSmallestDoubleDoNotUnderflow() {
    Measure all = new Measure.SteadyState(when("disk >= 8"));
    Result result = run(disks(8, mean(1e42), mean(1), 1), all, new FailureBiasing(), 0.1, 9);
    double exact = BirthDeath.machineRepair(8, 1e-42, 1, 1).logTail(8) / Math.log(10);
    assertThat(exact).isLessThan(-330);
    assertThat(result.log10Estimate()).isCloseTo(exact, within(0.1));
  }

  private static Measure threeFailed() {
    return new Measure.SteadyState(when("disk >= 3"));
  }

  private static double ownRepairers() {
    return BirthDeath.machineRepair(4, 0.01, 1, 4).tail(3);
  }
}
