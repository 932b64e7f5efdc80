package org.longshot.internal.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.longshot.InvalidStudyException;
import org.longshot.internal.measure.Path;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.restart.RestartEstimator;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.restart.RestartPlan;
import org.longshot.internal.restart.Thresholds;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.PilotRun;
import org.longshot.internal.study.Warning;

/**
 * Fixed-effort splitting, on the importance function and thresholds that RESTART's pilots choose.
 *
 * @param options of these, the importance, the thresholds and rescheduling apply
 * @param effort the trials of each stage, or 0 to let a pilot choose them stage by stage
 */
public record SplittingEstimator(RestartOptions options, int effort) implements Estimator {
  /** The method's name in study files. */
  public static final String METHOD = "splitting";

  /** Checks the options. */
  public SplittingEstimator {
    if (effort < 0) {
      throw new InvalidStudyException("effort must be positive, not " + effort);
    }
    if (!options.retrials().isEmpty()
        || options.hysteresis() > 0
        || options.prolong() != null
        || options.listener() != null) {
      throw new InvalidStudyException(
          "retrials, hysteresis, prolong and listeners belong to restart; splitting has an effort");
    }
  }

  @Override
  public String method() {
    return METHOD;
  }

  @Override
  public SplittingPlan plan(PilotRun run) {
    if (run.measure().longRun() || run.measure().pooled()) {
      throw new InvalidStudyException(
          "splitting estimates within, at, before and per-cycle, not "
              + run.measure().kind()
              + "; use restart");
    }
    return adapt(new RestartEstimator(options).plan(run), run);
  }

  /** The plan that splits at the thresholds of a RESTART plan. */
  public SplittingPlan adapt(RestartPlan restart, PilotRun run) {
    Thresholds thresholds = restart.thresholds();
    Stages stages = new Stages(run.path(), thresholds.importance(), thresholds.reschedule());
    RandomStream random = run.random("splitting pilot");
    // One success a stage for each stage keeps the relative variance of a run below about 1.
    int successes = Math.max(SplittingTuning.LEAST_SUCCESSES, thresholds.size());
    long[] efforts = new long[thresholds.size() + 1];
    Arrays.fill(efforts, effort > 0 ? effort : 3L * successes);
    List<Path.Captured> from = List.of();
    double steps = 0;
    for (int stage = 0; stage < efforts.length && (stage == 0 || !from.isEmpty()); stage++) {
      Stages.Outcome outcome = new Stages.Outcome();
      long before = stages.steps();
      while (outcome.hits + outcome.entrances.size() < successes
          && stages.steps() - before < run.budget().share(SplittingTuning.STAGE_SHARE)) {
        long more = Math.max(successes, outcome.trials / 4);
        stages.run(from, Stages.goal(thresholds.values(), stage), more, random, outcome);
      }
      long found = outcome.hits + outcome.entrances.size();
      if (effort == 0 && found > 0) {
        efforts[stage] = (long) Math.ceil((double) successes * outcome.trials / found);
      }
      steps += (double) (stages.steps() - before) / outcome.trials * efforts[stage];
      from = outcome.entrances;
    }
    return new SplittingPlan(
        thresholds.importance(),
        thresholds.values(),
        efforts,
        thresholds.reschedule(),
        Math.max(1, Math.round(run.budget().block() / steps)),
        Math.max(
            run.simulator().copyCost(),
            run.simulation().stateSize() / SplittingTuning.WORDS_PER_EVENT),
        warnings(restart));
  }

  private static List<Warning> warnings(RestartPlan restart) {
    List<Warning> warnings = new ArrayList<>(restart.warnings());
    if (restart.review().suspect()) {
      warnings.add(restart.review().doubt(restart.thresholds().importance()));
    }
    return List.copyOf(warnings);
  }
}
