package org.longshot.internal.law;

import org.longshot.internal.random.RandomStream;

/**
 * The geometric law: P(X = least + k) = p (1 − p)^k for k = 0, 1, 2, …
 *
 * @param probability p, the chance of success at each trial
 * @param least 1 to count the trials, 0 to count the failures
 */
public record Geometric(double probability, int least) implements Law {
  /** Checks the parameters. */
  public Geometric {
    Parameters.check(
        probability > 0 && probability <= 1,
        "the geometric probability",
        "be above 0 and at most 1",
        probability);
    Parameters.check(least >= 0, "the least geometric value", "be at least 0", least);
  }

  /** The number of trials up to the first success, with mean 1 / probability. */
  public Geometric(double probability) {
    this(probability, 1);
  }

  @Override
  public double sample(RandomStream random) {
    return least + failures(random);
  }

  @Override
  public double sampleAbove(double bound, RandomStream random) {
    Tails.requirePossible(probability < 1 || least > bound, this, bound);
    return Math.max(least, Math.floor(bound) + 1) + failures(random);
  }

  @Override
  public double logSurvival(double x) {
    return x < least ? 0 : (Math.floor(x) - least + 1) * Math.log1p(-probability);
  }

  @Override
  public double logDensity(double x) {
    if (x < least || x != Math.floor(x)) {
      return Tails.NEVER;
    }
    return Math.log(probability) + logSurvival(x - 1);
  }

  @Override
  public boolean discrete() {
    return true;
  }

  @Override
  public double mean() {
    return least + (1 - probability) / probability;
  }

  @Override
  public double variance() {
    return (1 - probability) / (probability * probability);
  }

  private double failures(RandomStream random) {
    return Math.floor(random.nextExponential() / -Math.log1p(-probability));
  }
}
