package org.longshot.internal.law;

import org.longshot.internal.random.RandomStream;

/** The law of a constant. */
public record Deterministic(double value) implements Law {
  /** Checks the value. */
  public Deterministic {
    Parameters.finite("the deterministic value", value);
  }

  @Override
  public double sample(RandomStream random) {
    return value;
  }

  @Override
  public double sampleAbove(double bound, RandomStream random) {
    Tails.requirePossible(value > bound, this, bound);
    return value;
  }

  @Override
  public double logSurvival(double x) {
    return x < value ? 0 : Tails.NEVER;
  }

  @Override
  public double logDensity(double x) {
    return x == value ? 0 : Tails.NEVER;
  }

  @Override
  public boolean discrete() {
    return true;
  }

  @Override
  public double mean() {
    return value;
  }

  @Override
  public double variance() {
    return 0;
  }
}
