package org.longshot.internal.restart;

import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Effort;
import org.longshot.internal.study.Study;

/** A study on one simulation. */
record Setting(Study study, Simulation simulation, Path path, Cancellation cancellation) {
  static Setting of(Study study, Simulation simulation, Cancellation cancellation) {
    return new Setting(study, simulation, new Path(study, simulation, cancellation), cancellation);
  }

  Effort effort() {
    return Effort.of(study.simulator());
  }
}
