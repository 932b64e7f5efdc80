package org.longshot.internal.law;

import org.longshot.internal.random.RandomStream;

/** The continuous uniform law between two different numbers. */
public record Uniform(double low, double high) implements Law {
  /** Checks the ends. */
  public Uniform {
    Parameters.finite("the uniform low", low);
    Parameters.finite("the uniform high", high);
    Parameters.check(high > low, "the uniform high", "be above the low of " + low, high);
  }

  @Override
  public double sample(RandomStream random) {
    return low + (high - low) * random.nextDouble();
  }

  @Override
  public double sampleAbove(double bound, RandomStream random) {
    Tails.requirePossible(high > bound, this, bound);
    double from = Math.max(low, bound);
    return Tails.beyond(bound, from + (high - from) * random.nextDouble());
  }

  @Override
  public double logSurvival(double x) {
    if (x >= high) {
      return Tails.NEVER;
    }
    double below = Math.max(0, x - low) / (high - low);
    return below < 0.5 ? Math.log1p(-below) : Math.log((high - x) / (high - low));
  }

  @Override
  public double logDensity(double x) {
    return x < low || x > high ? Tails.NEVER : -Math.log(high - low);
  }

  @Override
  public boolean discrete() {
    return false;
  }

  @Override
  public double mean() {
    return (low + high) / 2;
  }

  @Override
  public double variance() {
    return (high - low) * (high - low) / 12;
  }
}
