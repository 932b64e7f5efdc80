package org.longshot.internal.stats;

/** A sum of non-negative terms whose magnitudes need not fit a double. */
public final class LogSum {
  private static final double HEADROOM = 200;

  private double logUnit = Double.NEGATIVE_INFINITY;
  private double sum;

  /** Adds {@code factor} · exp({@code logWeight}). */
  public void add(double logWeight, double factor) {
    if (factor == 0 || logWeight == Double.NEGATIVE_INFINITY) {
      return;
    }
    if (logWeight > logUnit + HEADROOM) {
      sum *= Math.exp(logUnit - logWeight);
      logUnit = logWeight;
    }
    sum += factor * Math.exp(logWeight - logUnit);
  }

  /** The natural logarithm of the sum; minus infinity if it is empty. */
  public double log() {
    return logUnit + Math.log(sum);
  }

  /** ln(exp(a) + exp(b)). */
  public static double of(double a, double b) {
    double high = Math.max(a, b);
    return Double.isInfinite(high) ? high : high + Math.log1p(Math.exp(Math.min(a, b) - high));
  }
}
