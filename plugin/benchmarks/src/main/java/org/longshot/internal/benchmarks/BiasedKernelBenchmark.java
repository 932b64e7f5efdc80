package org.longshot.internal.benchmarks;

import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.StudyResult;

/** The kernel's events per second under state-dependent biases, pilots included. */
public final class BiasedKernelBenchmark {
  /** About a million cycles; the precision is out of reach. */
  private static final Stopping STOPPING = new Stopping(1e-5, null, 5000);

  private BiasedKernelBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] args) {
    Bench.run(
        args,
        bench -> {
          double baseline = bench.baseline(30).eventsPerSecond();
          for (String bias : new String[] {"state-dependent", "cross-entropy"}) {
            Timing own =
                bench.median(
                    "bias " + bias,
                    seed -> {
                      StudyResult result =
                          bench.run(
                              bench.example("population-overflow", "method.bias=" + bias),
                              STOPPING,
                              seed);
                      return Timing.of(result.seconds(), result.events());
                    });
            bench.atLeast(
                bias + ", events per second over the baseline's",
                own.eventsPerSecond() / baseline,
                1.0 / 3);
          }
        });
  }
}
