package org.longshot.internal.law;

import org.longshot.internal.random.RandomStream;

/**
 * The law whose density rises in a line from {@code low} to {@code mode} and falls to {@code high}.
 */
public record Triangular(double low, double mode, double high) implements Law {
  /** Checks the corners. */
  public Triangular {
    Parameters.finite("the triangular low", low);
    Parameters.finite("the triangular high", high);
    Parameters.check(high > low, "the triangular high", "be above the low of " + low, high);
    Parameters.check(
        mode >= low && mode <= high, "the triangular mode", "lie from low to high", mode);
  }

  @Override
  public double sample(RandomStream random) {
    return withSurvival(random.nextDouble());
  }

  @Override
  public double sampleAbove(double bound, RandomStream random) {
    Tails.requirePossible(high > bound, this, bound);
    return Tails.beyond(bound, withSurvival(survival(bound) * random.nextDouble()));
  }

  @Override
  public double logSurvival(double x) {
    return Math.log(survival(x));
  }

  @Override
  public double logDensity(double x) {
    if (x < low || x > high) {
      return Tails.NEVER;
    }
    double height = x < mode ? (x - low) / (mode - low) : (high - x) / (high - mode);
    return Math.log(2 * (x == mode ? 1 : height) / (high - low));
  }

  @Override
  public boolean discrete() {
    return false;
  }

  @Override
  public double mean() {
    return (low + mode + high) / 3;
  }

  @Override
  public double variance() {
    double rise = mode - low;
    double fall = high - mode;
    return (rise * rise + rise * fall + fall * fall) / 18;
  }

  private double survival(double x) {
    if (x <= low || x >= high) {
      return x <= low ? 1 : 0;
    }
    return x < mode
        ? ((high - mode) + (mode - x) * (1 + (x - low) / (mode - low))) / (high - low)
        : (high - x) * (high - x) / ((high - low) * (high - mode));
  }

  private double withSurvival(double survival) {
    return survival * (high - low) > high - mode
        ? low + Math.sqrt((1 - survival) * (high - low) * (mode - low))
        : high - Math.sqrt(survival * (high - low) * (high - mode));
  }
}
