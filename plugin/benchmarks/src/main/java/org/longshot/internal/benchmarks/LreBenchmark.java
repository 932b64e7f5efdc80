package org.longshot.internal.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.StudyResult;
import org.longshot.lre.LreEvaluator;
import org.longshot.study.internal.reader.StudySource;

/**
 * RESTART/LRE against Table 1 of Görg and Schreiber, "The RESTART/LRE method for rare event
 * simulation", and the cost of one observation.
 */
public final class LreBenchmark {
  private static final int VALUES = 1 << 16;
  private static final int PASSES = 200;

  private LreBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] args) {
    Bench.run(
        args,
        bench -> {
          trials(bench, 22, 2.70e6);
          trials(bench, 51, 1.39e7);
          double few = observation(bench, 10);
          double many = observation(bench, 10_000);
          bench.atMost("an observation with 10,000 levels, time over that with 10", many / few, 2);
        });
  }

  private static void trials(Bench bench, int room, double papers) {
    StudySource source =
        bench.example(
            "buffer-sizing",
            "model.network.packets.capacity=" + room,
            "measure.level=" + room,
            "method.error-limit=0.03");
    List<Double> trials = new ArrayList<>();
    String label = "M/M/1/" + (room - 1) + " to d = 0.03";
    bench.median(
        label,
        seed -> {
          StudyResult result = bench.run(source, Stopping.DEFAULT, seed);
          trials.add(
              result.details().get("trials") instanceof Long count
                  ? count.doubleValue()
                  : Double.NaN);
          return Timing.of(result.seconds(), result.events());
        });
    bench.atMost(label + ", most trials over the paper's", Collections.max(trials) / papers, 1.5);
  }

  /** The time for a sequence that jumps across a third of the levels in an average step. */
  private static double observation(Bench bench, int levels) {
    double[] values = RandomStream.of(1, "benchmark", 0).doubles(VALUES).toArray();
    return bench
        .median(
            "observations with " + levels + " levels",
            seed -> {
              LreEvaluator evaluator = LreEvaluator.onGrid(1.0 / levels, 1, 1.0 / levels);
              long start = System.nanoTime();
              for (int pass = 0; pass < PASSES; pass++) {
                for (double value : values) {
                  evaluator.accept(value);
                }
              }
              return Timing.of(
                  (System.nanoTime() - start) / 1e9, (double) evaluator.observations());
            })
        .seconds();
  }
}
