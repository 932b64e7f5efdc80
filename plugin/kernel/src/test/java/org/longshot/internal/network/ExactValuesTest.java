package org.longshot.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.longshot.analytic.Distribution.erlang;
import static org.longshot.analytic.Distribution.exponential;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.longshot.analytic.Distribution;
import org.longshot.analytic.LatticeQueue;
import org.longshot.analytic.LatticeQueue.Gap;
import org.longshot.analytic.LatticeQueue.Tie;
import org.longshot.analytic.MG1K;
import org.longshot.analytic.MarkovChain;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.law.Deterministic;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Gamma;
import org.longshot.internal.law.Geometric;
import org.longshot.internal.law.Hyperexponential;
import org.longshot.internal.law.Lognormal;
import org.longshot.internal.law.Poisson;
import org.longshot.internal.law.Uniform;
import org.longshot.internal.law.Weibull;
import org.longshot.internal.queueing.ArrivalStream;
import org.longshot.internal.queueing.NetworkModel;
import org.longshot.internal.queueing.NetworkNode;
import org.longshot.internal.queueing.Ties;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.sim.Steerable;

/**
 * Plain simulation against exact values. Each comparison allows 5 standard errors of 50 batch
 * means, so it raises a false alarm with probability about 1e-5.
 */
class ExactValuesTest {
  private static final int BATCHES = 50;
  private static final int INSTANTS = 4_000;
  private static final int RUNS = 1_000;
  private static final double LIMIT = 5;

  /** What is done between the events. None of it may change the law of the path. */
  enum Handling {
    PLAIN,
    REDRAWN,
    STEERED_AT_TIMES
  }

  @ParameterizedTest
  @EnumSource
  void anExponentialNetworkWithFeedbackMatchesItsChain(Handling handling) {
    NetworkModel network =
        Networks.feedback(new Exponential(1), new Exponential(1), new Exponential(2));
    MarkovChain chain = feedbackChain(exponential(1), exponential(1), exponential(2));
    Run run = new Run(network, "q1 + q2 >= 5", handling);
    assertThat(score(run.overTime, chain.steadyState(q -> q[0] + q[1] >= 5))).isLessThan(LIMIT);
    assertThat(score(run.atArrivals, chain.steadyState(q -> q[0] + q[1] >= 5))).isLessThan(LIMIT);
  }

  @ParameterizedTest
  @EnumSource
  void aPhaseTypeNetworkWithFeedbackMatchesItsChain(Handling handling) {
    double[] shares = {0.8, 0.2};
    double[] rates = {4, 0.5};
    NetworkModel network =
        Networks.feedback(
            new Hyperexponential(shares, rates), Gamma.erlang(3, 1), new Exponential(2));
    MarkovChain chain =
        feedbackChain(Distribution.hyperexponential(shares, rates), erlang(3, 1), exponential(2));
    assertThat(
            score(
                new Run(network, "q1 == 4", handling).overTime, chain.steadyState(q -> q[0] == 4)))
        .isLessThan(LIMIT);
  }

  @ParameterizedTest
  @EnumSource
  void singleErlangServersWithFeedbackMatchTheirChain(Handling handling) {
    for (int phases : new int[] {3, 5}) {
      NetworkModel network =
          Networks.singleServers(Gamma.erlang(2, 1), Gamma.erlang(phases, 0.5), new Exponential(2));
      Run run = new Run(network, "q1 == 4", handling);
      assertThat(score(run.overTime, singleServers(erlang(phases, 0.5)))).isLessThan(LIMIT);
      assertThat(score(run.overTime, singleServers(exponential(2)))).isGreaterThan(LIMIT);
    }
  }

  @ParameterizedTest
  @EnumSource
  void singleServersOfAnyLawMatchTheirChain(Handling handling) {
    double[] shares = {0.8, 0.2};
    double[] rates = {8, 0.5};
    NetworkModel network =
        Networks.singleServers(
            Gamma.erlang(2, 1), new Hyperexponential(shares, rates), new Exponential(2));
    Run run = new Run(network, "q1 == 4", handling);
    assertThat(score(run.overTime, singleServers(Distribution.hyperexponential(shares, rates))))
        .isLessThan(LIMIT);
  }

  /** A service that began at 0 outlasts the time 2 with its survival probability. */
  @ParameterizedTest
  @EnumSource
  void anErlangServiceKeepsItsLawThroughWhateverInterruptsIt(Handling handling) {
    for (int phases = 2; phases <= 4; phases++) {
      Gamma law = Gamma.erlang(phases, 1.5);
      Steerable simulation =
          (Steerable) Networks.started(NetworkModel.of(NetworkNode.of("q1", law).withInitial(1)));
      Faithful steering = new Faithful(simulation);
      RandomStream random = RandomStream.of(1, "test", phases);
      SummaryStatistics batches = new SummaryStatistics();
      for (int batch = 0; batch < BATCHES; batch++) {
        double outlasted = 0;
        for (int run = 0; run < RUNS; run++) {
          simulation.steer(null);
          simulation.start(random);
          boolean ended = simulation.advance(0.8);
          simulation.steer(handling == Handling.STEERED_AT_TIMES ? steering : null);
          if (handling == Handling.REDRAWN) {
            simulation.redraw();
          }
          outlasted += ended || simulation.advance(2) ? 0 : 1;
        }
        batches.addValue(outlasted / RUNS);
      }
      assertThat(score(batches, Math.exp(law.logSurvival(2)))).isLessThan(LIMIT);
    }
  }

  @Test
  void aSteeringThatTakesOverKeepsTheDelaysThatAreRunning() {
    Steerable simulation =
        (Steerable)
            Networks.started(
                Networks.singleServers(new Uniform(1, 2), new Weibull(2, 1), new Uniform(0, 1)));
    while (simulation.advance(20.5)) {
      simulation.redraw();
    }
    double[] before = runningDelays(simulation);
    simulation.steer(new Faithful(simulation));
    assertThat(runningDelays(simulation)).isNotEmpty().containsExactly(before, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource
  void aBigJacksonNetworkHasItsProductForm(Handling handling) {
    Run run = new Run(Networks.ring(20, new Exponential(4)), "q7 >= 1 and q8 >= 1", handling);
    assertThat(score(run.overTime, 0.25)).isLessThan(LIMIT);
  }

  @ParameterizedTest
  @EnumSource
  void aBigNetworkWithTwoServersAtEachNodeHasItsProductForm(Handling handling) {
    List<NetworkNode> nodes =
        Networks.ring(20, new Exponential(2)).nodes().stream()
            .map(node -> node.withServers(2))
            .toList();
    Run run = new Run(new NetworkModel(nodes, Ties.DEPARTURE_FIRST), "q7 >= 2", handling);
    assertThat(score(run.overTime, 1.0 / 3)).isLessThan(LIMIT);
    assertThat(score(run.atArrivals, 1.0 / 3)).isLessThan(LIMIT);
  }

  @ParameterizedTest
  @EnumSource
  void unlimitedServersHoldAPoissonNumber(Handling handling) {
    NetworkNode node =
        NetworkNode.of("q1", Lognormal.ofMean(12, 5))
            .withArrivals(new Exponential(1))
            .withServers(NetworkNode.UNLIMITED);
    assertThat(
            score(
                new Run(NetworkModel.of(node), "q1 >= 15", handling).overTime,
                Math.exp(new Poisson(12).logSurvival(14))))
        .isLessThan(LIMIT);
  }

  @ParameterizedTest
  @EnumSource
  void aQueueWithFixedServiceLosesWhatItShould(Handling handling) {
    NetworkNode node =
        NetworkNode.of("q1", new Deterministic(0.75))
            .withArrivals(new Exponential(1))
            .withCapacity(3);
    assertThat(
            score(
                new Run(NetworkModel.of(node), "q1 >= 3", handling).atArrivals,
                MG1K.of(1, Distribution.deterministic(0.75), 3).loss()))
        .isLessThan(LIMIT);
  }

  @ParameterizedTest
  @EnumSource
  void eachRuleForTiesGivesItsOwnLossAndNotTheOther(Handling handling) {
    Gap gap = Gap.discrete(new int[] {3, 1}, new double[] {0.6, 0.4});
    double departureFirst = LatticeQueue.of(gap, 2, 3, Tie.DEPARTURE_FIRST).loss();
    double arrivalFirst = LatticeQueue.of(gap, 2, 3, Tie.ARRIVAL_FIRST).loss();
    Run run = new Run(Networks.lattice(1.4, 3, Ties.DEPARTURE_FIRST), "q1 >= 3", handling);
    assertThat(score(run.atArrivals, departureFirst)).isLessThan(LIMIT);
    assertThat(score(run.atArrivals, arrivalFirst)).isGreaterThan(LIMIT);
    run = new Run(Networks.lattice(1.4, 3, Ties.ARRIVAL_FIRST), "q1 >= 3", handling);
    assertThat(score(run.atArrivals, arrivalFirst)).isLessThan(LIMIT);
  }

  @ParameterizedTest
  @EnumSource
  void semiMarkovArrivalsLoseWhatTheyShould(Handling handling) {
    double[][] transitions = {{53 / 60.0, 7 / 60.0}, {17 / 60.0, 43 / 60.0}};
    ArrivalStream arrivals =
        new ArrivalStream(
            List.of(new Geometric(0.1), new Geometric(0.7)),
            Arrays.stream(transitions).map(row -> List.of(row[0], row[1])).toList());
    NetworkNode node =
        NetworkNode.of("q1", new Deterministic(3)).withArrivals(arrivals).withCapacity(4);
    double exact =
        LatticeQueue.of(
                List.of(Gap.geometric(0.1), Gap.geometric(0.7)),
                transitions,
                3,
                4,
                Tie.DEPARTURE_FIRST)
            .loss();
    assertThat(score(new Run(NetworkModel.of(node), "q1 >= 4", handling).atArrivals, exact))
        .isLessThan(LIMIT);
  }

  private static double[] runningDelays(Steerable simulation) {
    DoubleStream.Builder numbers = DoubleStream.builder();
    simulation.forEachUnseen(
        (source, value, elapsed, note) -> numbers.add(source).add(value).add(elapsed));
    return numbers.build().toArray();
  }

  /** How often the first of {@link Networks#singleServers} is full under Erlang arrivals. */
  private static double singleServers(Distribution first) {
    return org.longshot.analytic.Network.of(
            org.longshot.analytic.Network.Node.of(first)
                .withArrivals(erlang(2, 1))
                .withRoom(4)
                .withNext(1, 0.7)
                .withNext(0, 0.1),
            org.longshot.analytic.Network.Node.of(exponential(2))
                .withArrivals(exponential(0.3))
                .withRoom(3)
                .withNext(0, 0.4))
        .chain()
        .steadyState(q -> q[0] == 4);
  }

  private static MarkovChain feedbackChain(
      Distribution gap, Distribution first, Distribution second) {
    return org.longshot.analytic.Network.of(
            org.longshot.analytic.Network.Node.of(first)
                .withArrivals(gap)
                .withServers(2)
                .withRoom(4)
                .withNext(1, 0.7)
                .withNext(0, 0.1),
            org.longshot.analytic.Network.Node.of(second).withRoom(3).withNext(0, 0.4))
        .chain();
  }

  private static double score(SummaryStatistics batches, double exact) {
    return Math.abs(batches.getMean() - exact) / Math.sqrt(batches.getVariance() / BATCHES);
  }

  private static final class Run {
    private final SummaryStatistics overTime = new SummaryStatistics();
    private final SummaryStatistics atArrivals = new SummaryStatistics();

    Run(NetworkModel network, String event, Handling handling) {
      Steerable simulation = (Steerable) Networks.started(network);
      Faithful steering = new Faithful(simulation);
      DoubleSupplier holds = Networks.observe(simulation, event);
      Simulation.References references = simulation.watchReferences(Expression.parse(event));
      for (int batch = 0; batch < BATCHES; batch++) {
        double start = simulation.time();
        double held = 0;
        double arrivals = 0;
        double hits = 0;
        for (int i = 0; i < INSTANTS; i++) {
          double before = simulation.time();
          double value = holds.getAsDouble();
          if (handling == Handling.STEERED_AT_TIMES && i % 7 == 6) {
            simulation.steer(i % 2 == 0 ? steering : null);
          }
          if (!simulation.advance(before + 0.7)) {
            redraw(simulation, handling);
            simulation.advance(Double.POSITIVE_INFINITY);
          }
          held += value * (simulation.time() - before);
          arrivals += references.count();
          hits += references.hits();
          if (i % 3 == 0) {
            redraw(simulation, handling);
          }
        }
        overTime.addValue(held / (simulation.time() - start));
        atArrivals.addValue(hits / arrivals);
      }
    }

    private static void redraw(Simulation simulation, Handling handling) {
      if (handling != Handling.PLAIN) {
        simulation.redraw();
      }
    }
  }
}
