package org.longshot.internal.restart;

import org.longshot.internal.expr.Expression;
import org.longshot.internal.sim.RandomStream;

/** What the pilots after the survey share. They go on with its run and its random numbers. */
record Pilots(Setting setting, Survey survey, RandomStream random, RestartOptions options) {
  /** The same pilots, aimed at another event. */
  Pilots towards(Expression event) {
    return new Pilots(setting.withEvent(event), survey, random, options);
  }

  /** An empty ladder on an importance function. */
  LadderPilot ladder(Expression importance) {
    return new LadderPilot(this, importance);
  }
}
