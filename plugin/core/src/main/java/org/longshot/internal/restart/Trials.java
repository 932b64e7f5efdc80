package org.longshot.internal.restart;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.longshot.ThresholdListener;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Cancellation;

/**
 * RESTART itself (M. and J. Villén-Altamirano, "The Rare Event Simulation Method RESTART:
 * Efficiency Analysis and Guidelines for Its Application", section 2 and equation 1).
 *
 * <p>A trial that rises past threshold i is saved and followed by R_i − 1 retrials, each of which
 * ends when it falls below that threshold again; then the trial itself goes on. A reward earned at
 * level i weighs 1 / (R_1 ⋯ R_i). The trials that wait for their retrials were split at different
 * levels, so arrays by level take the place of a call stack.
 */
final class Trials {
  private final Simulation simulation;
  private final Path path;
  private final Gauge gauge;
  private final Ladder ladder;
  private final Cap cap;
  private final Cancellation cancellation;
  private final @Nullable ThresholdListener listener;
  private final @Nullable Probe probe;
  private final Census census;
  private final RandomStream random;

  // By level: the importance that leads up from it, the one below which it is left, and its weight.
  private final double[] ceiling;
  private final double[] exit;
  private final double[] logWeight;

  // By level: the trial that was split there, and how many of its retrials have yet to end.
  private final long[] pending;
  private final int[] savedBirth;
  private final double[] savedImportance;
  private final boolean[] savedHolds;
  private final double[] savedEarned;

  // The running trial: the level at which it was born, the level that it holds, its importance.
  private int birth;
  private int level;
  private double importance;

  /** What it and its ancestors have earned since they were at level 0 and outside the event. */
  private double earned;

  private double[] retrials;
  private double[] logRetrials;
  private Earnings earnings = new Earnings();
  private long saves;
  private long restores;
  private long steps;
  private long excursionStart;
  private long trialStart;
  private boolean halted;
  private boolean everHalted;

  /** Prepares the trials of one block or pilot run. */
  Trials(
      Setting setting,
      Gauge gauge,
      Ladder ladder,
      Cap cap,
      RandomStream random,
      @Nullable ThresholdListener listener,
      @Nullable Probe probe) {
    this.simulation = setting.simulation();
    this.path = setting.path();
    this.cancellation = setting.cancellation();
    this.gauge = gauge;
    this.ladder = ladder;
    this.cap = cap;
    this.random = random;
    this.listener = listener;
    this.probe = probe;
    int levels = ladder.size() + 1;
    census = new Census(ladder.size());
    ceiling = Arrays.copyOf(ladder.thresholds(), levels);
    // No importance reaches NaN, not even an infinite one.
    ceiling[levels - 1] = Double.NaN;
    exit = new double[levels];
    exit[0] = Double.NEGATIVE_INFINITY;
    System.arraycopy(ladder.exits(), 0, exit, 1, ladder.size());
    logWeight = new double[levels];
    pending = new long[levels];
    savedBirth = new int[levels];
    savedImportance = new double[levels];
    savedHolds = new boolean[levels];
    savedEarned = new double[levels];
    retrials = ladder.retrials();
    logRetrials = logs(retrials);
  }

  /**
   * Follows the main trial and all its retrials, until it ends or is at level 0 after {@code end}.
   */
  private void follow(double end) {
    while (true) {
      while (importance >= ceiling[level]) {
        split();
      }
      if (level == 0 && simulation.time() >= end) {
        return;
      }
      if (!(step() && descend())) {
        if (birth == 0) {
          return;
        }
        nextTrial();
      }
    }
  }

  /** Rises by one threshold, and makes the running trial the first retrial, if there is one. */
  private void split() {
    if (level == 0) {
      beginExcursion();
    }
    long count = halted ? 1 : round(retrials[level]);
    logWeight[level + 1] = logWeight[level] - (halted ? 0 : logRetrials[level]);
    level++;
    announce(count);
    if (count > 1) {
      simulation.save();
      saves++;
      pending[level] = count - 1;
      savedBirth[level] = birth;
      savedImportance[level] = importance;
      savedHolds[level] = path.holds();
      savedEarned[level] = earned;
      birth = level;
      reschedule();
    }
  }

  /** Gives up the thresholds that the trial has fallen below. False if one of them was its own. */
  private boolean descend() {
    importance = gauge.read();
    while (importance < exit[level]) {
      if (listener != null) {
        listener.crossedDown(level, simulation.time());
      }
      if (level == birth) {
        return false;
      }
      level--;
    }
    return true;
  }

  /** After a retrial has ended: its next sibling, or else the trial that they were split from. */
  private void nextTrial() {
    simulation.restore();
    restores++;
    trialStart = steps;
    level = birth;
    importance = savedImportance[level];
    earned = savedEarned[level];
    path.resume(savedHolds[level]);
    if (--pending[level] > 0) {
      reschedule();
    } else {
      simulation.discard();
      birth = savedBirth[level];
    }
  }

  /** One step, counted with the weight of the state that it leaves. False if the path ends. */
  private boolean step() {
    tick();
    boolean goesOn = path.step();
    count();
    return goesOn;
  }

  private void count() {
    census.steps[level]++;
    if (path.eventful()) {
      score();
    } else if (level == 0) {
      earned = 0;
    }
    if (birth == 0) {
      earnings.references += path.references();
    }
  }

  private void score() {
    if (path.entered()) {
      census.entries[level]++;
    }
    if (path.holds()) {
      earnings.holding.add(logWeight[level], 1);
    }
    earnings.add(logWeight[level], path.reward(), earned);
    earned += path.reward();
  }

  /**
   * The same as {@link #follow}, told to a probe. Pilots run first, so sharing one loop would have
   * the compiler shape it for them, which costs the blocks a third of their speed.
   */
  private void followFor(Probe watcher, double end) {
    while (true) {
      while (importance >= ceiling[level]) {
        watcher.crossed(level + 1, importance);
        split();
        watcher.began(level);
      }
      if (level == 0 && simulation.time() >= end) {
        return;
      }
      watcher.leaves(level, importance, logWeight[level]);
      boolean goesOn = step();
      report(watcher);
      if (!(goesOn && descend())) {
        if (birth == 0) {
          return;
        }
        nextTrial();
        watcher.began(level);
      }
    }
  }

  private void report(Probe watcher) {
    if (path.entered()) {
      watcher.entered(level);
    }
    if (path.reward() != 0) {
      watcher.earned(level, logWeight[level], path.reward());
    }
  }

  private void run(double end) {
    if (probe == null) {
      follow(end);
    } else {
      followFor(probe, end);
    }
  }

  /** One run of a transient measure, from the initial state. A start above a threshold splits. */
  void replicate() {
    if (++steps % Path.POLL_STEPS == 0) {
      cancellation.poll();
    }
    level = 0;
    earned = 0;
    beginExcursion();
    boolean undecided = path.begin(random);
    count();
    if (probe != null) {
      probe.began(0);
      report(probe);
    }
    if (undecided) {
      importance = gauge.read();
      run(Double.POSITIVE_INFINITY);
    }
  }

  /**
   * Runs on unsplit and uncounted, to the first instant from {@code time} on that is at level 0.
   */
  void skip(double time) {
    double leave = ladder.size() == 0 ? Double.POSITIVE_INFINITY : exit[1];
    boolean above = ladder.size() > 0;
    while (true) {
      importance = gauge.read();
      above = importance >= ceiling[0] || (above && importance >= leave);
      if (!above) {
        trialStart = steps;
        if (simulation.time() >= time) {
          return;
        }
      }
      level = above ? 1 : 0;
      tick();
      path.step();
    }
  }

  /**
   * Counts the steps at level 0 that begin before {@code end}, and the excursions that they lead
   * to, in full. In a stationary run, what reaches past the end makes up for what {@link #skip}
   * left out at the beginning.
   *
   * @return the time that the main trial covered
   */
  double cover(double end) {
    double start = simulation.time();
    level = 0;
    run(end);
    return simulation.time() - start;
  }

  /** What was earned since the last call. */
  Earnings takeEarnings() {
    Earnings taken = earnings;
    earnings = new Earnings();
    return taken;
  }

  Census census() {
    return census;
  }

  long steps() {
    return steps;
  }

  long saves() {
    return saves;
  }

  long restores() {
    return restores;
  }

  /** Whether the modest retrials of the cap have replaced others. */
  boolean reduced() {
    return !Arrays.equals(retrials, ladder.retrials());
  }

  /** Whether the cap has stopped an excursion from splitting. */
  boolean halted() {
    return everHalted;
  }

  private void beginExcursion() {
    excursionStart = steps;
    trialStart = steps;
    halted = false;
  }

  private void announce(long count) {
    census.crossings[level]++;
    census.trials[level] += (double) count;
    if (listener != null) {
      listener.crossedUp(level, simulation.time());
    }
  }

  /** A whole number with the given mean. */
  private long round(double mean) {
    long whole = (long) mean;
    return mean > whole && random.nextDouble() < mean - whole ? whole + 1 : whole;
  }

  private void reschedule() {
    if (ladder.reschedule()) {
      simulation.redraw();
    }
  }

  private void tick() {
    if (++steps % Path.POLL_STEPS == 0) {
      poll();
    }
  }

  private void poll() {
    cancellation.poll();
    if (steps > cap.blockSteps() && !Arrays.equals(retrials, cap.modest())) {
      retrials = cap.modest();
      logRetrials = logs(retrials);
    }
    if (level > 0 && steps - excursionStart > cap.excursionSteps() && !halted) {
      halted = true;
      everHalted = true;
    }
    path.checkClock(steps - trialStart);
    if (level > 0 || !path.longRun()) {
      path.checkLength(steps - trialStart);
    }
  }

  private static double[] logs(double[] values) {
    return Arrays.stream(values).map(Math::log).toArray();
  }
}
