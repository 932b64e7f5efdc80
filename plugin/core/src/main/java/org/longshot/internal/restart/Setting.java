package org.longshot.internal.restart;

import org.longshot.internal.expr.Expression;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Effort;
import org.longshot.internal.study.Measure;
import org.longshot.internal.study.Study;

/** A study on one simulation. */
record Setting(Study study, Simulation simulation, Path path, Cancellation cancellation) {
  static Setting of(Study study, Simulation simulation, Cancellation cancellation) {
    return new Setting(study, simulation, new Path(study, simulation, cancellation), cancellation);
  }

  /** The same simulation, with a measure of the same sort for another event. */
  Setting withEvent(Expression event) {
    Measure measure = new Measure.SteadyState(event);
    if (study.measure() instanceof Measure.Within within) {
      measure = new Measure.Within(event, within.time());
    } else if (study.measure() instanceof Measure.At at) {
      measure = new Measure.At(event, at.time());
    } else if (study.measure() instanceof Measure.Before before) {
      measure = new Measure.Before(event, before.until());
    } else if (study.measure() instanceof Measure.PerCycle cycle) {
      measure = new Measure.PerCycle(event, cycle.empty());
    }
    Study other =
        new Study(study.simulator(), measure, study.estimator(), study.stopping(), study.seed(), 1);
    return of(other, simulation, cancellation);
  }

  Expression event() {
    return study.measure().event();
  }

  Effort effort() {
    return Effort.of(study.simulator());
  }
}
