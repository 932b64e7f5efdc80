package org.longshot.internal.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.longshot.InvalidStudyException;
import org.longshot.internal.restart.Ladder;
import org.longshot.internal.restart.Path;
import org.longshot.internal.restart.RestartEstimator;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.restart.RestartPlan;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Effort;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Study;

/**
 * Fixed-effort splitting, on the importance function and thresholds that RESTART's pilots choose.
 *
 * @param options of these, the importance, the thresholds and rescheduling apply
 * @param effort the trials of each stage, or 0 to let a pilot choose them stage by stage
 */
public record SplittingEstimator(RestartOptions options, int effort) implements Estimator {
  /** The method's name in study files. */
  public static final String METHOD = "splitting";

  /** With this many successes expected, a stage has none once in 22,000 runs. */
  private static final int LEAST_SUCCESSES = 10;

  /** Roughly how many words can be copied in the time of one event. */
  private static final double WORDS_PER_EVENT = 20;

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
  public SplittingPlan plan(Study study, Simulation simulation, Cancellation cancellation) {
    if (Path.longRun(study.measure())) {
      throw new InvalidStudyException(
          "splitting estimates within, at, before and per-cycle, not "
              + study.measure().kind()
              + "; use restart");
    }
    RestartPlan restart = new RestartEstimator(options).plan(study, simulation, cancellation);
    return adapt(restart, study, simulation, cancellation);
  }

  /** The plan that splits at the thresholds of a RESTART plan. */
  public SplittingPlan adapt(
      RestartPlan restart, Study study, Simulation simulation, Cancellation cancellation) {
    Ladder ladder = restart.ladder();
    Stages stages =
        new Stages(study, simulation, cancellation, ladder.importance(), ladder.reschedule());
    Effort sizes = Effort.of(study.simulator());
    RandomStream random = RandomStream.of(study.seed(), "splitting pilot", 0);
    // One success a stage for each stage keeps the relative variance of a run below about 1.
    int successes = Math.max(LEAST_SUCCESSES, ladder.size());
    long[] efforts = new long[ladder.size() + 1];
    Arrays.fill(efforts, effort > 0 ? effort : 3L * successes);
    List<Stages.Entrance> from = List.of();
    double steps = 0;
    for (int stage = 0; stage < efforts.length && (stage == 0 || !from.isEmpty()); stage++) {
      Stages.Outcome outcome = new Stages.Outcome();
      long before = stages.steps();
      while (outcome.hits + outcome.entrances.size() < successes
          && stages.steps() - before < sizes.patience() / 8) {
        long more = Math.max(successes, outcome.trials / 4);
        stages.run(from, Stages.goal(ladder.thresholds(), stage), more, random, outcome);
      }
      long found = outcome.hits + outcome.entrances.size();
      if (effort == 0 && found > 0) {
        efforts[stage] = (long) Math.ceil((double) successes * outcome.trials / found);
      }
      steps += (double) (stages.steps() - before) / outcome.trials * efforts[stage];
      from = outcome.entrances;
    }
    return new SplittingPlan(
        ladder.importance(),
        ladder.thresholds(),
        efforts,
        ladder.reschedule(),
        Math.max(1, Math.round(sizes.block() / steps)),
        Math.max(study.simulator().copyCost(), simulation.stateSize() / WORDS_PER_EVENT),
        warnings(restart));
  }

  private static List<String> warnings(RestartPlan restart) {
    List<String> warnings = new ArrayList<>(restart.warnings());
    if (restart.review().better() != null) {
      warnings.add(restart.review().doubt(restart.ladder().importance()));
    }
    return List.copyOf(warnings);
  }
}
