package org.longshot.internal.law;

import org.longshot.internal.random.RandomStream;

/** The exponential law: P(X &gt; x) = exp(−rate · x). */
public record Exponential(double rate) implements Law {
  /** Checks the rate. */
  public Exponential {
    Parameters.positive("the exponential rate", rate);
  }

  /** The exponential law with this mean. */
  public static Exponential ofMean(double mean) {
    return new Exponential(1 / Parameters.positive("the exponential mean", mean));
  }

  @Override
  public double sample(RandomStream random) {
    return random.nextExponential() / rate;
  }

  @Override
  public double sampleAbove(double bound, RandomStream random) {
    return Tails.beyond(bound, Math.max(bound, 0) + sample(random));
  }

  @Override
  public double logSurvival(double x) {
    return x <= 0 ? 0 : -rate * x;
  }

  @Override
  public double logDensity(double x) {
    return x < 0 ? Tails.NEVER : Math.log(rate) - rate * x;
  }

  @Override
  public boolean discrete() {
    return false;
  }

  @Override
  public double mean() {
    return 1 / rate;
  }

  @Override
  public double variance() {
    return 1 / (rate * rate);
  }
}
