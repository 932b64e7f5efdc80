package org.longshot.internal.benchmarks;

import java.util.List;
import org.longshot.study.internal.reader.StudySource;

/**
 * The six tandems of Villén-Altamirano, "RESTART simulation of networks of queues with Erlang
 * service times".
 */
public final class ErlangTandemBenchmark {
  private static final List<Row> ROWS =
      List.of(
          new Row("1/5", "1/4", 2, 24, 1.847e-15), new Row("1/5", "1/4", 3, 21, 3.160e-15),
          new Row("1/3", "1/2", 2, 20, 2.377e-15), new Row("1/3", "1/2", 3, 16, 1.069e-15),
          new Row("2/3", "1/2", 2, 18, 2.853e-15), new Row("2/3", "1/2", 3, 13, 6.751e-15));

  private ErlangTandemBenchmark() {}

  private record Row(String first, String second, int phases, int level, double exact) {
    Timing time(Bench bench) {
      StudySource study =
          bench.example(
              "erlang-tandem",
              "load1=" + first,
              "load2=" + second,
              "phases=" + phases,
              "measure.level=" + level,
              "method=restart");
      return bench.timeToAnswer(
          "loads " + first + " and " + second + ", " + phases + " phases", study, exact);
    }
  }

  /** Runs the benchmark. */
  public static void main(String[] args) {
    Bench.run(
        args,
        bench -> {
          double slowest =
              ROWS.stream()
                  .mapToDouble(row -> row.time(bench).eventsPerSecond())
                  .min()
                  .orElseThrow();
          bench.atLeast(
              "slowest row, events/s over the baseline's",
              slowest / bench.baseline(30).eventsPerSecond(),
              0.25);
        });
  }
}
