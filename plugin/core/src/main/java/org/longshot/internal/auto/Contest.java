package org.longshot.internal.auto;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.ModelException;
import org.longshot.internal.restart.CrudeEstimator;
import org.longshot.internal.restart.Path;
import org.longshot.internal.restart.RestartEstimator;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.restart.RestartPlan;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.splitting.SplittingEstimator;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Effort;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Measure;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;

/** One choice among the methods, by trial blocks that are budgeted in events. */
final class Contest {
  /** Trials measure a cost to within about this factor, so RESTART keeps the benefit of it. */
  private static final double MARGIN = 2;

  /** RESTART's work is at least this multiple of (ln P)², saving and restoring included. */
  private static final double BEST_RESTART = 4;

  private static final String NOT_RARE = "the event is not rare, so plain simulation does as well";

  private final RestartOptions options;
  private final Study study;
  private final Simulation simulation;
  private final Cancellation cancellation;
  private final Effort effort;
  private final List<String> notes = new ArrayList<>();

  /** The events of pilots and trials that did not run on the simulation. */
  private long ownEvents;

  Contest(RestartOptions options, Study study, Simulation simulation, Cancellation cancellation) {
    this.options = options;
    this.study = study;
    this.simulation = simulation;
    this.cancellation = cancellation;
    this.effort = Effort.of(study.simulator());
  }

  AutoPlan decide() {
    List<Estimator> specialists = study.simulator().specialists(study.measure());
    Trial special = null;
    if (!specialists.isEmpty()) {
      Plan crude = new CrudeEstimator().plan(study, simulation, cancellation);
      if (trial(crude, 20.0 * effort.block()).cost() <= 50.0 * effort.block()) {
        return choose(crude, NOT_RARE);
      }
      special = bestOf(specialists);
    }
    if (special != null) {
      double depth = 1 + Math.abs(special.estimate().logValue());
      if (special.work() <= BEST_RESTART * depth * depth) {
        return choose(special.plan(), "it beats even the best that restart could do");
      }
      double precision = study.stopping().relativeError() / 0.1;
      if (special.cost() / (precision * precision) <= effort.patience() / 50.0) {
        return choose(special.plan(), "it is done before restart's pilots would be");
      }
    }
    RestartPlan restart = new RestartEstimator(options).plan(study, simulation, cancellation);
    if (special == null && restart.ladder().size() == 0) {
      return choose(
          restart.named(CrudeEstimator.METHOD),
          restart.warnings().isEmpty() ? NOT_RARE : "the pilots found no thresholds that help");
    }
    if (special == null && Path.longRun(study.measure())) {
      return choose(restart, "the event is rare, and no other method applies");
    }
    return compare(restart, special);
  }

  private AutoPlan compare(RestartPlan restart, @Nullable Trial special) {
    Trial incumbent = trial(restart, effort.patience() / 10.0);
    notes.add(incumbent.summary());
    Trial best = special;
    if (!Path.longRun(study.measure()) && restart.ladder().size() > 0) {
      Plan plan =
          new SplittingEstimator(options, 0).adapt(restart, study, simulation, cancellation);
      // A method that needs more events than this to show its hand cannot win by the margin.
      Trial splitting = trial(plan, incumbent.events());
      notes.add(
          Double.isFinite(splitting.work())
              ? splitting.summary()
              : "splitting was not ahead in a trial");
      best = best == null || splitting.work() < best.work() ? splitting : best;
    }
    boolean sound =
        restart.review().better() == null
            && incumbent.warnings().isEmpty()
            && Double.isFinite(incumbent.work());
    if (best == null || !Double.isFinite(best.work())) {
      return choose(restart, "no other method did better");
    }
    if (sound && best.contradicts(incumbent)) {
      // A method that misses a way to the event comes out too low, hardly ever too high.
      boolean higher = best.estimate().logValue() > incumbent.estimate().logValue();
      boolean inverse = study.measure() instanceof Measure.MeanTimeBetween;
      return choose(
          higher != inverse ? best.plan() : restart,
          "the trials disagreed, and it found the event more often");
    }
    return MARGIN * best.work() < incumbent.work() || (!sound && best == special)
        ? choose(best.plan(), "it did best in trials")
        : choose(restart, "no other method did clearly better");
  }

  /** The specialist with the least work, of those that neither refuse nor warn. */
  private @Nullable Trial bestOf(List<Estimator> specialists) {
    Trial best = null;
    for (Estimator specialist : specialists) {
      try {
        Plan plan = specialist.plan(study, simulation, cancellation);
        Trial tried = trial(plan, plan.warnings().isEmpty() ? effort.patience() / 50.0 : 0);
        if (!tried.warnings().isEmpty()) {
          notes.add(plan.method() + " warned (" + tried.warnings().get(0) + ")");
          continue;
        }
        notes.add(tried.summary());
        if (tried.work() < (best == null ? Double.POSITIVE_INFINITY : best.work())) {
          best = tried;
        }
      } catch (InvalidStudyException | ModelException e) {
        if (e instanceof ModelException && e.getCause() != null) {
          throw e;
        }
        notes.add("a method for this kind of model declined (" + e.getMessage() + ")");
      }
    }
    return best;
  }

  private Trial trial(Plan plan, double budget) {
    long before = simulation.events();
    Trial trial = Trial.of(plan, study, simulation, cancellation, budget);
    ownEvents += plan.ownPilotEvents() + trial.events() - (simulation.events() - before);
    return trial;
  }

  private AutoPlan choose(Plan plan, String reason) {
    return new AutoPlan(
        plan, notes.isEmpty() ? reason : reason + ": " + String.join("; ", notes), ownEvents);
  }
}
