package org.longshot.internal.benchmarks;

/** The baseline's own model, with nothing tuned by hand. */
public final class TandemBenchmark {
  private TandemBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] args) {
    Bench.run(
        args,
        bench -> {
          Timing own =
              bench.timeToAnswer("auto, L = 60", bench.example("tandem-second"), Math.pow(3, -60));
          bench.atMost("time over the baseline's", own.seconds() / bench.baseline(60).seconds(), 1);
        });
  }
}
