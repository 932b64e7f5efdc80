package org.longshot.internal.sampling;

import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;

/** Importance sampling: the simulator's own where it has one, and otherwise by steering. */
public record ImportanceSampling(SamplingOptions options) implements Estimator {
  /** The method's name in study files. */
  public static final String METHOD = "importance-sampling";

  @Override
  public Plan plan(Study study, Simulation simulation, Cancellation cancellation) {
    if (study.simulator() instanceof SamplingSpecialist specialist) {
      var own = specialist.importanceSampling(study.measure(), options);
      if (own.isPresent()) {
        return own.get().plan(study, simulation, cancellation);
      }
    }
    return SteeredSampling.plan(study, options, simulation, cancellation);
  }

  @Override
  public String method() {
    return METHOD;
  }
}
