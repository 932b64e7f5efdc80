package org.longshot.internal.law;

import org.longshot.internal.random.RandomStream;

/** The Weibull law: P(X &gt; x) = exp(−(x / scale)^shape). */
public record Weibull(double shape, double scale) implements Law {
  /** Checks the parameters. */
  public Weibull {
    Parameters.positive("the Weibull shape", shape);
    Parameters.positive("the Weibull scale", scale);
  }

  /** The Weibull law with this mean: scale = mean / Γ(1 + 1 / shape). */
  public static Weibull ofMean(double shape, double mean) {
    Parameters.positive("the Weibull shape", shape);
    return new Weibull(shape, Parameters.positive("the Weibull mean", mean) / moment(1, shape));
  }

  @Override
  public double sample(RandomStream random) {
    return scale * Math.pow(random.nextExponential(), 1 / shape);
  }

  @Override
  public double sampleAbove(double bound, RandomStream random) {
    return Tails.beyond(
        bound, scale * Math.pow(random.nextExponential() - logSurvival(bound), 1 / shape));
  }

  @Override
  public double logSurvival(double x) {
    return x <= 0 ? 0 : -Math.pow(x / scale, shape);
  }

  @Override
  public double logDensity(double x) {
    if (x < 0 || x == Double.POSITIVE_INFINITY) {
      return Tails.NEVER;
    }
    double power = shape == 1 ? 0 : (shape - 1) * Math.log(x / scale);
    return Math.log(shape / scale) + power + logSurvival(x);
  }

  @Override
  public boolean discrete() {
    return false;
  }

  @Override
  public boolean heavyTailed() {
    return shape < 1;
  }

  @Override
  public double mean() {
    return scale * moment(1, shape);
  }

  @Override
  public double variance() {
    return scale * scale * moment(2, shape) - mean() * mean();
  }

  private static double moment(int order, double shape) {
    return Math.exp(Tails.logGamma(1 + order / shape));
  }
}
