package org.longshot.internal.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.longshot.internal.system.Systems.DOWN;
import static org.longshot.internal.system.Systems.assertAgrees;
import static org.longshot.internal.system.Systems.disks;
import static org.longshot.internal.system.Systems.mean;
import static org.longshot.internal.system.Systems.run;
import static org.longshot.internal.system.Systems.when;

import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.longshot.InvalidStudyException;
import org.longshot.Result;
import org.longshot.analytic.BirthDeath;
import org.longshot.internal.law.Deterministic;
import org.longshot.internal.law.Lognormal;
import org.longshot.internal.law.Uniform;
import org.longshot.internal.law.Weibull;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.sampling.BiasStrategy;
import org.longshot.internal.sampling.SamplingOptions;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyRunner;

/** Bad input, and studies at the edge of what makes sense. */
class HardCasesTest {
  private static final ComponentType A = ComponentType.of("a", 2, mean(100), mean(1));
  private static final ComponentType B = ComponentType.of("b", 2, mean(100), mean(1));
  private static final SystemModel BOTH = SystemModel.of(A, B);
  private static final Measure A_FAILED = new Measure.SteadyState(when("a >= 2"));

  @Test
  void anUnknownComponentIsNamedWhereverItStands() {
    for (SystemModel system :
        List.of(
            SystemModel.of(A.withDependence(null, "x")),
            SystemModel.of(A.withPropagation("x", 0)),
            BOTH.withDown(new Structure.Condition(when("a + x >= 2"))),
            BOTH.withDown(new Structure.KOutOfN(1, List.of("a", "x"))),
            BOTH.withDown(new Structure.Consecutive("x", 2, List.of(), false)),
            BOTH.withDown(
                new Structure.Graph("s", "t", List.of(new Structure.Link("s", "t", "x")))),
            BOTH.withDown(new Structure.CutSets(List.of(List.of("a", "x")))))) {
      refused(() -> new SystemSimulator(system), "unknown component x");
    }
    refused(() -> check(BOTH, new Measure.SteadyState(when("x >= 1"))), "unknown name x");
    refused(() -> check(BOTH, new Measure.SteadyState(DOWN)), "does not say when it is down");
  }

  @Test
  void aCircularDependenceIsSpelledOut() {
    ComponentType c = ComponentType.of("c", 1, mean(1), mean(1)).withDependence(null, "b");
    SystemModel system =
        SystemModel.of(A.withDependence(null, "b"), B.withDependence(null, "c"), c);
    refused(() -> new SystemSimulator(system), "circular dependence: b depends on c depends on b");
  }

  @Test
  void terminalsWithoutAPathAreNamed() {
    SystemModel system = Systems.graph(new int[][] {{0, 2}, {3, 1}}, A);
    refused(() -> new SystemSimulator(system), "no path joins the terminals 0 and 1");
  }

  @Test
  void aSystemThatCanNeverFailIsRefused() {
    for (Structure structure :
        List.of(
            new Structure.Condition(when("a >= 3 or a + b > 4")),
            new Structure.Condition(when("a >= 2 and a <= 1")),
            new Structure.KOutOfN(0, List.of("a")),
            new Structure.Consecutive("a", 3, List.of(), false),
            new Structure.Graph("s", "s", List.of(new Structure.Link("s", "t", "a"))),
            new Structure.CutSets(List.of()))) {
      refused(() -> new SystemSimulator(BOTH.withDown(structure)), "can never fail");
    }
    refused(() -> check(BOTH, new Measure.Within(when("a >= 3"), 9)), "can never happen");
  }

  @Test
  void aLongRunNeedsRepairs() {
    SystemModel system = SystemModel.of(ComponentType.of("a", 2, mean(1), null));
    refused(() -> check(system, A_FAILED), "never repaired");
  }

  @Test
  void failureBiasingRefusesWhatItCannotDo() {
    SystemModel clockwork = SystemModel.of(ComponentType.of("a", 2, new Deterministic(9), mean(1)));
    refused(() -> run(clockwork, A_FAILED, new FailureBiasing(), 0.1, 1), "discrete lifetime");
    assertThat(new SystemSimulator(clockwork).specialists(A_FAILED)).isEmpty();
    refused(
        () ->
            new SystemSimulator(BOTH)
                .importanceSampling(A_FAILED, SamplingOptions.of(BiasStrategy.SWAP)),
        "bias: auto");
  }

  @Test
  void aSpareThatNoWarmUpRenewsBringsAWarning() {
    ComponentType slow =
        ComponentType.of("b", 2, mean(1e7), mean(1)).withSpares(1, Weibull.ofMean(2, 1e8));
    assertThat(check(SystemModel.of(A, slow), A_FAILED).warnings())
        .singleElement()
        .asString()
        .contains("b as a spare");
    assertThat(check(SystemModel.of(slow), new Measure.SteadyState(when("b >= 2"))).warnings())
        .isEmpty();
  }

  @Test
  void aLifetimeThatNeverAppliesBringsAWarning() {
    SystemModel system = SystemModel.of(A.withSpares(2, mean(5)), B.withDependence(mean(5)));
    assertThat(check(system, A_FAILED).warnings())
        .satisfiesExactly(
            first -> assertThat(first).contains("a has no spares"),
            second -> assertThat(second).contains("b is never dormant"));
  }

  @Test
  void anEventThatHoldsAtTheStartHasProbabilityOne() {
    Result result = run(BOTH, new Measure.Within(when("a <= 1"), 5), new FailureBiasing(), 0.1, 1);
    assertThat(result.estimate()).isCloseTo(1, within(1e-12));
    assertThat(result.converged()).isTrue();
  }

  @Test
  void failureBiasingIsRightForAnEventThatIsNotRare() {
    Measure few = new Measure.SteadyState(when("disk <= 1"));
    assertAgrees(
        run(disks(4, mean(3), mean(1), 1), few, new FailureBiasing(), 0.03, 1),
        1 - BirthDeath.machineRepair(4, 1 / 3.0, 1, 1).tail(2));
  }

  @Test
  void aRunWithoutAHitHasAPositiveUpperEnd() {
    Study study =
        new Study(
            new SystemSimulator(disks(2, new Uniform(50, 60), mean(1), 1)),
            new Measure.Within(when("disk >= 2"), 10),
            new FailureBiasing(),
            new Stopping(0.1, null, 3),
            1,
            1);
    Result result = new StudyRunner(study).run();
    assertThat(result.converged()).isFalse();
    assertThat(result.lower()).isZero();
    assertThat(result.upper()).isPositive();
  }

  /** Neither the rates nor the importance function point to the way by which this system fails. */
  @Test
  @Tag("slow")
  void aRareCommonCauseThatOutweighsAllElseIsFound() {
    ComponentType spreading =
        ComponentType.of("a", 3, mean(1e9), mean(1)).withPropagation("b", 1e-5);
    SystemModel system =
        SystemModel.of(
                spreading,
                ComponentType.of("b", 3, mean(1e9), mean(1)),
                ComponentType.of("c", 4, mean(1e10), mean(1)))
            .withDown(new Structure.Condition(when("a >= 2 and b >= 2 or c >= 3")));
    Measure measure = new Measure.SteadyState(DOWN);
    assertAgrees(
        run(system, measure, new FailureBiasing(), 0.1, 1), new Chain(system, 6).exact(measure));
  }

  @Test
  @Tag("slow")
  void aRareSlowRepairThatHoldsUpAllOthersIsFound() {
    SystemModel system =
        SystemModel.of(
                ComponentType.of("a", 6, mean(1e5), mean(1)),
                ComponentType.of("b", 2, mean(1e9), mean(1000)))
            .withRepairers(1, RepairOrder.FIRST_COME);
    Measure measure = new Measure.SteadyState(when("a >= 6"));
    assertAgrees(
        run(system, measure, new FailureBiasing(), 0.1, 1), new Chain(system, 8).exact(measure));
  }

  @Test
  @Tag("slow")
  void anOutageThatOutlastsManyCyclesCountsForAllOfThem() {
    SystemModel system =
        SystemModel.of(
            ComponentType.of("a", 3, mean(20), mean(1)),
            ComponentType.of("b", 2, mean(2000), mean(40)));
    for (Measure measure :
        List.of(
            new Measure.MeanTimeBetween(when("a >= 3 and b >= 1")),
            new Measure.Within(when("a >= 3 and b >= 2"), 100))) {
      assertAgrees(
          run(system, measure, new FailureBiasing(), 0.1, 1), new Chain(system, 5).exact(measure));
    }
  }

  @Test
  void whatSplittingMayMissIsNamed() {
    ComponentType many = ComponentType.of("a", 6, mean(100), mean(1));
    assertThat(blindSpots(SystemModel.of(many, single(1e11, 1)), "a >= 6 or b >= 1"))
        .anyMatch(warning -> warning.contains("the failures of component b"));
    assertThat(blindSpots(SystemModel.of(many.withPropagation("a", 1e-4)), "a >= 6"))
        .anyMatch(warning -> warning.contains("the propagated failures of component a"));
    SystemModel slow = SystemModel.of(many, single(1e7, 100));
    assertThat(blindSpots(slow.withRepairers(1, RepairOrder.RANDOM), "a >= 6"))
        .anyMatch(warning -> warning.contains("the slow repairs of component b"));
    assertThat(blindSpots(disks(8, mean(2e4), Lognormal.ofMean(1, 2), 1), "disk >= 3"))
        .anyMatch(warning -> warning.contains("the longest repairs of component disk"));
  }

  @Test
  void whatDoesNotMatterIsNoBlindSpot() {
    ComponentType many = ComponentType.of("a", 6, mean(100), mean(1));
    assertThat(blindSpots(SystemModel.of(many, single(1e20, 1)), "a >= 6 or b >= 1")).isEmpty();
    assertThat(blindSpots(SystemModel.of(many, single(1e7, 100)), "a >= 6")).isEmpty();
    assertThat(blindSpots(disks(8, mean(2e4), Lognormal.ofMean(1, 0.5), 1), "disk >= 5")).isEmpty();
    assertThat(blindSpots(Systems.computing(4), "down")).isEmpty();
  }

  private static ComponentType single(double life, double repair) {
    return ComponentType.of("b", 1, mean(life), mean(repair));
  }

  private static List<String> blindSpots(SystemModel system, String event) {
    return new SystemSimulator(system).blindSpots(new Measure.SteadyState(when(event)));
  }

  @Test
  void aSeedGivesOneResultOnAnyNumberOfThreads() {
    assertThat(onThreads(3).estimate()).isEqualTo(onThreads(1).estimate());
  }

  private static Result onThreads(int threads) {
    SystemModel system =
        Systems.graph(
            Systems.EIGHT_LINKS, ComponentType.of("a", 1, Weibull.ofMean(2, 99), mean(1)));
    Measure measure = new Measure.SteadyState(DOWN);
    Stopping stopping = new Stopping(0.01, null, 10);
    return new StudyRunner(
            new Study(
                new SystemSimulator(system), measure, new FailureBiasing(), stopping, 1, threads))
        .run();
  }

  private static SystemSimulator check(SystemModel system, Measure measure) {
    SystemSimulator simulator = new SystemSimulator(system);
    simulator.check(measure);
    return simulator;
  }

  private static void refused(ThrowingCallable call, String words) {
    assertThatThrownBy(call).isInstanceOf(InvalidStudyException.class).hasMessageContaining(words);
  }
}
