package org.longshot.internal.auto;

import org.jspecify.annotations.Nullable;
import org.longshot.ThresholdListener;
import org.longshot.internal.restart.ListenerSource;
import org.longshot.internal.restart.RestartEstimator;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.PilotRun;
import org.longshot.internal.study.Plan;

/** The best method that applies. Options that only RESTART has settle the choice. */
public record AutoEstimator(RestartOptions options) implements Estimator, ListenerSource {
  @Override
  public @Nullable ThresholdListener listener() {
    return options.listener();
  }

  @Override
  public Plan plan(PilotRun run) {
    // Without options, only methods that are known to be sound are chosen.
    return options.equals(RestartOptions.DEFAULT)
        ? choose(run)
        : new Audited(this::choose).plan(run);
  }

  private AutoPlan choose(PilotRun run) {
    RestartOptions general =
        RestartOptions.DEFAULT
            .withImportance(options.importance())
            .withReschedule(options.reschedule());
    if (!options.equals(general)) {
      return new AutoPlan(
          new RestartEstimator(options).plan(run), "the study sets options of restart");
    }
    return new MethodComparison(options, run).decide();
  }
}
