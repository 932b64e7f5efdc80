package org.longshot.internal.law;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.internal.random.RandomStream;

/**
 * An empirical law whose distribution function joins points by straight lines.
 *
 * @param values strictly rising
 * @param cumulative P(X ≤ value) for each: never falling, from 0 to 1
 */
public record PiecewiseLinear(double[] values, double[] cumulative) implements Law {
  /** Checks and copies the points. */
  public PiecewiseLinear {
    values = values.clone();
    cumulative = cumulative.clone();
    if (values.length < 2 || values.length != cumulative.length) {
      throw new InvalidStudyException(
          "an empirical law needs at least 2 values and a cumulative probability for each, not "
              + values.length
              + " and "
              + cumulative.length);
    }
    String probability = "a cumulative probability";
    Parameters.finite("an empirical value", values[0]);
    Parameters.check(cumulative[0] == 0, probability, "start at 0", cumulative[0]);
    for (int i = 1; i < values.length; i++) {
      Parameters.finite("an empirical value", values[i]);
      Parameters.check(values[i] > values[i - 1], "an empirical value", "rise", values[i]);
      Parameters.check(
          cumulative[i] >= cumulative[i - 1], probability, "never fall", cumulative[i]);
    }
    double last = cumulative[cumulative.length - 1];
    Parameters.check(last == 1, probability, "end at 1", last);
  }

  @Override
  public double sample(RandomStream random) {
    return withSurvival(random.nextDouble());
  }

  @Override
  public double sampleAbove(double bound, RandomStream random) {
    double survival = survival(bound);
    Tails.requirePossible(survival > 0, this, bound);
    return Tails.beyond(bound, withSurvival(survival * random.nextDouble()));
  }

  @Override
  public double logSurvival(double x) {
    return Math.log(survival(x));
  }

  @Override
  public double logDensity(double x) {
    if (x < values[0] || x > values[values.length - 1]) {
      return Tails.NEVER;
    }
    return Math.log(density(pieceAt(x)));
  }

  @Override
  public boolean discrete() {
    return false;
  }

  @Override
  public double mean() {
    double sum = 0;
    for (int i = 1; i < values.length; i++) {
      sum += (cumulative[i] - cumulative[i - 1]) * (values[i] + values[i - 1]) / 2;
    }
    return sum;
  }

  @Override
  public double variance() {
    double mean = mean();
    double sum = 0;
    for (int i = 1; i < values.length; i++) {
      double a = values[i - 1] - mean;
      double b = values[i] - mean;
      sum += (cumulative[i] - cumulative[i - 1]) * (a * a + a * b + b * b) / 3;
    }
    return sum;
  }

  @Override
  public double[] values() {
    return values.clone();
  }

  @Override
  public double[] cumulative() {
    return cumulative.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PiecewiseLinear that
        && Arrays.equals(values, that.values)
        && Arrays.equals(cumulative, that.cumulative);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(values) + Arrays.hashCode(cumulative);
  }

  @Override
  public String toString() {
    return "PiecewiseLinear" + Arrays.toString(values) + Arrays.toString(cumulative);
  }

  /** The place of the right end of the piece that holds x. */
  private int pieceAt(double x) {
    int found = Arrays.binarySearch(values, x);
    return Math.min(values.length - 1, Math.max(1, found >= 0 ? found + 1 : -found - 1));
  }

  private double density(int piece) {
    return (cumulative[piece] - cumulative[piece - 1]) / (values[piece] - values[piece - 1]);
  }

  private double survival(double x) {
    if (x <= values[0] || x >= values[values.length - 1]) {
      return x <= values[0] ? 1 : 0;
    }
    int piece = pieceAt(x);
    return Math.min(1, 1 - cumulative[piece] + density(piece) * (values[piece] - x));
  }

  private double withSurvival(double survival) {
    int piece = 1;
    while (piece < values.length - 1 && 1 - cumulative[piece] >= survival) {
      piece++;
    }
    return values[piece] - (survival - (1 - cumulative[piece])) / density(piece);
  }
}
