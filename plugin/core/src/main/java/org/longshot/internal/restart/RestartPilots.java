package org.longshot.internal.restart;

import java.util.function.Supplier;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.importance.Importance;
import org.longshot.internal.pilot.PlainSurvey;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Probeable;
import org.longshot.internal.study.PilotRun;

/** What the pilots after the survey share. They go on with its run and its random numbers. */
record RestartPilots(
    PilotRun run, PlainSurvey survey, RandomStream random, RestartOptions options) {
  Expression event() {
    return run.measure().event();
  }

  /** Whether there is more to a state than one level, so that a function can misjudge it. */
  boolean severalMove() {
    return !run.measure().onState() || survey.fluctuating().size() > 1;
  }

  /**
   * Turns to a pilot after the learner, or a learned function, has had the simulation: that leaves
   * it tapped, and a long run in no usual state.
   */
  ThresholdPilot afresh(Supplier<ThresholdPilot> next) {
    if (run.simulation() instanceof Probeable probeable) {
      probeable.tap(null);
    }
    ThresholdPilot pilot = next.get();
    run.stage("placing thresholds");
    if (run.measure().longRun()) {
      run.path().begin(random);
      for (long step = 0; step < survey.warmUp(); step++) {
        run.cancellation().poll();
        run.path().scorer().step();
      }
    }
    return pilot;
  }

  /** The pilot of an importance function, with no thresholds yet. */
  ThresholdPilot pilotFor(Expression importance) {
    return new ThresholdPilot(this, Importance.of(importance));
  }
}
