package org.longshot.internal.windows;

import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;

/** Knots on one feature, between which a table is interpolated. Beyond them it is constant. */
@SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares the knots.
record Axis(int feature, double[] knots) implements Encodable {
  /**
   * At most so many knots, half spread over the sorted sample and half over its distinct values.
   */
  static Axis of(int feature, double[] sorted, int most) {
    double[] distinct = distinct(sorted);
    if (distinct.length <= most) {
      return new Axis(feature, distinct);
    }
    // The very ends of a continuous sample are outliers.
    int trim = distinct.length / 500;
    TreeSet<Double> knots =
        new TreeSet<>(List.of(distinct[trim], distinct[distinct.length - 1 - trim]));
    int half = most / 2;
    for (int i = 1; i < half; i++) {
      knots.add(sorted[(int) ((long) i * sorted.length / half)]);
    }
    int rest = distinct.length > sorted.length / 4 ? 0 : most - knots.size();
    for (int i = 1; i <= rest; i++) {
      knots.add(distinct[(int) ((long) i * distinct.length / (rest + 1))]);
    }
    for (int i = 1; rest == 0 && i < half; i++) {
      knots.add(distinct[(int) ((i - 0.5) * distinct.length / (half - 1))]);
    }
    return new Axis(feature, knots.stream().mapToDouble(knot -> knot).toArray());
  }

  static Axis even(int feature, double low, double high, int knots) {
    return new Axis(
        feature,
        IntStream.range(0, knots).mapToDouble(i -> low + (high - low) * i / (knots - 1)).toArray());
  }

  static double[] distinct(double[] sorted) {
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
        .mapToDouble(i -> sorted[i] + 0.0)
        .toArray();
  }

  /** The value between two neighbouring entries of a table. */
  static double interpolate(double[] table, int offset, double position) {
    int cell = (int) position;
    double part = position - cell;
    double low = table[offset + cell];
    return part == 0 ? low : low + part * (table[offset + cell + 1] - low);
  }

  int size() {
    return knots.length;
  }

  /** The number of the knot at or below a value, plus the part of the way to the next. */
  double position(double value) {
    int low = 0;
    int high = knots.length - 1;
    if (value <= knots[low] || value >= knots[high]) {
      return value <= knots[low] ? low : high;
    }
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (knots[middle] <= value) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low + (value - knots[low]) / (knots[high] - knots[low]);
  }

  @Override
  public Entries encode() {
    return new Entries().put("feature", feature).put("knots", knots);
  }

  static Axis decode(Decoder in) {
    return new Axis(in.get("feature").count(), in.get("knots").reals());
  }
}
