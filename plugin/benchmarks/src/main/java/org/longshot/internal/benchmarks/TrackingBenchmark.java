package org.longshot.internal.benchmarks;

import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.longshot.Bias;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sampling.SamplingOptions;
import org.longshot.internal.sampling.SamplingScheme;
import org.longshot.internal.sampling.SourceBias;
import org.longshot.internal.sampling.SteeredPlan;
import org.longshot.internal.sampling.Throttle;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.Study;
import org.longshot.study.internal.reader.LoadedStudy;

/**
 * What tracking the likelihood ratio adds to an event of a DESMO-J model. The same long trial runs
 * in turn with no steering at all, and as a block in which every draw is biased and weighed.
 */
public final class TrackingBenchmark {
  private static final int ROUNDS = 40;
  private static final int WARM_ROUNDS = 15;
  private static final double HORIZON = 100_000;

  private TrackingBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] args) {
    Bench.run(
        args,
        bench -> {
          String measure = "measure={kind: within, time: " + HORIZON + ", event: packets >= 51}";
          try (LoadedStudy file =
                  LoadedStudy.read(bench.example("mm1-50", measure), bench.desmoj());
              Simulation simulation = file.simulator().open()) {
            double ratio = ratio(file.study(Stopping.DEFAULT, 1, 1), simulation);
            bench.atMost(
                "time of a tracked event over a plain one on " + file.simulator().host(),
                ratio,
                1.25);
          }
        });
  }

  private static double ratio(Study study, Simulation simulation) {
    List<SourceBias> biases =
        List.of(
            SourceBias.of("gap", Bias.Kind.SCALE, 0.999),
            SourceBias.of("service", Bias.Kind.SCALE, 1.001));
    SamplingScheme course =
        new SamplingScheme(
            null, List.of(biases), Throttle.AT_ONCE, SamplingOptions.DEFAULT_MAX_CYCLE_EVENTS);
    Plan.Sampler tracked =
        new SteeredPlan("explicit", course, 0, 1, 1, 1, List.of())
            .sampler(study, simulation, new Cancellation());
    double[] ratios = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      RandomStream random = RandomStream.of(1, "benchmark", round);
      double plain =
          secondsPerEvent(
              simulation,
              () -> {
                simulation.start(random);
                for (boolean more = true; more; ) {
                  more = simulation.advance(HORIZON);
                }
              });
      ratios[round] = secondsPerEvent(simulation, () -> tracked.run(random)) / plain;
    }
    return new Median().evaluate(ratios, WARM_ROUNDS, ROUNDS - WARM_ROUNDS);
  }

  private static double secondsPerEvent(Simulation simulation, Runnable work) {
    long events = simulation.events();
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9 / (double) (simulation.events() - events);
  }
}
