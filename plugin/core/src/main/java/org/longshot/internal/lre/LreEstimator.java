package org.longshot.internal.lre;

import org.longshot.InvalidStudyException;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.PilotRun;
import org.longshot.internal.study.Plan;

/** Estimates the whole tail of the quantity in an event such as {@code queue >= 40}. */
public final class LreEstimator implements Estimator {
  static final String PLAIN = "lre";
  static final String RESTARTED = "restart-lre";

  private final String method;
  private final LreOptions options;

  private LreEstimator(String method, LreOptions options) {
    this.method = method;
    this.options = options;
  }

  /** The method {@code lre}: plain runs. */
  public static LreEstimator plain(LreOptions options) {
    if (options.stages() != null || options.thresholds() != null) {
      throw new InvalidStudyException("stages and thresholds belong to restart-lre, not to lre");
    }
    return new LreEstimator(PLAIN, options);
  }

  /** The method {@code restart-lre}: runs that restart from intermediate levels. */
  public static LreEstimator restarted(LreOptions options) {
    return new LreEstimator(RESTARTED, options);
  }

  @Override
  public String method() {
    return method;
  }

  @Override
  public Plan plan(PilotRun run) {
    return new LrePilot(method, run, options).plan();
  }
}
