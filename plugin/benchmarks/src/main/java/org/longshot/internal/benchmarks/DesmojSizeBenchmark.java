package org.longshot.internal.benchmarks;

import static org.longshot.internal.benchmarks.DesmojModel.LOAD;
import static org.longshot.internal.benchmarks.DesmojModel.ROOM;

import java.util.function.LongToDoubleFunction;
import org.longshot.benchmarks.internal.BusyBuffer;
import org.longshot.benchmarks.internal.SortingBuffer;
import org.longshot.internal.restart.RestartEstimator;
import org.longshot.internal.restart.RestartOptions;

/** The cost of an event under RESTART, with its saves and redraws, as a model grows. */
public final class DesmojSizeBenchmark {
  private DesmojSizeBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] args) {
    Bench.run(
        args,
        bench -> {
          compare(bench, "1,000 / 10 pending events", BusyBuffer.class, 1_000, 10);
          compare(bench, "10,000 / 100 sorted entries", SortingBuffer.class, 10_000, 100);
        });
  }

  private static void compare(Bench bench, String label, Class<?> type, int large, int small) {
    double ratio = bench.warmRatio(label, cost(bench, type, large), cost(bench, type, small));
    bench.atMost("cost of an event with saves, " + label, ratio, 3);
  }

  /** In nanoseconds. */
  private static LongToDoubleFunction cost(Bench bench, Class<?> type, int size) {
    DesmojModel model = new DesmojModel(bench, type, "packets >= " + ROOM, LOAD, 1, ROOM, size);
    RestartEstimator restart = new RestartEstimator(RestartOptions.DEFAULT);
    return seed -> 1e9 / model.spend(restart, 2_000_000, seed).eventsPerSecond();
  }
}
