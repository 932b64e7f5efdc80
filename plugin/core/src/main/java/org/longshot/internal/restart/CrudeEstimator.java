package org.longshot.internal.restart;

import java.util.List;
import org.longshot.internal.pilot.BlockSize;
import org.longshot.internal.pilot.PlainSurvey;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.PilotRun;
import org.longshot.internal.study.Plan;

/** Plain simulation. It never saves a state. */
public record CrudeEstimator() implements Estimator {
  /** The method's name in study files. */
  public static final String METHOD = "crude";

  @Override
  public String method() {
    return METHOD;
  }

  @Override
  public Plan plan(PilotRun run) {
    PlainSurvey survey = new PlainSurvey(run, null, run.random("pilot"));
    return new RestartPlan(
        METHOD,
        Thresholds.none(),
        new SplitLimits(Long.MAX_VALUE, new double[0], Long.MAX_VALUE),
        BlockSize.plain(run, survey),
        new ImportanceReview("event", false, null, 1),
        List.copyOf(survey.warnings()));
  }
}
