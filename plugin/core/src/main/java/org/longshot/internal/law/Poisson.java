package org.longshot.internal.law;

import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.longshot.internal.random.RandomStream;

/** The Poisson law: P(X = k) = exp(−mean) mean^k / k!. */
public record Poisson(double mean) implements Law {
  private static final double LARGEST_MEAN = 1e9;

  /** Checks the mean. */
  public Poisson {
    Parameters.check(
        mean > 0 && mean <= LARGEST_MEAN, "the Poisson mean", "be above 0 and at most 1e9", mean);
  }

  @Override
  public double sample(RandomStream random) {
    return PoissonSampler.of(random, mean).sample();
  }

  @Override
  public double sampleAbove(double bound, RandomStream random) {
    while (Math.floor(bound) + 1 <= mean) {
      double x = sample(random);
      if (x > bound) {
        return x;
      }
    }
    double k = Math.max(0, Math.floor(bound) + 1);
    double share = Math.exp(logDensity(k) - logSurvival(k - 1));
    for (double left = random.nextDouble() - share; left > 0 && share > 0; left -= share) {
      k++;
      share *= mean / k;
    }
    return k;
  }

  @Override
  public double logSurvival(double x) {
    if (x == Double.POSITIVE_INFINITY) {
      return Tails.NEVER;
    }
    return x < 0 ? 0 : Tails.logLowerGamma(Math.floor(x) + 1, mean);
  }

  @Override
  public double logDensity(double x) {
    if (x < 0 || x != Math.floor(x) || x == Double.POSITIVE_INFINITY) {
      return Tails.NEVER;
    }
    return x * Math.log(mean) - mean - Tails.logGamma(x + 1);
  }

  @Override
  public boolean discrete() {
    return true;
  }

  @Override
  public double variance() {
    return mean;
  }
}
