package org.longshot.analytic;

/** Arithmetic on numbers that are held as natural logarithms. */
final class Logs {
  static final double ZERO = Double.NEGATIVE_INFINITY;

  private Logs() {}

  /** ln(e^a + e^b). */
  static double add(double a, double b) {
    double high = Math.max(a, b);
    return high == ZERO ? ZERO : high + Math.log1p(Math.exp(Math.min(a, b) - high));
  }

  /** The logarithm of the sum of the terms from {@code from} up to but excluding {@code to}. */
  static double sum(double[] terms, int from, int to) {
    double sum = ZERO;
    for (int i = from; i < to; i++) {
      sum = add(sum, terms[i]);
    }
    return sum;
  }

  /** The same weights, scaled to add up to 1. */
  static double[] normalised(double[] weights) {
    double total = sum(weights, 0, weights.length);
    double[] scaled = new double[weights.length];
    for (int i = 0; i < weights.length; i++) {
      scaled[i] = weights[i] - total;
    }
    return scaled;
  }
}
