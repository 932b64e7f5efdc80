package org.longshot.internal.restart;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.longshot.ThresholdListener;
import org.longshot.internal.measure.Path;
import org.longshot.internal.measure.PathWeight;
import org.longshot.internal.measure.Scorer;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Gauge;
import org.longshot.internal.sim.Simulation;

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
  private final Scorer scorer;
  private final PathWeight weight;
  private final Gauge gauge;
  private final Thresholds thresholds;
  private final SplitLimits cap;
  private final @Nullable ThresholdListener listener;
  private final @Nullable TrialObserver observer;
  private final LevelCounts census;
  private final RandomStream random;

  // By level: the importance that leads up from it, and the one below which it is left.
  private final double[] ceiling;
  private final double[] exit;

  // By level: the trial that was split there, and how many of its retrials have yet to end.
  private final long[] pending;
  private final int[] savedBirth;
  private final double[] savedImportance;
  private final double[] savedEarned;

  // The running trial: the level at which it was born, the level that it holds, its importance.
  private int birth;
  private int level;
  private double importance;

  /** What it and its ancestors have earned since they were at level 0 and outside the event. */
  private double earned;

  private double[] retrials;
  private double[] logRetrials;
  private WeightedRewards rewards = new WeightedRewards();
  private long saves;
  private long restores;
  private long steps;
  private long excursionStart;
  private long trialStart;
  private boolean halted;
  private boolean everHalted;

  /** Prepares the trials of one block or pilot run. */
  Trials(
      Path path,
      Gauge gauge,
      Thresholds thresholds,
      SplitLimits cap,
      RandomStream random,
      @Nullable ThresholdListener listener,
      @Nullable TrialObserver observer) {
    this.path = path;
    this.simulation = path.simulation();
    this.scorer = path.scorer();
    this.weight = path.weight();
    this.gauge = gauge;
    this.thresholds = thresholds;
    this.cap = cap;
    this.random = random;
    this.listener = listener;
    this.observer = observer;
    int levels = thresholds.size() + 1;
    census = new LevelCounts(thresholds.size());
    ceiling = Arrays.copyOf(thresholds.values(), levels);
    // No importance reaches NaN, not even an infinite one.
    ceiling[levels - 1] = Double.NaN;
    exit = new double[levels];
    exit[0] = Double.NEGATIVE_INFINITY;
    System.arraycopy(thresholds.exits(), 0, exit, 1, thresholds.size());
    pending = new long[levels];
    savedBirth = new int[levels];
    savedImportance = new double[levels];
    savedEarned = new double[levels];
    retrials = thresholds.retrials();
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
      if (level == 0 && scorer.time() >= end) {
        return;
      }
      if (!(step() && descend())) {
        if (birth > 0) {
          nextTrial();
        } else if (!renews()) {
          return;
        }
      }
    }
  }

  /** After the main trial has ended: whether it is a long run, which starts anew from level 0. */
  private boolean renews() {
    if (!path.measure().longRun()) {
      return false;
    }
    for (; level > 0; level--) {
      weight.rejoin();
    }
    scorer.advance();
    importance = gauge.read();
    return true;
  }

  /** Rises by one threshold, and makes the running trial the first retrial, if there is one. */
  private void split() {
    if (level == 0) {
      beginExcursion();
    }
    long count = halted ? 1 : round(retrials[level]);
    weight.split(halted ? 0 : logRetrials[level]);
    level++;
    announce(count);
    if (count > 1) {
      path.save();
      saves++;
      pending[level] = count - 1;
      savedBirth[level] = birth;
      savedImportance[level] = importance;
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
      weight.rejoin();
    }
    return true;
  }

  /** After a retrial has ended: its next sibling, or else the trial that they were split from. */
  private void nextTrial() {
    path.restore();
    restores++;
    trialStart = steps;
    level = birth;
    importance = savedImportance[level];
    earned = savedEarned[level];
    if (--pending[level] > 0) {
      reschedule();
    } else {
      path.discard();
      birth = savedBirth[level];
    }
  }

  /** One step, counted with the weight of the state that it leaves. False if the path ends. */
  private boolean step() {
    tick();
    boolean goesOn = scorer.step();
    count();
    return goesOn;
  }

  private void count() {
    census.steps[level]++;
    if (scorer.eventful()) {
      score();
    } else if (level == 0) {
      earned = 0;
    }
    if (birth == 0) {
      rewards.observations += scorer.observations();
      rewards.span += scorer.span();
    }
    if (scorer.keepsScore()) {
      scorer.credit(Math.exp(weight.log()));
    }
  }

  private void score() {
    if (scorer.entered()) {
      census.entries[level]++;
    }
    if (scorer.holds()) {
      rewards.holding.add(weight.log(), 1);
    }
    rewards.add(weight.log(), scorer.reward(), earned);
    earned += scorer.reward();
  }

  /**
   * The same as {@link #follow}, told to an observer. Pilots run first, so sharing one loop would
   * have the compiler shape it for them, which costs the blocks a third of their speed.
   */
  private void followFor(TrialObserver watcher, double end) {
    while (true) {
      while (importance >= ceiling[level]) {
        watcher.crossed(level + 1, importance);
        split();
        watcher.began(level);
      }
      if (level == 0 && scorer.time() >= end) {
        return;
      }
      watcher.leaves(level, importance, weight.log());
      boolean goesOn = step();
      report(watcher);
      if (!(goesOn && descend())) {
        if (birth > 0) {
          nextTrial();
        } else if (!renews()) {
          return;
        }
        watcher.began(level);
      }
    }
  }

  private void report(TrialObserver watcher) {
    if (scorer.entered()) {
      watcher.entered(level);
    }
    if (scorer.reward() != 0) {
      watcher.earned(level, weight.log(), scorer.reward());
    }
  }

  private void run(double end) {
    if (observer == null) {
      follow(end);
    } else {
      followFor(observer, end);
    }
  }

  /** One run of a transient measure, from the initial state. A start above a threshold splits. */
  void replicate() {
    if (++steps % Scorer.POLL_STEPS == 0) {
      path.cancellation().poll();
    }
    level = 0;
    earned = 0;
    beginExcursion();
    boolean undecided = path.begin(random);
    count();
    if (observer != null) {
      observer.began(0);
      report(observer);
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
    double leave = thresholds.size() == 0 ? Double.POSITIVE_INFINITY : exit[1];
    boolean above = thresholds.size() > 0;
    while (true) {
      importance = gauge.read();
      above = importance >= ceiling[0] || (above && importance >= leave);
      if (!above) {
        trialStart = steps;
        if (scorer.time() >= time) {
          return;
        }
      }
      level = above ? 1 : 0;
      tick();
      scorer.step();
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
    double start = scorer.time();
    level = 0;
    run(end);
    return scorer.time() - start;
  }

  /** What was earned since the last call. */
  WeightedRewards takeRewards() {
    WeightedRewards taken = rewards;
    rewards = new WeightedRewards();
    return taken;
  }

  LevelCounts census() {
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
    return !Arrays.equals(retrials, thresholds.retrials());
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
    if (thresholds.reschedule()) {
      simulation.redraw();
    }
  }

  private void tick() {
    if (++steps % Scorer.POLL_STEPS == 0) {
      poll();
    }
  }

  private void poll() {
    path.cancellation().poll();
    if (steps > cap.blockSteps() && !Arrays.equals(retrials, cap.modest())) {
      retrials = cap.modest();
      logRetrials = logs(retrials);
    }
    if (level > 0 && steps - excursionStart > cap.excursionSteps() && !halted) {
      halted = true;
      everHalted = true;
    }
    scorer.check(steps - trialStart, level > 0 || !path.measure().longRun());
  }

  private static double[] logs(double[] values) {
    return Arrays.stream(values).map(Math::log).toArray();
  }
}
