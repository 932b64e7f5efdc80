package org.longshot.internal.splitting;

import java.util.ArrayList;
import java.util.List;
import org.longshot.internal.importance.Importance;
import org.longshot.internal.measure.Path;
import org.longshot.internal.measure.Scorer;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Gauge;
import org.longshot.internal.stats.LogSum;

/**
 * Fixed-effort splitting. Each stage runs a fixed number of trials from the states in which the
 * stage before reached its threshold, and every trial of a stage weighs the product of the earlier
 * stages' success rates, divided by their number. A trial that meets the event in any stage scores
 * its weight, so the event need not lie above the last threshold.
 */
final class Stages {
  private final Path path;
  private final Scorer scorer;
  private final Gauge importance;
  private final boolean reschedule;

  private long steps;
  private long copies;

  /** What the trials of a stage found. */
  static final class Outcome {
    final List<Path.Captured> entrances = new ArrayList<>();
    long trials;
    long hits;

    /** The logarithm of the weight that all its trials have. */
    double logWeight;
  }

  Stages(Path path, Importance importance, boolean reschedule) {
    this.path = path;
    this.scorer = path.scorer();
    this.importance = importance.on(path.simulation());
    this.reschedule = reschedule;
  }

  /** Adds one unbiased estimate to {@code sum}; the last of the efforts is for the last stage. */
  void estimate(double[] thresholds, long[] efforts, RandomStream random, LogSum sum) {
    List<Path.Captured> from = List.of();

    for (int stage = 0; stage < efforts.length; stage++) {
      Outcome outcome = new Outcome();
      run(from, goal(thresholds, stage), efforts[stage], random, outcome);
      sum.add(outcome.logWeight, (double) outcome.hits);
      from = outcome.entrances;
      if (from.isEmpty()) {
        return;
      }
    }
  }

  /** The importance that ends a stage. The last has NaN, which nothing reaches. */
  static double goal(double[] thresholds, int stage) {
    return stage < thresholds.length ? thresholds[stage] : Double.NaN;
  }

  /** Runs trials from the entrances in turn, or from the start if there are none. */
  void run(
      List<Path.Captured> from, double goal, long effort, RandomStream random, Outcome outcome) {
    // Starting the turns at random gives each entrance the same expected number of trials.
    int next = from.isEmpty() ? 0 : random.nextInt(from.size());
    double logEntrances = Math.log(Math.max(1, from.size()));
    double logEffort = Math.log((double) effort);
    for (long trial = 0; trial < effort; trial++) {
      boolean goesOn = true;
      if (from.isEmpty()) {
        goesOn = path.begin(random);
      } else {
        resume(from.get(next));
        next = (next + 1) % from.size();
      }
      path.weight().multiply(logEntrances);
      path.weight().multiply(-logEffort);
      for (long length = 0; ; length++) {
        if (++steps % Scorer.POLL_STEPS == 0) {
          path.cancellation().poll();
          scorer.check(length, true);
        }
        if (!goesOn || importance.read() >= goal) {
          break;
        }
        goesOn = scorer.step();
      }
      outcome.trials++;
      outcome.logWeight = path.weight().log();
      if (goesOn) {
        outcome.entrances.add(path.capture());
        copies++;
      } else if (scorer.reward() > 0) {
        outcome.hits++;
      }
    }
  }

  long steps() {
    return steps;
  }

  /** The captures and resumes so far. */
  long copies() {
    return copies;
  }

  long exhaustions() {
    return scorer.exhaustions();
  }

  private void resume(Path.Captured entrance) {
    path.resume(entrance);
    copies++;
    if (reschedule) {
      path.simulation().redraw();
    }
  }
}
