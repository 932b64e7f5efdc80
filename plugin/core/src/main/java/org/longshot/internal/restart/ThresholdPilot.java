package org.longshot.internal.restart;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.importance.Distance;
import org.longshot.internal.importance.Importance;
import org.longshot.internal.pilot.PlainSurvey;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Gauge;
import org.longshot.internal.study.PilotRun;

/**
 * Builds the thresholds for one importance function from the bottom up. Each round runs RESTART on
 * the thresholds so far, and places the next where the trials above the last one thin out.
 */
final class ThresholdPilot {
  /** How a threshold sequence's growth ended. */
  enum Outcome {
    /** The event is no rarer than another threshold would be. */
    COMPLETE,
    /** The threshold sequence is as deep as was asked. */
    DEEP_ENOUGH,
    /** The importance rises no further, and the event was not reached. */
    STALLED,
    /** The importance rises, but the event comes no closer. */
    ASTRAY
  }

  private final PilotRun run;
  private final PlainSurvey survey;
  private final RandomStream random;
  private final RestartOptions options;
  private final Importance importance;
  private final Gauge gauge;
  private final DoubleSupplier distance;
  private final List<Double> thresholds = new ArrayList<>();
  private final List<Double> wanted;
  private final List<Double> dropped = new ArrayList<>();
  private LevelCounts census = new LevelCounts(0);
  private Outcome outcome = Outcome.DEEP_ENOUGH;
  private double floor = Double.NEGATIVE_INFINITY;
  private double closest = Double.NEGATIVE_INFINITY;
  private double depthAtClosest;
  private double highest = Double.NEGATIVE_INFINITY;
  private boolean constant;
  private EffectiveBatches hits = new EffectiveBatches();
  private long runs;
  private long spent;

  ThresholdPilot(RestartPilots pilots, Importance importance) {
    this.run = pilots.run();
    this.survey = pilots.survey();
    this.random = pilots.random();
    this.options = pilots.options();
    this.importance = importance;
    this.gauge = importance.on(run.simulation());
    this.distance = run.simulation().observe(Distance.to(pilots.event()));
    this.wanted = new ArrayList<>(options.thresholds());
  }

  Importance importance() {
    return importance;
  }

  double[] thresholds() {
    return thresholds.stream().mapToDouble(value -> value).toArray();
  }

  /** The user's thresholds that a long run hardly ever falls below. */
  List<Double> dropped() {
    return dropped;
  }

  /** The lowest importance that a long run falls below often. */
  double floor() {
    return floor;
  }

  /** The highest importance seen. */
  double highest() {
    return highest;
  }

  /** Whether the importance had only one value, though the event is rare. */
  boolean constant() {
    return constant;
  }

  LevelCounts census() {
    return census;
  }

  Outcome outcome() {
    return outcome;
  }

  RetrialAllocation allocation() {
    return new RetrialAllocation(census, outcome == Outcome.COMPLETE);
  }

  /** Minus the logarithm of the rate at which the last threshold is crossed. */
  double depth() {
    return -census.logCrossingRates()[census.top()];
  }

  /**
   * How fast the logarithm of the crossing rate falls with the importance; needs two thresholds.
   */
  double slope() {
    double[] rates = census.logCrossingRates();
    int top = census.top();
    return Math.max(1, rates[1] - rates[top]) / (thresholds.get(top - 1) - thresholds.get(0));
  }

  /**
   * Grows the threshold sequence to its end, and sharpens the counts that the retrials will rest
   * on.
   */
  ThresholdPilot finish() {
    if (grow(Double.POSITIVE_INFINITY) == Outcome.COMPLETE) {
      hits = new EffectiveBatches();
      for (int i = 0;
          i < RestartTuning.MAX_TUNING_RUNS
              && census.top() > 0
              && hits.batches() < RestartTuning.SHARP;
          i++) {
        run(hits);
      }
      if (options.thresholds().isEmpty()) {
        trim();
      }
    }
    return this;
  }

  /** The steps that gave a relative variance of 1 in the runs since {@link #finish}. */
  double measuredWork() {
    return census.top() == 0 ? allocation().work() : hits.work();
  }

  /**
   * Whether the states on a threshold differ much in their chance of getting to the event, or to
   * the last threshold so far. The work is then a multiple of what the counts explain.
   */
  boolean uneven(double multiple) {
    if (census.top() < 2) {
      return false;
    }
    double wandering = Math.max(1, allocation().excursion() / RestartTuning.WANDERING);
    return costlier(multiple * wandering * allocation().work());
  }

  /** Whether a relative variance of 1 takes more steps than this; runs on if that is not plain. */
  boolean costlier(double limit) {
    EffectiveBatches seen = outcome == Outcome.COMPLETE ? hits : new EffectiveBatches(census.top());
    // Hits that are very even need no second look.
    boolean plain = seen.batches() >= RestartTuning.SHARP && seen.work() < limit / 2;
    while (!plain
        && seen.batches() < RestartTuning.JUDGED
        && seen.steps() < RestartTuning.JUDGED * limit) {
      run(seen);
    }
    return seen.work() > limit;
  }

  /** The mean steps at level 0 in a run of a transient measure. */
  double stepsPerRun() {
    return Math.max(1, census.steps[0] / Math.max(1, runs));
  }

  /**
   * Adds thresholds until the event is reached or the threshold sequence has the given {@link
   * #depth}.
   */
  Outcome grow(double maxDepth) {
    while (outcome == Outcome.DEEP_ENOUGH && (depth() < maxDepth || thresholds.size() < 2)) {
      double before = closest;
      round();
      if (closest > before) {
        depthAtClosest = depth();
      }
      boolean lost =
          survey.distanceVaries()
              && depth() > RestartTuning.DETOUR_GROWTH * depthAtClosest + RestartTuning.MAX_DETOUR;
      boolean closing = depthAtClosest > depth() / 2;
      boolean endless =
          depth() > RestartTuning.MAX_DEPTH
              || (!closing && spent > run.budget().share(RestartTuning.ASTRAY_SHARE));
      if (outcome == Outcome.DEEP_ENOUGH && options.thresholds().isEmpty() && (lost || endless)) {
        outcome = Outcome.ASTRAY;
      }
    }
    return outcome;
  }

  /** Runs the thresholds as they are, for a portion of work that gives a few hits. */
  void run(TrialObserver observer) {
    run(RestartTuning.TUNING_WORK, observer);
  }

  /** The same for a multiple of the work that gives a relative variance of 1; returns the steps. */
  long run(double multiple, TrialObserver observer) {
    double budget =
        Math.min(
            multiple * allocation().work(), (double) run.budget().share(RestartTuning.RUN_SHARE));
    // Retuning as the counts come in keeps a poor first guess from multiplying the trials.
    long steps = 0;
    while (steps < budget) {
      steps +=
          run(allocation().retrials(false), (long) (budget / RestartTuning.RETUNINGS), observer);
    }
    return steps;
  }

  /** Drops the last thresholds if they are crossed little more often than the event is entered. */
  private void trim() {
    while (census.top() > 0 && !worthwhile(census.logCrossingRates()[census.top()])) {
      int top = census.top();
      LevelCounts lower = census.resized(top - 1);
      lower.steps[top - 1] += census.crossings[top] * census.length(top);
      lower.entries[top - 1] += census.crossings[top] * census.perTrial(census.entries[top], top);
      census = lower;
      thresholds.remove(top - 1);
    }
  }

  private boolean worthwhile(double logCrossingRate) {
    return logCrossingRate > census.logRate(census.entries, 0) + RestartTuning.LOG_WORTHWHILE;
  }

  private void round() {
    int top = thresholds.size();
    ImportanceHistogram peaks = new ImportanceHistogram(top, run.path().scorer());
    TrialObserver observer = new TopLevelObserver(peaks, top);
    census.trials[top] = 0;
    census.steps[top] = 0;
    census.entries[top] = 0;
    long stall = run.budget().share(RestartTuning.STALL_SHARE);
    double boost = Math.max(1, top / 3.0);
    long used = 0;
    long portion =
        top == 0
            ? (long)
                Math.max(
                    RestartTuning.FIRST_PORTION,
                    RestartTuning.FIRST_PORTION_MEMORIES * survey.memory())
            : RestartTuning.PORTION_PER_THRESHOLD * top;
    while (true) {
      double[] retrials = new RetrialAllocation(prior(top), false).retrials(false);
      if (top > 0) {
        retrials[top - 1] *= boost;
      }
      double before = census.steps[top];
      long steps = run(retrials, portion, observer);
      used += steps;
      double atTop = census.steps[top] - before;
      if (atTop > 0 && atTop < steps / 2.0) {
        boost *= 2;
      }
      // A round that is costly for the sake of one rare step makes do with less evidence.
      int evidence =
          used > stall + RestartTuning.STALL_WORK * allocation().work()
              ? 1
              : used > stall / 4 ? RestartTuning.SCANT_EVIDENCE : RestartTuning.EVIDENCE;
      if (conclude(peaks, evidence)) {
        return;
      }
      if (evidence == 1) {
        outcome = LevelCounts.total(census.entries) > 0 ? Outcome.COMPLETE : Outcome.STALLED;
        return;
      }
      portion = Math.max(portion, used / 3);
    }
  }

  /** The census, with the last level taken to be like a typical one until it has been seen. */
  private LevelCounts prior(int top) {
    LevelCounts guess = census.resized(top);
    guess.trials[top] += 1;
    guess.steps[top] += top > 1 ? census.length(top - 1) : 1;
    return guess;
  }

  /** Places thresholds or ends the growth, if the evidence allows either. */
  private boolean conclude(ImportanceHistogram peaks, int evidence) {
    List<ImportanceHistogram.Row> table = peaks.table();
    int top = thresholds.size();
    if (top == 0 && run.measure().longRun()) {
      findFloor(table);
    }
    constant = top == 0 && table.size() == 1 && !common(peaks);
    highest = table.isEmpty() ? highest : table.get(table.size() - 1).importance;
    run.reached(importance() + " = " + new Expression.Constant((float) highest));
    double entries = LevelCounts.total(census.entries);
    if (!options.thresholds().isEmpty()) {
      placeWanted(table, evidence);
      if (thresholds.size() == top
          && (wanted.isEmpty() || census.entries[top] >= 10 * RestartTuning.EVIDENCE)) {
        outcome = Outcome.COMPLETE;
      }
    } else if (top == 0 && common(peaks)) {
      outcome = Outcome.COMPLETE;
    } else {
      int from = 0;
      int next = choose(table, from);
      while (next > 0 && table.get(next).peaks >= evidence && worthPlacing(table.get(next))) {
        place(
            ImportanceHistogram.plainest(
                table.get(next - 1).importance, table.get(next).importance),
            table.get(next));
        from = next;
        next = choose(table, from);
      }
      boolean seen = entries >= Math.min(evidence, RestartTuning.EVIDENCE) && !table.isEmpty();
      if (thresholds.size() == top && seen && (next < 0 || !worthPlacing(table.get(next)))) {
        boolean sure =
            census.entries[top] >= evidence || table.get(0).peaks >= 4 * RestartTuning.EVIDENCE;
        outcome = sure && !worthPlacing(evidence) ? Outcome.COMPLETE : outcome;
      }
    }
    return thresholds.size() > top || outcome == Outcome.COMPLETE;
  }

  private boolean common(ImportanceHistogram peaks) {
    return run.measure().longRun()
        ? peaks.holding() >= RestartTuning.COMMON * census.steps[0]
        : census.entries[0] >= Math.max(RestartTuning.EVIDENCE, RestartTuning.COMMON * runs);
  }

  private boolean worthPlacing(ImportanceHistogram.Row row) {
    return worthPlacing(row.crossings);
  }

  /** Whether a threshold that the last level's trials crossed so often is worth having. */
  private boolean worthPlacing(double crossings) {
    int top = census.top();
    double logRate = census.logCrossingRates()[top] + Math.log(census.perTrial(crossings, top));
    return LevelCounts.total(census.entries) < 4 || worthwhile(logRate);
  }

  /** The row whose share of the steps from row {@code from} upwards is best, or −1. */
  private int choose(List<ImportanceHistogram.Row> table, int from) {
    double share =
        options.retrials().isEmpty()
            ? RestartTuning.THRESHOLD_SHARE
            : 1 / options.retrials().get(0);
    int best = -1;
    double bestMiss = Double.POSITIVE_INFINITY;
    for (int i = from + 1; i < table.size(); i++) {
      double actual = table.get(i).steps / table.get(from).steps;
      double miss = Math.abs(Math.log(actual / share));
      if (actual <= Math.max(RestartTuning.MOST_THRESHOLD_SHARE, share) && miss < bestMiss) {
        best = i;
        bestMiss = miss;
      }
    }
    return best;
  }

  private void placeWanted(List<ImportanceHistogram.Row> table, int evidence) {
    for (ImportanceHistogram.Row row : table) {
      while (!wanted.isEmpty() && row.importance >= wanted.get(0) && row.peaks >= evidence) {
        place(wanted.remove(0), row);
      }
    }
  }

  /** Adds a threshold, and hands it the counts of the last level that lie above it. */
  private void place(double threshold, ImportanceHistogram.Row above) {
    int level = census.top() + 1;
    thresholds.add(threshold);
    census = census.resized(level);
    census.crossings[level] = above.crossings;
    census.trials[level] = above.crossings;
    census.steps[level] = above.steps;
    census.entries[level] = above.entries;
    census.steps[level - 1] -= above.steps;
    census.entries[level - 1] -= above.entries;
  }

  private void findFloor(List<ImportanceHistogram.Row> table) {
    double limit = (1 - RestartTuning.LEAST_SHARE_BELOW) * table.get(0).steps;
    int first = 1;
    while (first < table.size() && table.get(first).steps > limit) {
      first++;
    }
    floor = Math.nextUp(table.get(first - 1).importance);
    while (!wanted.isEmpty() && wanted.get(0) < floor) {
      dropped.add(wanted.remove(0));
    }
  }

  /** Runs whole batches until they have made {@code budget} steps, and returns the steps made. */
  private long run(double[] retrials, long budget, TrialObserver observer) {
    Thresholds placed = Thresholds.of(importance, thresholds(), retrials, options.reschedule());
    long limit =
        (long)
            Math.min(
                1e15,
                Math.max(budget, RestartTuning.RUNAWAY_WORK * allocation().work())
                    + RestartTuning.RUNAWAY_STEPS);
    SplitLimits cap = new SplitLimits(Long.MAX_VALUE, retrials, limit);
    Trials trials = new Trials(run.path(), gauge, placed, cap, random, null, observer);
    boolean longRun = run.measure().longRun();
    if (longRun) {
      trials.skip(0);
    }
    do {
      if (longRun) {
        trials.cover(
            run.path().scorer().time()
                + survey.gap() * Math.max(RestartTuning.LEAST_STRETCH, survey.memory()));
      } else {
        trials.replicate();
        runs++;
      }
      observer.batchEnded();
    } while (trials.steps() < budget);
    census.add(trials.census().toArray(), 0);
    spent += trials.steps();
    return trials.steps();
  }

  /** Feeds the peaks, and notes how close the trials at the top come to the event. */
  private final class TopLevelObserver implements TrialObserver {
    private final ImportanceHistogram peaks;
    private final int top;

    TopLevelObserver(ImportanceHistogram peaks, int top) {
      this.peaks = peaks;
      this.top = top;
    }

    @Override
    public void began(int level) {
      peaks.began(level);
    }

    @Override
    public void leaves(int level, double value, double logWeight) {
      if (level == top) {
        peaks.leaves(level, value, logWeight);
        closest = Math.max(closest, distance.getAsDouble());
      }
    }

    @Override
    public void entered(int level) {
      peaks.entered(level);
    }

    @Override
    public void batchEnded() {
      peaks.batchEnded();
    }
  }
}
