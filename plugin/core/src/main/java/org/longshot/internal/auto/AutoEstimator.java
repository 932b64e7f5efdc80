package org.longshot.internal.auto;

import org.jspecify.annotations.Nullable;
import org.longshot.ThresholdListener;
import org.longshot.internal.restart.Listening;
import org.longshot.internal.restart.RestartEstimator;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Study;

/** The best method that applies. Options that only RESTART has settle the choice. */
public record AutoEstimator(RestartOptions options) implements Estimator, Listening {
  @Override
  public @Nullable ThresholdListener listener() {
    return options.listener();
  }

  @Override
  public AutoPlan plan(Study study, Simulation simulation, Cancellation cancellation) {
    RestartOptions general =
        RestartOptions.DEFAULT
            .withImportance(options.importance())
            .withReschedule(options.reschedule());
    if (!options.equals(general)) {
      return new AutoPlan(
          new RestartEstimator(options).plan(study, simulation, cancellation),
          "the study sets options of restart",
          0);
    }
    return new Contest(options, study, simulation, cancellation).decide();
  }
}
