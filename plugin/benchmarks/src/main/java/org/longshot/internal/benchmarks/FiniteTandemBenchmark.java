package org.longshot.internal.benchmarks;

/** The tandem benchmark of splitting tools, with buffers of 20. */
public final class FiniteTandemBenchmark {
  private FiniteTandemBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] args) {
    Bench.run(
        args,
        bench -> {
          Timing before =
              bench.timeToAnswer(
                  "full before empty", bench.example("finite-tandem-before"), 2.990187e-13);
          Timing steady =
              bench.timeToAnswer(
                  "steady state", bench.example("finite-tandem-steady"), 1.464318e-10);
          double baseline = bench.baseline(30).seconds();
          bench.atMost(
              "full before empty, time over the baseline's", before.seconds() / baseline, 12);
          bench.atMost("steady state, time over the baseline's", steady.seconds() / baseline, 12);
        });
  }
}
