package org.longshot.internal.study;

import org.longshot.Sensitivity;

/** A sensitivity, whose interval reaches {@code halfWidth} to either side. */
public record FoundSensitivity(
    String source,
    String change,
    String summary,
    double elasticity,
    double standardError,
    double halfWidth)
    implements Sensitivity {
  @Override
  public double lower() {
    return elasticity - halfWidth;
  }

  @Override
  public double upper() {
    return elasticity + halfWidth;
  }

  FoundSensitivity times(double slope) {
    double size = Math.abs(slope);
    return new FoundSensitivity(
        source, change, summary, slope * elasticity, size * standardError, size * halfWidth);
  }
}
