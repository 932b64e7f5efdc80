package org.longshot.internal.law;

import static org.apache.commons.math3.special.Beta.logBeta;
import static org.apache.commons.math3.special.Beta.regularizedBeta;

import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.longshot.internal.random.RandomStream;

/** The beta law on (0, 1), with density proportional to x^(alpha − 1) (1 − x)^(beta − 1). */
public record Beta(double alpha, double beta) implements Law {
  /** Checks the shapes. */
  public Beta {
    Parameters.positive("the beta law's alpha", alpha);
    Parameters.positive("the beta law's beta", beta);
  }

  @Override
  public double sample(RandomStream random) {
    return ChengBetaSampler.of(random, alpha, beta).sample();
  }

  @Override
  public double sampleAbove(double bound, RandomStream random) {
    Tails.requirePossible(bound < 1, this, bound);
    return Tails.above(this, bound, 1, random);
  }

  @Override
  public double logSurvival(double x) {
    if (x <= 0 || x >= 1) {
      return x <= 0 ? 0 : Tails.NEVER;
    }
    if (x < (alpha + 1) / (alpha + beta + 2)) {
      return Math.log1p(-regularizedBeta(x, alpha, beta));
    }
    double plain = regularizedBeta(1 - x, beta, alpha);
    if (plain > 1e-280) {
      return Math.log(plain);
    }
    // The hypergeometric series of the incomplete beta function, whose terms fall quickly here.
    double sum = 1;
    double term = 1;
    for (int n = 0; term > 1e-16 * sum; n++) {
      term *= (alpha + beta + n) / (beta + 1 + n) * (1 - x);
      sum += term;
    }
    return logDensity(x) + Math.log(x * (1 - x) * sum / beta);
  }

  @Override
  public double logDensity(double x) {
    if (x < 0 || x > 1) {
      return Tails.NEVER;
    }
    return (alpha == 1 ? 0 : (alpha - 1) * Math.log(x))
        + (beta == 1 ? 0 : (beta - 1) * Math.log1p(-x))
        - logBeta(alpha, beta);
  }

  @Override
  public boolean discrete() {
    return false;
  }

  @Override
  public double mean() {
    return alpha / (alpha + beta);
  }

  @Override
  public double variance() {
    return mean() * (1 - mean()) / (alpha + beta + 1);
  }
}
