package org.longshot.internal.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.ModelException;
import org.longshot.internal.restart.CrudeEstimator;
import org.longshot.internal.restart.RestartEstimator;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.restart.RestartPlan;
import org.longshot.internal.splitting.SplittingEstimator;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.PilotRun;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Warning;
import org.longshot.internal.windows.WindowsEstimator;

/** One choice among the methods, by trial blocks that are budgeted in events. */
final class MethodComparison {

  private static final String NOT_RARE = "the event is not rare, so plain simulation does as well";

  private final RestartOptions options;
  private final PilotRun run;
  private final List<String> notes = new ArrayList<>();

  MethodComparison(RestartOptions options, PilotRun run) {
    this.options = options;
    this.run = run;
  }

  AutoPlan decide() {
    Optional<Estimator> first = run.simulator().firstChoice(run.measure());
    if (first.isPresent() && options.equals(RestartOptions.DEFAULT)) {
      try {
        return choose(first.get().plan(run), "it is made for this kind of model");
      } catch (InvalidStudyException e) {
        notes.add("the first choice declined (" + e.getMessage() + ")");
      }
    }
    return byTrials();
  }

  private AutoPlan byTrials() {
    List<Estimator> specialists = run.simulator().specialists(run.measure());
    MethodTrial special = null;
    // Hints are RESTART's, and weight windows cannot do without redrawing.
    boolean free = options.equals(RestartOptions.DEFAULT);
    boolean general = free && !run.simulator().knowsItsWays(run.measure());
    if (!specialists.isEmpty() || general) {
      Plan crude = new CrudeEstimator().plan(run);
      if (MethodTrial.of(crude, run, AutoTuning.CRUDE_BLOCKS * run.budget().block()).cost()
          <= (general ? AutoTuning.LEARNING_BLOCKS : AutoTuning.COMMON_BLOCKS)
              * run.budget().block()) {
        return choose(crude, NOT_RARE);
      }
      special = bestOf(specialists);
    }
    double depth = special == null ? 0 : 1 + Math.abs(special.estimate().logValue());
    if (special != null) {
      if (special.work() <= AutoTuning.BEST_RESTART * depth * depth) {
        return choose(special.plan(), "it beats even the best that restart could do");
      }
      double precision = run.study().stopping().relativeError() / 0.1;
      if (special.cost() / (precision * precision)
          <= run.budget().share(AutoTuning.RESTART_PILOT_SHARE)) {
        return choose(special.plan(), "it is done before restart's pilots would be");
      }
    }
    if (general) {
      return special != null && special.work() <= AutoTuning.USUAL_WINDOWS * depth * depth
          ? choose(special.plan(), "it suits this kind of model")
          : windows("it looks for every way to the event");
    }
    RestartPlan restart = new RestartEstimator(options).plan(run);
    if (free && special == null && restart.warnings().stream().anyMatch(Warning::againstMethod)) {
      return windows("restart's pilots warned");
    }
    if (special == null && restart.thresholds().size() == 0) {
      return choose(
          restart.named(CrudeEstimator.METHOD),
          restart.warnings().stream().noneMatch(Warning::againstMethod)
              ? NOT_RARE
              : "the pilots found no thresholds that help");
    }
    boolean staged = !run.measure().longRun() && !run.measure().pooled();
    if (special == null && !staged) {
      return choose(restart, "the event is rare, and no other method applies");
    }
    return compare(restart, special, staged);
  }

  private AutoPlan compare(RestartPlan restart, @Nullable MethodTrial special, boolean staged) {
    MethodTrial incumbent =
        MethodTrial.of(restart, run, (double) run.budget().share(AutoTuning.RESTART_TRIAL_SHARE));
    notes.add(incumbent.summary());
    MethodTrial best = special;
    if (staged && restart.thresholds().size() > 0) {
      Plan plan = new SplittingEstimator(options, 0).adapt(restart, run);
      // A method that needs more events than this to show its hand cannot win by the margin.
      MethodTrial splitting = MethodTrial.of(plan, run, (double) incumbent.events());
      notes.add(
          Double.isFinite(splitting.work())
              ? splitting.summary()
              : "splitting was not ahead in a trial");
      best = best == null || splitting.work() < best.work() ? splitting : best;
    }
    boolean sound =
        !restart.review().suspect()
            && incumbent.objections().isEmpty()
            && Double.isFinite(incumbent.work());
    if (best == null || !Double.isFinite(best.work())) {
      return choose(restart, "no other method did better");
    }
    if (sound && best.contradicts(incumbent)) {
      // A method that misses a way to the event comes out too low, hardly ever too high.
      boolean higher = best.estimate().logValue() > incumbent.estimate().logValue();

      return choose(
          higher != run.measure().meanTime() ? best.plan() : restart,
          "the trials disagreed, and it found the event more often");
    }
    return AutoTuning.MARGIN * best.work() < incumbent.work() || (!sound && best == special)
        ? choose(best.plan(), "it did best in trials")
        : choose(restart, "no other method did clearly better");
  }

  /** The specialist with the least work, of those that neither refuse nor warn. */
  private @Nullable MethodTrial bestOf(List<Estimator> specialists) {
    MethodTrial best = null;
    for (Estimator specialist : specialists) {
      try {
        Plan plan = specialist.plan(run);
        long events =
            plan.warnings().stream().anyMatch(Warning::againstMethod)
                ? 0
                : run.budget().share(AutoTuning.SPECIALIST_TRIAL_SHARE);
        MethodTrial tried = MethodTrial.of(plan, run, (double) events);
        if (!tried.objections().isEmpty()) {
          notes.add(plan.method() + " warned (" + tried.objections().get(0).message() + ")");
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

  private AutoPlan windows(String reason) {
    return choose(new WindowsEstimator(null).plan(run), reason);
  }

  private AutoPlan choose(Plan plan, String reason) {
    return new AutoPlan(plan, notes.isEmpty() ? reason : reason + ": " + String.join("; ", notes));
  }
}
