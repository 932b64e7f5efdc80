package org.longshot.internal.law;

import org.longshot.internal.random.RandomStream;

/** The law of exp(mu + sigma · Z), with Z standard normal. */
public record Lognormal(double mu, double sigma) implements Law {
  /** Checks the parameters. */
  public Lognormal {
    Parameters.finite("the lognormal mu", mu);
    Parameters.positive("the lognormal sigma", sigma);
  }

  /**
   * The lognormal law whose values, not their logarithms, have this mean and standard deviation.
   */
  public static Lognormal ofMean(double mean, double sd) {
    Parameters.positive("the lognormal mean", mean);
    double variation = Parameters.positive("the lognormal sd", sd) / mean;
    double logVariance = Math.log1p(variation * variation);
    return new Lognormal(Math.log(mean) - logVariance / 2, Math.sqrt(logVariance));
  }

  @Override
  public double sample(RandomStream random) {
    return Math.exp(mu + sigma * Tails.normal(random));
  }

  @Override
  public double sampleAbove(double bound, RandomStream random) {
    double z = bound <= 0 ? Tails.normal(random) : Tails.normalAbove(score(bound), random);
    return Tails.beyond(bound, Math.exp(mu + sigma * z));
  }

  @Override
  public double logSurvival(double x) {
    return x <= 0 ? 0 : Tails.logNormal(score(x));
  }

  @Override
  public double logDensity(double x) {
    if (x <= 0) {
      return Tails.NEVER;
    }
    double z = score(x);
    return -z * z / 2 - Math.log(x * sigma) - Tails.LOG_ROOT_TWO_PI;
  }

  @Override
  public boolean discrete() {
    return false;
  }

  @Override
  public boolean heavyTailed() {
    return true;
  }

  @Override
  public double mean() {
    return Math.exp(mu + sigma * sigma / 2);
  }

  @Override
  public double variance() {
    return Math.expm1(sigma * sigma) * mean() * mean();
  }

  private double score(double x) {
    return (Math.log(x) - mu) / sigma;
  }
}
