package org.longshot.internal.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.StudyResult;
import org.longshot.internal.study.StudyRunner;
import org.longshot.study.internal.reader.LoadedStudy;
import org.longshot.study.internal.reader.StudySource;

/**
 * The events that {@code auto} needs for the {@link Ways}, and how often its intervals hold. A
 * study that ends at its budget counts with those events, and as a miss.
 */
public final class WaysEventsBenchmark {
  private static final Stopping BUDGET = new Stopping(0.1, null, Long.MAX_VALUE, 50_000_000);

  private WaysEventsBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] args) {
    Bench.run(
        args,
        bench -> {
          System.out.println("  study | held | converged | estimate / exact | million events");
          List<Row> rows = new ArrayList<>();
          for (Ways.Way way : Ways.all(bench)) {
            Row row = new Row(way, run(bench, way));
            rows.add(row);
            System.out.println("  " + row);
            if (way.name().equals("fig-breakdowns")) {
              bench.atMost("events of fig-breakdowns", row.events(), 1e6);
            }
          }
          events(bench, rows, "mild studies", Ways.Way::mild, 1e6);
          events(bench, rows, "others", way -> !way.mild() && !way.restyled(), 5e6);
          double held = rows.stream().mapToLong(Row::held).sum();
          bench.atMost("misses in per cent", 100 - 100 * held / rows.size() / bench.seeds(), 8);
          bench.atMost(
              "the largest error of a converged result, in half-widths",
              rows.stream().mapToDouble(Row::worst).max().orElse(0),
              3);
        });
  }

  static double mean(List<Double> values) {
    return StatUtils.geometricMean(values.stream().mapToDouble(value -> value).toArray());
  }

  private static List<StudyResult> run(Bench bench, Ways.Way way) {
    StudySource source = StudySource.of(way.file(), System.err::println);
    try (LoadedStudy file = LoadedStudy.read(source, bench.desmoj())) {
      return LongStream.rangeClosed(1, bench.seeds())
          .mapToObj(seed -> new StudyRunner(file.study(BUDGET, seed, 1)).run())
          .toList();
    }
  }

  private static void events(
      Bench bench, List<Row> rows, String label, Predicate<Ways.Way> which, double most) {
    List<Double> events =
        rows.stream().filter(row -> which.test(row.way)).map(Row::events).toList();
    if (!events.isEmpty()) {
      bench.atMost("events of the " + events.size() + " " + label, mean(events), most);
    }
  }

  /** The results of one study. */
  private record Row(Ways.Way way, List<StudyResult> results) {
    double events() {
      return StatUtils.percentile(results.stream().mapToDouble(StudyResult::events).toArray(), 50);
    }

    long held() {
      return converged().stream()
          .filter(result -> result.lower() <= way.exact() && way.exact() <= result.upper())
          .count();
    }

    double worst() {
      return converged().stream()
          .mapToDouble(
              result ->
                  2 * Math.abs(result.estimate() - way.exact()) / (result.upper() - result.lower()))
          .max()
          .orElse(0);
    }

    private List<StudyResult> converged() {
      return results.stream().filter(StudyResult::converged).toList();
    }

    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          "%s | %d | %d | %.3f | %.1f, at most %.1f; off by up to %.1f half-widths",
          way.name(),
          held(),
          converged().size(),
          results.stream().mapToDouble(StudyResult::estimate).average().orElse(0) / way.exact(),
          events() / 1e6,
          results.stream().mapToLong(StudyResult::events).max().orElse(0) / 1e6,
          worst());
    }
  }
}
