package org.longshot.validation;

import org.apache.commons.math3.distribution.TDistribution;
import org.longshot.Result;

/**
 * A positive estimate with its 95 % interval, in natural logarithms, and the bounds that follow at
 * other levels. Each side is stretched by the ratio of Student's quantiles, so the skew of the
 * interval is kept. The lower side stretches linearly and the upper side in logarithms: of the two
 * scales, that is the wider for each.
 */
record Interval(double logValue, double logLower, double logUpper, double degreesOfFreedom) {
  /** For a result that does not tell; a converged study has at least about so many. */
  private static final double USUAL_FREEDOM = 30;

  private static final double LN_10 = Math.log(10);

  static Interval of(Result result) {
    double freedom = result.degreesOfFreedom();
    return new Interval(
        result.log10Estimate() * LN_10,
        result.log10Lower() * LN_10,
        result.log10Upper() * LN_10,
        Double.isNaN(freedom) ? USUAL_FREEDOM : freedom);
  }

  /** The logarithm of a bound that lies above the true value with probability {@code risk}. */
  double logLowerBound(double risk) {
    return logValue + Math.log1p(Math.max(-1, stretch(risk) * Math.expm1(logLower - logValue)));
  }

  /** The logarithm of a bound that lies below the true value with probability {@code risk}. */
  double logUpperBound(double risk) {
    return logValue + stretch(risk) * (logUpper - logValue);
  }

  private double stretch(double risk) {
    TDistribution student = new TDistribution(null, Math.min(degreesOfFreedom, 1e6));
    return student.inverseCumulativeProbability(risk) / student.inverseCumulativeProbability(0.025);
  }
}
