package org.longshot.internal.windows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Evenly spaced states of plain runs, with their times. */
final class Sample {
  private static final int MOST = 4096;

  private final List<double[]> rows = new ArrayList<>();
  private final List<Double> times = new ArrayList<>();
  private long seen;
  private long stride = 1;

  void add(double[] features, double time) {
    if (seen++ % stride == 0) {
      rows.add(features.clone());
      times.add(time);
      if (rows.size() == MOST) {
        for (int i = 0; i < MOST / 2; i++) {
          rows.set(i, rows.get(2 * i));
          times.set(i, times.get(2 * i));
        }
        rows.subList(MOST / 2, MOST).clear();
        times.subList(MOST / 2, MOST).clear();
        stride *= 2;
      }
    }
  }

  /** Gives the states that have been taken a new feature of the clock. */
  void fill(int feature, Feature ofClock) {
    for (int i = 0; i < rows.size(); i++) {
      rows.set(i, Arrays.copyOf(rows.get(i), feature + 1));
      rows.get(i)[feature] = ofClock.at(times.get(i));
    }
  }

  /** The states, each with so many features. */
  List<double[]> rows(int features) {
    return rows.stream().map(row -> Arrays.copyOf(row, features)).toList();
  }

  /** A feature's values in the order of the runs; 0 from before it was known. */
  double[] column(int feature) {
    return rows.stream().mapToDouble(row -> feature < row.length ? row[feature] : 0).toArray();
  }

  double[] sorted(int feature) {
    return Arrays.stream(column(feature)).sorted().toArray();
  }

  boolean whole(int feature) {
    return Arrays.stream(column(feature)).allMatch(value -> value == Math.rint(value));
  }

  /** Whether a feature follows the clock, as the moment of a recent arrival does. */
  boolean stamp(int feature) {
    double[] values = column(feature);
    int[] known =
        IntStream.range(0, values.length).filter(i -> Double.isFinite(values[i])).toArray();
    double own = spread(Arrays.stream(known).mapToDouble(i -> values[i]).toArray());
    return spread(Arrays.stream(known).mapToDouble(i -> times.get(i) - values[i]).toArray())
        < own / 4;
  }

  /** Whether a feature never both rises and falls within a run. */
  boolean monotone(int feature) {
    return changes(feature, 1) == 0 || changes(feature, -1) == 0;
  }

  /** Whether a feature leaves its past values for good, as a count of customers served does. */
  boolean drifts(int feature) {
    if (monotone(feature)) {
      return changes(feature, 1) + changes(feature, -1) > 2;
    }
    double[] early = quarter(feature, 0);
    double[] late = quarter(feature, 3);
    return widens(feature)
        || quantile(late, 0.05) > quantile(early, 0.95)
        || quantile(late, 0.95) < quantile(early, 0.05);
  }

  /** Whether its largest values grow with the clock, as those of a sum of arrival times do. */
  boolean widens(int feature) {
    double early = quantile(quarter(feature, 0), 0.98);
    return !monotone(feature)
        && !whole(feature)
        && early > 0
        && quantile(quarter(feature, 3), 0.98) > 3 * early
        && quantile(quarter(feature, 3), 0.02) <= early;
  }

  /** A feature's sorted values in one quarter of the times. */
  private double[] quarter(int feature, int which) {
    double[] values = column(feature);
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparing(times::get))
        .skip((long) which * values.length / 4)
        .limit(values.length / 4)
        .mapToDouble(i -> values[i])
        .sorted()
        .toArray();
  }

  private long changes(int feature, int sign) {
    double[] values = column(feature);
    return IntStream.range(1, values.length)
        .filter(i -> times.get(i) > times.get(i - 1) && sign * values[i] > sign * values[i - 1])
        .count();
  }

  /** At most so many of some numbers, evenly spaced. */
  static int[] evenly(int[] all, int most) {
    int count = Math.min(all.length, most);
    return IntStream.range(0, count).map(i -> all[(int) ((long) i * all.length / count)]).toArray();
  }

  static double quantile(double[] sorted, double share) {
    return sorted.length == 0
        ? 0
        : sorted[(int) Math.min(sorted.length - 1, share * sorted.length)];
  }

  static double spread(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    return Math.sqrt(
        Arrays.stream(values).map(value -> (value - mean) * (value - mean)).average().orElse(0));
  }
}
