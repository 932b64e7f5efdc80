package org.longshot.lre;

import org.longshot.TailPoint;
import org.longshot.internal.tail.TwoStates;

/**
 * One level of a tail, with both of its error figures.
 *
 * @param x the level
 * @param tail G(x) = P(X ≥ x)
 * @param localCorrelation ρ(x), the correlation of successive indicators of X ≥ x
 * @param standardError the standard error of the tail, which allows for correlation at all lags
 * @param lower the lower end of the 95 % interval, which rests on the standard error
 * @param upper its upper end
 * @param lreError d(x), the relative error as the LRE method defines it. It allows only for ρ(x),
 *     and for queues it is too small: judge by {@code standardError}.
 */
public record LrePoint(
    double x,
    double tail,
    double localCorrelation,
    double standardError,
    double lower,
    double upper,
    double lreError)
    implements TailPoint {
  /** cf(x) = (1 + ρ(x)) / (1 − ρ(x)). */
  public double correlationFactor() {
    return TwoStates.correlationFactor(localCorrelation);
  }

  /** The half-width of the interval divided by the tail. */
  public double relativeError() {
    return (upper - lower) / 2 / tail;
  }
}
