package org.longshot.validation;

import java.util.List;
import org.longshot.internal.stats.Estimate;
import org.longshot.internal.study.StudyResult;

/** Results with chosen figures. */
public final class Results {
  private Results() {}

  /** A converged result with a symmetric interval. */
  public static StudyResult of(double estimate, double relativeError) {
    return ofLog(Math.log(estimate), relativeError, true);
  }

  /** A result whose estimate is given by its logarithm. */
  public static StudyResult ofLog(double log, double relativeError, boolean converged) {
    Estimate estimate =
        new Estimate(
            log,
            log + Math.log1p(-relativeError),
            log + Math.log1p(relativeError),
            log + Math.log(relativeError / 1.96),
            1e6);
    return new StudyResult(
        estimate, converged, "restart", "kernel", 1, 100, 1000, 0, List.of(), List.of(), List.of());
  }
}
