package org.longshot.internal.sampling;

import org.longshot.internal.law.Law;

/** A law f and the law g that is sampled in its place. Both have the same possible values. */
final class BiasedLaw {
  private final Law nominal;
  private final Law sampled;

  /** If ln f(x) − ln g(x) = logMoment − theta · x, these two; otherwise NaN. */
  private final double theta;

  private final double logMoment;

  private BiasedLaw(Law nominal, Law sampled, double theta, double logMoment) {
    this.nominal = nominal;
    this.sampled = sampled;
    this.theta = theta;
    this.logMoment = logMoment;
  }

  static BiasedLaw of(Law nominal, Law sampled) {
    return new BiasedLaw(nominal, sampled, Double.NaN, Double.NaN);
  }

  /** For an exact exponential twist, whose ratio is read off once at a {@code possible} value. */
  static BiasedLaw twisted(Law nominal, Law sampled, double theta, double possible) {
    double logRatio = nominal.logDensity(possible) - sampled.logDensity(possible);
    return new BiasedLaw(nominal, sampled, theta, logRatio + theta * possible);
  }

  Law sampled() {
    return sampled;
  }

  /** ln f(x) − ln g(x). */
  double logRatio(double x) {
    return Double.isNaN(theta)
        ? nominal.logDensity(x) - sampled.logDensity(x)
        : logMoment - theta * x;
  }

  /** ln P_f(X &gt; x) − ln P_g(X &gt; x). */
  double logSurvivalRatio(double x) {
    return nominal.logSurvival(x) - sampled.logSurvival(x);
  }
}
