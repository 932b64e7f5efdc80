package org.longshot;

/** One level of an estimated tail. */
public interface TailPoint {
  /** The level. */
  double x();

  /** P(X ≥ x). */
  double tail();

  /** The correlation of successive indicators of X ≥ x. */
  double localCorrelation();

  /** The standard error of {@link #tail}. */
  double standardError();
}
