package org.longshot.internal.benchmarks;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.longshot.internal.study.Stopping;
import org.longshot.study.internal.reader.StudySource;

/**
 * The events that {@code auto} needs for the {@link Ways}. One that ends at its budget counts so.
 */
public final class WaysEventsBenchmark {
  private static final Stopping BUDGET = new Stopping(0.1, null, Long.MAX_VALUE, 50_000_000);

  private WaysEventsBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] args) {
    Bench.run(
        args,
        bench -> {
          List<Double> mild = new ArrayList<>();
          List<Double> hard = new ArrayList<>();
          for (Ways.Way way : Ways.all(bench)) {
            StudySource study = StudySource.of(way.file(), System.err::println);
            double events = bench.timeToAnswer(way.name(), study, way.exact(), BUDGET).events();
            (way.mild() ? mild : hard).add(events);
            if (way.name().equals("fig-breakdowns")) {
              bench.atMost("events of fig-breakdowns", events, 1e6);
            }
          }
          bench.atMost("events of the " + mild.size() + " mild studies", mean(mild), 1e6);
          bench.atMost("events of the other " + hard.size(), mean(hard), 5e6);
        });
  }

  static double mean(List<Double> values) {
    return StatUtils.geometricMean(values.stream().mapToDouble(value -> value).toArray());
  }
}
