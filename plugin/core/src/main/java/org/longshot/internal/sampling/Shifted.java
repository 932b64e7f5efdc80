package org.longshot.internal.sampling;

import org.longshot.internal.law.Law;
import org.longshot.internal.random.RandomStream;

/** The law of X + offset. If X is discrete, its values and the offset must be whole. */
record Shifted(Law law, double offset) implements Law {
  @Override
  public double sample(RandomStream random) {
    return law.sample(random) + offset;
  }

  @Override
  public double sampleAbove(double bound, RandomStream random) {
    return Math.max(Math.nextUp(bound), law.sampleAbove(unshifted(bound), random) + offset);
  }

  @Override
  public double logSurvival(double x) {
    return law.logSurvival(unshifted(x));
  }

  @Override
  public double logDensity(double x) {
    return law.logDensity(x - offset);
  }

  @Override
  public boolean discrete() {
    return law.discrete();
  }

  @Override
  public double mean() {
    return law.mean() + offset;
  }

  @Override
  public double variance() {
    return law.variance();
  }

  /** The floor keeps a bound just below a whole value from being rounded on to it. */
  private double unshifted(double bound) {
    return (discrete() ? Math.floor(bound) : bound) - offset;
  }
}
