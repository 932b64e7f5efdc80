package org.longshot.internal.reduction;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.ModelException;
import org.longshot.ThresholdListener;
import org.longshot.internal.auto.AutoEstimator;
import org.longshot.internal.auto.AutoPlan;
import org.longshot.internal.measure.Average;
import org.longshot.internal.measure.Extent;
import org.longshot.internal.measure.MeanTimeTo;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.measure.Quantile;
import org.longshot.internal.restart.ListenerSource;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.PilotRun;
import org.longshot.internal.study.Plan;

/**
 * A method for a measure that the pilots must first put in other terms: an average on a model that
 * turns out to end, a quantile, a mean time to a rare event, or its probability within a very long
 * time.
 */
public final class Reduction implements Estimator, ListenerSource {
  private final Estimator method;

  private Reduction(Estimator method) {
    this.method = method;
  }

  /** What estimates a measure by a method. */
  public static Estimator of(Measure measure, Estimator method) {
    return of(measure, method, method instanceof AutoEstimator);
  }

  /** The same, given whether a very long horizon may go by a rate. */
  public static Estimator of(Measure measure, Estimator method, boolean byRate) {
    boolean free = measure instanceof Measure.Within && byRate;
    return free || measure instanceof Average || measure instanceof MeanTimeTo
        ? new Reduction(method)
        : method;
  }

  @Override
  public String method() {
    return method.method();
  }

  @Override
  public @Nullable ThresholdListener listener() {
    return method instanceof ListenerSource source ? source.listener() : null;
  }

  @Override
  public Plan plan(PilotRun run) {
    if (run.measure() instanceof Measure.Within) {
      return LongHorizonPlan.ifNeeded(run, method).orElseGet(() -> method.plan(run));
    }
    if (!(run.measure() instanceof Average average)) {
      return byCycles(run).orElseGet(() -> new PassagePilot(run, method).plan());
    }
    try {
      return planAverage(run);
    } catch (ModelException e) {
      if (average.pooled() || e.getCause() != null || !run.simulation().exhausted()) {
        throw e;
      }
      return new WholeRunsPlan(planAverage(run.about(average.over(Extent.WHOLE_RUNS))));
    }
  }

  /** The simulator's own method for a mean time, if it has one and the choice is free. */
  private Optional<Plan> byCycles(PilotRun run) {
    try {
      return run.simulator()
          .firstChoice(run.measure())
          .filter(first -> method.equals(new AutoEstimator(RestartOptions.DEFAULT)))
          .map(first -> new AutoPlan(first.plan(run), "the model starts afresh in cycles"));
    } catch (InvalidStudyException declined) {
      return Optional.empty();
    }
  }

  private Plan planAverage(PilotRun run) {
    if (run.measure() instanceof Quantile quantile) {
      return new QuantileSearch(run, quantile, method).plan();
    }
    FirstLook.take(run, 0, 1);
    return method.plan(run);
  }
}
