package org.longshot.internal.benchmarks;

/** Two repairable systems with nothing tuned by hand, against the baseline's time for L = 60. */
public final class DependabilityBenchmark {
  /** From the Markov chain in {@code org.longshot.analytic.ComputingSystem}. */
  private static final double COMPUTING_SYSTEM = 4.307e-11;

  private DependabilityBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] args) {
    Bench.run(
        args,
        bench -> {
          double baseline = bench.baseline(60).seconds();
          for (String method : new String[] {"auto", "restart"}) {
            Timing computing =
                bench.timeToAnswer(
                    "computing system, " + method,
                    bench.example("computing-system", "method=" + method),
                    COMPUTING_SYSTEM);
            bench.atMost("time over the baseline's", computing.seconds() / baseline, 10);
            Timing pumps =
                bench.timeToAnswer(
                    "consecutive pumps, " + method,
                    bench.example("consecutive-pumps", "method=" + method),
                    Double.NaN);
            bench.atMost("time over the baseline's", pumps.seconds() / baseline, 30);
          }
        });
  }
}
