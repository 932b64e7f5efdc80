package org.longshot.internal.splitting;

import java.util.ArrayList;
import java.util.List;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.restart.Gauge;
import org.longshot.internal.restart.Path;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.stats.LogSum;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Study;

/**
 * Fixed-effort splitting. Each stage runs a fixed number of trials from the states in which the
 * stage before reached its threshold, and every trial of a stage weighs the product of the earlier
 * stages' success rates, divided by their number. A trial that meets the event in any stage scores
 * its weight, so the event need not lie above the last threshold.
 */
final class Stages {
  private final Simulation simulation;
  private final Path path;
  private final Gauge importance;
  private final boolean reschedule;
  private final Cancellation cancellation;
  private long steps;
  private long copies;

  /** A state that reached a threshold, and whether the event held in it. */
  record Entrance(Simulation.State state, boolean holds) {}

  /** What the trials of a stage found. */
  static final class Outcome {
    final List<Entrance> entrances = new ArrayList<>();
    long trials;
    long hits;
  }

  Stages(
      Study study,
      Simulation simulation,
      Cancellation cancellation,
      Expression importance,
      boolean reschedule) {
    this.simulation = simulation;
    this.path = new Path(study, simulation, cancellation);
    this.importance = Gauge.importance(importance, simulation);
    this.reschedule = reschedule;
    this.cancellation = cancellation;
  }

  /** Adds one unbiased estimate to {@code sum}; the last of the efforts is for the last stage. */
  void estimate(double[] thresholds, long[] efforts, RandomStream random, LogSum sum) {
    List<Entrance> from = List.of();
    double logWeight = 0;
    for (int stage = 0; stage < efforts.length; stage++) {
      Outcome outcome = new Outcome();
      run(from, goal(thresholds, stage), efforts[stage], random, outcome);
      logWeight -= Math.log((double) outcome.trials);
      sum.add(logWeight, (double) outcome.hits);
      from = outcome.entrances;
      if (from.isEmpty()) {
        return;
      }
      logWeight += Math.log(from.size());
    }
  }

  /** The importance that ends a stage. The last has NaN, which nothing reaches. */
  static double goal(double[] thresholds, int stage) {
    return stage < thresholds.length ? thresholds[stage] : Double.NaN;
  }

  /** Runs trials from the entrances in turn, or from the start if there are none. */
  void run(List<Entrance> from, double goal, long effort, RandomStream random, Outcome outcome) {
    // Starting the turns at random gives each entrance the same expected number of trials.
    int next = from.isEmpty() ? 0 : random.nextInt(from.size());
    for (long trial = 0; trial < effort; trial++) {
      boolean goesOn = true;
      if (from.isEmpty()) {
        goesOn = path.begin(random);
      } else {
        resume(from.get(next));
        next = (next + 1) % from.size();
      }
      for (long length = 0; ; length++) {
        if (++steps % Path.POLL_STEPS == 0) {
          cancellation.poll();
          path.checkClock(length);
          path.checkLength(length);
        }
        if (!goesOn || importance.read() >= goal) {
          break;
        }
        goesOn = path.step();
      }
      outcome.trials++;
      if (goesOn) {
        outcome.entrances.add(new Entrance(simulation.capture(), path.holds()));
        copies++;
      } else if (path.reward() > 0) {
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
    return path.exhaustions();
  }

  private void resume(Entrance entrance) {
    simulation.resume(entrance.state);
    path.resume(entrance.holds);
    copies++;
    if (reschedule) {
      simulation.redraw();
    }
  }
}
