package org.longshot.internal.overflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.longshot.Bias;
import org.longshot.Result;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Law;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.network.NetworkSimulator;
import org.longshot.internal.queueing.NetworkModel;
import org.longshot.internal.queueing.NetworkNode;
import org.longshot.internal.queueing.Ties;
import org.longshot.internal.sampling.BiasStrategy;
import org.longshot.internal.sampling.ImportanceSampling;
import org.longshot.internal.sampling.SamplingOptions;
import org.longshot.internal.sampling.SourceBias;
import org.longshot.internal.sampling.SteeredSampling;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyResult;
import org.longshot.internal.study.StudyRunner;

/** Networks and studies for the tests of importance sampling. */
final class Studies {
  /** A right estimator misses by so many standard errors about once in 20,000 runs. */
  static final double LIMIT = 4.5;

  private Studies() {}

  static NetworkModel queue(Law gap, Law service, int room) {
    return NetworkModel.of(NetworkNode.of("q1", service).withArrivals(gap).withCapacity(room));
  }

  static NetworkModel queue(double arrivalRate, double serviceRate) {
    return tandem(arrivalRate, serviceRate);
  }

  static NetworkModel tandem(double arrivalRate, double... serviceRates) {
    List<NetworkNode> nodes = new ArrayList<>();
    for (int i = 1; i <= serviceRates.length; i++) {
      NetworkNode node = NetworkNode.of("q" + i, new Exponential(serviceRates[i - 1]));
      node = i == 1 ? node.withArrivals(new Exponential(arrivalRate)) : node;
      nodes.add(i < serviceRates.length ? node.withNext("q" + (i + 1), 1) : node);
    }
    return new NetworkModel(nodes, Ties.DEPARTURE_FIRST);
  }

  static NetworkModel parallel(double serviceRate, double... arrivalRates) {
    return NetworkModel.of(
        IntStream.range(0, arrivalRates.length)
            .mapToObj(
                i ->
                    NetworkNode.of("q" + (i + 1), new Exponential(serviceRate))
                        .withArrivals(new Exponential(arrivalRates[i])))
            .toArray(NetworkNode[]::new));
  }

  static Expression formula(String text) {
    return Expression.parse(text);
  }

  static Measure steady(String event) {
    return new Measure.SteadyState(formula(event));
  }

  static Measure overflow(NetworkModel network, int level) {
    String population = String.join(" + ", network.names());
    return new Measure.PerCycle(
        formula(population + " >= " + level), formula(population + " == 0"));
  }

  static Estimator bias(String strategy) {
    return new ImportanceSampling(SamplingOptions.of(BiasStrategy.named(strategy)));
  }

  static SourceBias bias(String source, Bias.Kind kind, String parameter) {
    return new SourceBias(source, kind, List.of(formula(parameter)));
  }

  /** The estimator that DESMO-J models get, even where the jump chain would serve. */
  static Estimator steered(SamplingOptions options) {
    return run -> SteeredSampling.plan(run, options);
  }

  static Estimator steered(String strategy) {
    return steered(SamplingOptions.of(BiasStrategy.named(strategy)));
  }

  static Study study(
      NetworkModel network,
      Measure measure,
      Estimator estimator,
      Stopping stopping,
      long seed,
      int threads) {
    return new Study(new NetworkSimulator(network), measure, estimator, stopping, seed, threads);
  }

  static StudyResult run(
      NetworkModel network, Measure measure, Estimator estimator, Stopping stopping) {
    return new StudyRunner(study(network, measure, estimator, stopping, 1, 1)).run();
  }

  static StudyResult run(NetworkModel network, Measure measure, Estimator estimator) {
    return run(network, measure, estimator, new Stopping(0.05, null, Long.MAX_VALUE));
  }

  static Stopping blocks(long count) {
    return new Stopping(0.05, null, count);
  }

  static double miss(Result result, double exact) {
    return Math.abs(result.estimate() - exact) / result.standardError();
  }

  static void assertRight(Result result, double exact) {
    assertThat(result.warnings()).isEmpty();
    assertThat(result.converged()).isTrue();
    assertThat(miss(result, exact)).as("%s against %s", result, exact).isLessThan(LIMIT);
  }
}
