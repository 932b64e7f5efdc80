package org.longshot.internal.law;

import org.longshot.internal.random.RandomStream;

/** The whole numbers from 0 to below {@code count}, all equally likely. */
public record WholeRange(long count) implements Law {
  @Override
  public double sample(RandomStream random) {
    return (double) random.nextLong(count);
  }

  @Override
  public double sampleAbove(double bound, RandomStream random) {
    Tails.requirePossible(bound < count - 1.0, this, bound);
    return (double) random.nextLong((long) atMost(bound), count);
  }

  @Override
  public double logSurvival(double x) {
    return Math.log1p(-atMost(x) / count);
  }

  @Override
  public double logDensity(double x) {
    return x >= 0 && x < count && x == Math.rint(x) ? -Math.log((double) count) : Tails.NEVER;
  }

  @Override
  public boolean discrete() {
    return true;
  }

  @Override
  public double mean() {
    return (count - 1) / 2.0;
  }

  @Override
  public double variance() {
    return ((double) count * count - 1) / 12;
  }

  private double atMost(double x) {
    return Math.max(0, Math.min((double) count, Math.floor(x) + 1));
  }
}
