package org.longshot.internal.restart;

import org.longshot.internal.expr.Expression;
import org.longshot.internal.importance.Importance;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.pilot.PlainSurvey;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.study.PilotRun;

/** What the pilots after the survey share. They go on with its run and its random numbers. */
record RestartPilots(
    PilotRun run, PlainSurvey survey, RandomStream random, RestartOptions options) {
  /** The same pilots, aimed at another event. Of a long run, the time in that event counts. */
  RestartPilots towards(Expression event) {
    Measure measure =
        run.measure().longRun() ? new Measure.SteadyState(event) : run.measure().withEvent(event);
    return new RestartPilots(run.about(measure), survey, random, options);
  }

  Expression event() {
    return run.measure().event();
  }

  /** The pilot of an importance function, with no thresholds yet. */
  ThresholdPilot pilotFor(Expression importance) {
    return new ThresholdPilot(this, Importance.of(importance));
  }
}
