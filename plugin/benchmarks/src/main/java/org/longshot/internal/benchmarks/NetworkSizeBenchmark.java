package org.longshot.internal.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Gamma;
import org.longshot.internal.network.NetworkSimulator;
import org.longshot.internal.queueing.NetworkModel;
import org.longshot.internal.queueing.NetworkNode;
import org.longshot.internal.queueing.Ties;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * How the cost of an event grows with the network, under JMH. The network is a ring with load 1/2,
 * the importance function weighs every node, and every 12 events cost a save, two restores and two
 * redraws, as in RESTART with short retrials.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 4, time = 1000, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
@SuppressWarnings("NullAway.Init")
public class NetworkSizeBenchmark {
  private static final int TRIALS = 3;
  private static final int TRIAL_EVENTS = 4;

  @Param("15")
  int nodes;

  @Param("1")
  int phases;

  private Simulation simulation;
  private DoubleSupplier importance;

  /** Runs the benchmark. */
  public static void main(String[] args) {
    Bench.run(
        args,
        bench -> {
          bench.atMost(
              "exponential service, 150 nodes over 15",
              nanoseconds(150, 1) / nanoseconds(15, 1),
              3);
          bench.atMost(
              "Erlang service, 150 nodes over 15", nanoseconds(150, 2) / nanoseconds(15, 2), 3);
        });
  }

  /** Builds and starts the ring. */
  @Setup
  public void start() {
    List<NetworkNode> ring =
        IntStream.range(0, nodes)
            .mapToObj(
                i ->
                    NetworkNode.of("q" + i, Gamma.erlang(phases, 0.25))
                        .withArrivals(new Exponential(1))
                        .withNext("q" + (i + 1) % nodes, 0.3)
                        .withNext("q" + (i + 2) % nodes, 0.2))
            .toList();
    simulation = new NetworkSimulator(new NetworkModel(ring, Ties.DEPARTURE_FIRST)).open();
    importance =
        simulation.observe(
            Expression.parse(
                IntStream.range(0, nodes)
                    .mapToObj(i -> "q" + i + " / " + (nodes - i))
                    .collect(Collectors.joining(" + "))));
    simulation.start(RandomStream.of(1, "benchmark", 0));
  }

  /** One split: two retrials, and the trial that goes on. */
  @Benchmark
  @OperationsPerInvocation(TRIALS * TRIAL_EVENTS)
  public double split() {
    double sum = 0;
    simulation.save();
    for (int retrial = 1; retrial < TRIALS; retrial++) {
      simulation.redraw();
      sum += trial();
      simulation.restore();
    }
    simulation.discard();
    return sum + trial();
  }

  private double trial() {
    double sum = 0;
    for (int event = 0; event < TRIAL_EVENTS; event++) {
      simulation.advance(Double.POSITIVE_INFINITY);
      sum += importance.getAsDouble();
    }
    return sum;
  }

  private static double nanoseconds(int nodes, int phases) {
    try {
      RunResult result =
          new Runner(
                  new OptionsBuilder()
                      .include(NetworkSizeBenchmark.class.getName())
                      .param("nodes", Integer.toString(nodes))
                      .param("phases", Integer.toString(phases))
                      .verbosity(VerboseMode.SILENT)
                      .shouldFailOnError(true)
                      .build())
              .runSingle();
      double score = result.getPrimaryResult().getScore();
      System.out.printf(
          Locale.ROOT, "  %d nodes, %d phases: %.3g ns an event%n", nodes, phases, score);
      return score;
    } catch (RunnerException e) {
      throw new IllegalStateException(e);
    }
  }
}
