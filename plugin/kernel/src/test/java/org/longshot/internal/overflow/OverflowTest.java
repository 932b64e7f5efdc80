package org.longshot.internal.overflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.longshot.internal.overflow.Studies.LIMIT;
import static org.longshot.internal.overflow.Studies.assertRight;
import static org.longshot.internal.overflow.Studies.bias;
import static org.longshot.internal.overflow.Studies.blocks;
import static org.longshot.internal.overflow.Studies.formula;
import static org.longshot.internal.overflow.Studies.miss;
import static org.longshot.internal.overflow.Studies.overflow;
import static org.longshot.internal.overflow.Studies.parallel;
import static org.longshot.internal.overflow.Studies.run;
import static org.longshot.internal.overflow.Studies.steady;
import static org.longshot.internal.overflow.Studies.tandem;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.longshot.InvalidStudyException;
import org.longshot.Result;
import org.longshot.analytic.BirthDeath;
import org.longshot.analytic.MarkovChain;
import org.longshot.internal.auto.AutoEstimator;
import org.longshot.internal.law.Deterministic;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Lognormal;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.queueing.NetworkModel;
import org.longshot.internal.queueing.NetworkNode;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.sampling.BiasStrategy;
import org.longshot.internal.sampling.ImportanceSampling;
import org.longshot.internal.sampling.SamplingOptions;

/**
 * The jump chain's biases. The tables are those of Nicola and Zaburnenko; their exact values come
 * from solving the Markov chains.
 */
class OverflowTest {
  private static final NetworkModel TABLE_I = tandem(0.04, 0.48, 0.48);
  private static final NetworkModel TABLE_VII = parallel(0.4, 0.1, 0.1);

  @Test
  void theSwapOnEqualQueuesIsWarnedOfEvenInAShortRun() {
    for (NetworkModel network : List.of(TABLE_I, TABLE_VII)) {
      assertThat(run(network, overflow(network, 50), bias("swap"), blocks(2)).warnings())
          .anyMatch(warning -> warning.contains("neglects paths"));
    }
  }

  @Test
  void theTestsOfThisClassCatchTheSwapOnEqualQueues() {
    NetworkModel network = parallel(0.2, 0.05, 0.05, 0.05, 0.05);
    assertThat(miss(run(network, overflow(network, 50), bias("swap"), blocks(100)), 5.080383e-26))
        .isGreaterThan(LIMIT);
  }

  @Test
  void theSwapAtAClearBottleneckIsRightAndNotWarnedOf() {
    NetworkModel network = tandem(0.05, 0.85, 0.1);
    MarkovChain chain =
        MarkovChain.explore(
            new int[2],
            (x, out) -> {
              out.add(x[0] + x[1] < 20 ? 0.05 : 0, x[0] + 1, x[1]);
              out.add(x[0] > 0 ? 0.85 : 0, x[0] - 1, x[1] + 1);
              out.add(x[1] > 0 ? 0.1 : 0, x[0], x[1] - 1);
            });
    double exact = chain.perCycle(x -> x[0] + x[1] >= 20, x -> x[0] + x[1] == 0);
    assertRight(run(network, overflow(network, 20), bias("swap")), exact);
  }

  @Test
  void theHeuristicTakesTandemNodesInAnyOrder() {
    NetworkModel network = tandem(0.18, 0.4, 0.42);
    assertRight(run(network, overflow(network, 25), bias("state-dependent")), 3.806587e-08);
  }

  @Test
  void givenRangesReproduceThePapersError() {
    SamplingOptions options =
        SamplingOptions.of(BiasStrategy.STATE_DEPENDENT).withLayers(List.of(1, 3));
    Result result = run(TABLE_I, overflow(TABLE_I, 50), new ImportanceSampling(options));
    assertRight(result, 6.032677e-52);
    double atAMillion =
        result.standardError()
            / result.estimate()
            * Math.sqrt((Long) result.details().get("cycles") / 1e6);
    assertThat(atAMillion).isBetween(0.0006, 0.0024);
    assertThat(result.details()).containsEntry("layers", List.of(1, 3));
  }

  @Test
  void stagesFindEveryWayToTheOverflowOfEqualQueues() {
    // The minimum hides the linear form, so that the paths cannot come from the reversed network.
    Measure measure =
        new Measure.PerCycle(formula("min(q1 + q2, 99) >= 50"), formula("q1 + q2 == 0"));
    assertRight(run(TABLE_I, measure, bias("cross-entropy")), 6.032677e-52);
  }

  @Test
  void feedbackServersAndLossesAreFitted() {
    NetworkModel network =
        NetworkModel.of(
            NetworkNode.of("q1", new Exponential(1.5))
                .withArrivals(new Exponential(1))
                .withServers(2)
                .withCapacity(8)
                .withNext("q2", 0.7)
                .withNext("q1", 0.1),
            NetworkNode.of("q2", new Exponential(4)).withCapacity(14).withNext("q1", 0.3));
    MarkovChain chain =
        MarkovChain.explore(
            new int[2],
            (x, out) -> {
              double first = 1.5 * Math.min(x[0], 2);
              double second = x[1] > 0 ? 4 : 0;
              out.add(x[0] < 8 ? 1 : 0, x[0] + 1, x[1]);
              out.add(0.7 * first, x[0] - 1, Math.min(14, x[1] + 1));
              out.add(0.2 * first, x[0] - 1, x[1]);
              out.add(0.3 * second, Math.min(8, x[0] + 1), x[1] - 1);
              out.add(0.7 * second, x[0], x[1] - 1);
            });
    assertRight(run(network, steady("q2 >= 14"), bias("auto")), chain.steadyState(x -> x[1] >= 14));
    assertRight(
        run(network, new Measure.MeanTimeBetween(formula("q2 > 13")), bias("auto")),
        chain.meanTimeBetween(x -> x[1] >= 14));
  }

  @Test
  void aClosedNetworkRegeneratesInItsCommonestState() {
    NetworkModel network =
        NetworkModel.of(
            NetworkNode.of("up", new Exponential(0.02))
                .withServers(12)
                .withInitial(12)
                .withNext("down", 1),
            NetworkNode.of("down", new Exponential(1)).withServers(2).withNext("up", 1));
    assertRight(
        run(network, steady("down >= 10"), bias("auto")),
        BirthDeath.machineRepair(12, 0.02, 1, 2).tail(10));
  }

  @Test
  void aQueueBehindABottleneckIsFitted() {
    assertRight(run(tandem(1, 2, 3), steady("q2 >= 20"), bias("auto")), Math.pow(3, -20));
  }

  @Test
  void eachAlternativeOfAnEventGetsItsOwnRule() {
    assertRight(
        run(tandem(1, 2, 4), steady("q1 >= 40 or q2 >= 20"), bias("auto")), Math.pow(2, -39));
    assertRight(run(TABLE_VII, steady("max(q1, q2) >= 20"), bias("auto")), 2 * Math.pow(4, -20));
  }

  @Test
  void theHeuristicGivesWayToAFitWhereItDoesNotApplyAndSaysSo() {
    Result result = run(tandem(1, 3, 2), steady("q2 >= 20"), bias("state-dependent"));
    assertThat(miss(result, Math.pow(2, -20))).isLessThan(LIMIT);
    assertThat(result.warnings()).singleElement().asString().contains("cross-entropy instead");
  }

  @Test
  void biasesThatDoNotApplyAreRefused() {
    NetworkModel fixed = Studies.queue(new Exponential(1), new Deterministic(0.5), 30);
    NetworkModel heavy = Studies.queue(new Exponential(1), Lognormal.ofMean(0.5, 1), 30);
    SamplingOptions layered =
        SamplingOptions.of(BiasStrategy.STATE_DEPENDENT).withLayers(List.of(3));
    assertThatThrownBy(() -> run(fixed, steady("q1 >= 20"), new ImportanceSampling(layered)))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("exponential times");
    assertThatThrownBy(() -> run(heavy, steady("q1 >= 20"), bias("swap")))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("light tail");
  }

  @Test
  void aNetworkWithLongCyclesCostsAutoFewEvents() {
    NetworkModel network = tandem(1, 1.5, 1.5, 1.5, 1.5, 1.5, 3);
    Measure measure = steady("q6 >= 20");
    Result result =
        run(network, measure, OverflowSampling.specialists(network, measure).get(0), blocks(1));
    assertThat(result.warnings())
        .anyMatch(warning -> warning.contains("No bias with even weights"));
    assertThat(result.events()).isLessThan(2_000_000);
  }

  @Test
  void autoTakesTheJumpChainForAnOverflowAndNeverATwistForAHeavyTail() {
    Result result = run(TABLE_I, overflow(TABLE_I, 50), new AutoEstimator(RestartOptions.DEFAULT));
    assertRight(result, 6.032677e-52);
    assertThat(result.method()).isEqualTo("importance-sampling");
    NetworkModel heavy = Studies.queue(new Exponential(1), Lognormal.ofMean(0.5, 1), 30);
    assertThat(OverflowSampling.specialists(heavy, steady("q1 >= 20"))).isEmpty();
  }
}
