package org.longshot.internal.overflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.longshot.internal.overflow.Studies.LIMIT;
import static org.longshot.internal.overflow.Studies.assertRight;
import static org.longshot.internal.overflow.Studies.bias;
import static org.longshot.internal.overflow.Studies.formula;
import static org.longshot.internal.overflow.Studies.queue;
import static org.longshot.internal.overflow.Studies.run;
import static org.longshot.internal.overflow.Studies.steady;
import static org.longshot.internal.overflow.Studies.steered;
import static org.longshot.internal.overflow.Studies.study;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.longshot.ModelException;
import org.longshot.Result;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.queueing.NetworkModel;
import org.longshot.internal.queueing.NetworkNode;
import org.longshot.internal.sampling.BiasStrategy;
import org.longshot.internal.sampling.ImportanceSampling;
import org.longshot.internal.sampling.SamplingOptions;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.StudyRunner;
import org.longshot.internal.study.StudySnapshot;

class SamplingHardCasesTest {
  private static final NetworkModel FROM_ONE =
      NetworkModel.of(
          NetworkNode.of("q1", new Exponential(2)).withArrivals(new Exponential(1)).withInitial(1));

  static Stream<Named<Estimator>> fitted() {
    return Stream.of(Named.of("jump chain", bias("auto")), Named.of("steered", steered("auto")));
  }

  static Stream<Named<Estimator>> all() {
    return Stream.concat(
        fitted(),
        Stream.of("swap", "state-dependent", "search").map(name -> Named.of(name, bias(name))));
  }

  @ParameterizedTest
  @MethodSource("all")
  void theGamblersRuinIsRight(Estimator estimator) {
    assertRight(run(FROM_ONE, before("q1 >= 20"), estimator), 1.0 / 1_048_575);
  }

  @ParameterizedTest
  @MethodSource("all")
  void anEventThatHoldsAtTheStartIsCertain(Estimator estimator) {
    Result result = run(FROM_ONE, before("q1 >= 1"), estimator);
    assertThat(result.estimate()).isCloseTo(1, within(1e-12));
    assertThat(result.converged()).isTrue();
  }

  @ParameterizedTest
  @MethodSource("fitted")
  void aCommonEventCostsLittle(Estimator estimator) {
    Result result = run(queue(0.3, 1), steady("q1 >= 1"), estimator);
    assertRight(result, 0.3);
    assertThat(result.events()).isLessThan(1_500_000);
  }

  @ParameterizedTest
  @MethodSource("fitted")
  void neitherWeightsNorTheirSquaresUnderflow(Estimator estimator) {
    for (int level : new int[] {170, 330}) {
      Result result = run(queue(0.1, 1), steady("q1 >= " + level), estimator, Stopping.DEFAULT);
      assertThat(result.converged()).isTrue();
      assertThat(Math.pow(10, result.log10Estimate() + level))
          .isCloseTo(1, within(LIMIT * result.relativeError() / 2));
      assertThat((Double) result.details().get("log10_variance_reduction"))
          .isBetween(level - 10.0, level + 0.0);
    }
  }

  @ParameterizedTest
  @MethodSource("fitted")
  void aLoadSoLowThatNoPlainPathRisesIsFitted(Estimator estimator) {
    assertRight(run(queue(1e-4, 1), steady("min(q1, 99) >= 10"), estimator), 1e-40);
  }

  @ParameterizedTest
  @MethodSource("all")
  void everyResultHasItsDiagnostics(Estimator estimator) {
    assertThat(run(FROM_ONE, steady("q1 >= 12"), estimator, Stopping.DEFAULT).details())
        .containsKeys(
            "effective_sample_size",
            "largest_weight_share",
            "tail_index",
            "relative_time_variance",
            "variance_reduction");
  }

  @ParameterizedTest
  @MethodSource("fitted")
  void threadsAndResumingChangeNothing(Estimator estimator) {
    NetworkModel network = Studies.tandem(1, 5, 2);
    Measure measure = steady("q2 >= 10");
    List<StudySnapshot> snapshots = new ArrayList<>();
    Result whole =
        new StudyRunner(study(network, measure, estimator, Studies.blocks(12), 3, 1)).run();
    new StudyRunner(study(network, measure, estimator, Studies.blocks(5), 3, 3))
        .onSnapshot(Duration.ofHours(1), snapshots::add)
        .run();
    Result resumed =
        new StudyRunner(study(network, measure, estimator, Studies.blocks(12), 3, 2))
            .resumeFrom(snapshots.get(snapshots.size() - 1))
            .run();
    assertThat(resumed.estimate()).isEqualTo(whole.estimate());
    assertThat(resumed.events()).isEqualTo(whole.events());
    assertThat(resumed.details()).isEqualTo(whole.details());
  }

  @Test
  void aConstantImportanceFunctionMisleadsNobody() {
    SamplingOptions options = SamplingOptions.of(BiasStrategy.AUTO).withImportance(formula("1"));
    assertRight(
        run(FROM_ONE, before("min(q1, 99) >= 60"), new ImportanceSampling(options)),
        Math.pow(2, -60));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("fitted")
  void anImpossibleEventEndsWithAMessage(Estimator estimator) {
    // No limit of the network rules the event out, but every path to it ends its trial first.
    Measure barred = new Measure.Before(formula("q1 >= 9"), formula("q1 == 0 or q1 == 5"));
    assertThatThrownBy(() -> run(FROM_ONE, barred, estimator))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("may be impossible");
  }

  @Test
  void aTrialThatNeverEndsStopsAtTheLimit() {
    Measure endless = new Measure.Before(formula("q1 >= 90"), formula("q1 < 0"));
    SamplingOptions options = SamplingOptions.of(BiasStrategy.AUTO).withMaxCycleEvents(20_000);
    for (Estimator estimator : List.of(new ImportanceSampling(options), steered(options))) {
      assertThatThrownBy(() -> run(FROM_ONE, endless, estimator))
          .isInstanceOf(ModelException.class)
          .hasMessageContaining("20,000 events");
    }
  }

  private static Measure before(String event) {
    return new Measure.Before(formula(event), formula("q1 == 0"));
  }
}
