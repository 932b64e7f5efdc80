package org.longshot.internal.restart;

import java.util.List;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;

/** Plain simulation. It never saves a state. */
public record CrudeEstimator() implements Estimator {
  /** The method's name in study files. */
  public static final String METHOD = "crude";

  @Override
  public String method() {
    return METHOD;
  }

  @Override
  public Plan plan(Study study, Simulation simulation, Cancellation cancellation) {
    Setting setting = Setting.of(study, simulation, cancellation);
    Survey survey = new Survey(setting, null, RandomStream.of(study.seed(), "pilot", 0));
    return new RestartPlan(
        METHOD,
        Ladder.none(),
        new Cap(Long.MAX_VALUE, new double[0], Long.MAX_VALUE),
        Layout.of(setting, survey, 1, survey.runLength(), 0),
        new Review("event", null, 1),
        List.copyOf(survey.warnings()));
  }
}
