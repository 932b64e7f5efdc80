package org.longshot.analytic;

/** Checks of arguments and results. None lets NaN through. */
final class Require {
  /** Below this, terms lost to underflow could reach the digits that count. */
  private static final double SMALLEST_RESULT = 1e-290;

  private Require() {}

  static double positive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(name + " must be positive and finite, not " + value);
    }
    return value;
  }

  static double nonNegative(String name, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(name + " must be finite and at least 0, not " + value);
    }
    return value;
  }

  static int atLeast(String name, int value, int least) {
    if (value < least) {
      throw new IllegalArgumentException(name + " must be at least " + least + ", not " + value);
    }
    return value;
  }

  static int between(String name, int value, int least, int most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          name + " must lie between " + least + " and " + most + ", not " + value);
    }
    return value;
  }

  /** A copy of probabilities that add up to 1. */
  static double[] distribution(String name, double[] probabilities) {
    double sum = 0;
    for (double probability : probabilities) {
      sum += nonNegative("each of " + name, probability);
    }
    if (Math.abs(sum - 1) > 1e-9) {
      throw new IllegalArgumentException(name + " must add up to 1, not " + sum);
    }
    return probabilities.clone();
  }

  static void states(double count, int limit) {
    if (count > limit) {
      throw new IllegalArgumentException(
          "the chain would have " + Math.round(count) + " states or more; the limit is " + limit);
    }
  }

  /** A result that is known to be positive, unless doubles could not carry it. */
  static double representable(double result) {
    if (!(result >= SMALLEST_RESULT && Double.isFinite(result))) {
      throw new ArithmeticException(
          "the result lies below " + SMALLEST_RESULT + ", beyond the range of this solver");
    }
    return result;
  }
}
