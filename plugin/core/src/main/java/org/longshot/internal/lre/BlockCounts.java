package org.longshot.internal.lre;

import org.longshot.internal.tail.TwoStates;

/**
 * What the runs of a block counted, laid out in one array. Each cell has the counts of the run that
 * answers for it. A restart counts once on average, whatever its run stands for, so the counts of
 * several blocks can be added.
 */
final class BlockCounts {
  private static final int TRIALS = 0;
  private static final int WEIGHTED_SUM = 1;
  private static final int HEAD = 2;

  // The places of a run, after that of its weight.
  private static final int COUNT_BEYOND = 1;
  private static final int WEIGHT_BEYOND = 2;
  private static final int WEIGHT = 3;
  private static final int COUNT_RISEN = 4;
  private static final int WEIGHT_RISEN = 5;
  private static final int ENTRANCES = 6;
  private static final int RESTARTS = 7;
  private static final int SQUARED_SHARES = 8;
  private static final int PER_RUN = 9;

  private static final int PER_CELL = 3;

  private final LrePlan plan;
  private final double[] values;

  BlockCounts(LrePlan plan) {
    this(plan, new double[HEAD + PER_RUN * plan.runs() + PER_CELL * (plan.grid().top() + 1)]);
  }

  BlockCounts(LrePlan plan, double[] values) {
    this.plan = plan;
    this.values = values;
  }

  double[] values() {
    return values;
  }

  void take(int run, LreRun stage, double logWeight) {
    double[] crossings = stage.values.crossings();
    int at = runAt(run);
    values[at] = logWeight;
    for (int cell = plan.floor(run); cell <= plan.grid().top(); cell++) {
      if (cell < plan.ceiling(run)) {
        values[cellAt(cell)] = stage.values.counts[cell];
        values[cellAt(cell) + 1] = stage.values.weights[cell];
        values[cellAt(cell) + 2] = crossings[cell + 1];
        values[WEIGHTED_SUM] += Math.exp(logWeight) * stage.sums[cell];
      } else {
        values[at + COUNT_BEYOND] += stage.values.counts[cell];
        values[at + WEIGHT_BEYOND] += stage.values.weights[cell];
        values[at + COUNT_RISEN] += stage.heights.counts[cell];
        values[at + WEIGHT_RISEN] += stage.heights.weights[cell];
      }
    }
    values[at + WEIGHT] = CellCounts.fromAbove(stage.values.weights)[0];
    values[at + RESTARTS] = (double) stage.restarts;
    values[at + SQUARED_SHARES] = stage.squaredShares;
    values[at + ENTRANCES] = stage.heights.crossings()[plan.ceiling(run)];
  }

  void add(BlockCounts other) {
    for (int i = 0; i < values.length; i++) {
      values[i] += other.values[i];
    }
  }

  void setTrials(long trials) {
    values[TRIALS] = (double) trials;
  }

  /** The observations simulated, warm-up included. */
  long trials() {
    return (long) values[TRIALS];
  }

  /** The weighted sum of all values, measured from the first level. */
  double weightedSum() {
    return values[WEIGHTED_SUM];
  }

  /** The logarithm of what a step of a run stands for. It means nothing in a sum of blocks. */
  double logWeight(int run) {
    return values[runAt(run)];
  }

  double count(int cell) {
    return values[cellAt(cell)];
  }

  double weight(int cell) {
    return values[cellAt(cell) + 1];
  }

  /** The upward crossings of a level, in the run that answers for the cell below it. */
  double crossings(int level) {
    return values[cellAt(level - 1) + 2];
  }

  /** A run's observations at or above its ceiling. */
  double countBeyond(int run) {
    return values[runAt(run) + COUNT_BEYOND];
  }

  /** The weight of a run's observations at or above its ceiling. */
  double weightBeyond(int run) {
    return values[runAt(run) + WEIGHT_BEYOND];
  }

  /** A run's sequence, split into {@code count} observations of this weight and all the others. */
  TwoStates split(int run, double count, double weight, double crossings) {
    // Where observations weigh by time, n is what makes v / n the share of time.
    double total = weight > 0 ? count * (values[runAt(run) + WEIGHT] / weight) : count;
    return new TwoStates(total, count, crossings);
  }

  /** A run's heights, split at the level from which the next run restarts. */
  TwoStates rise(int run) {
    int at = runAt(run);
    return split(run, values[at + COUNT_RISEN], values[at + WEIGHT_RISEN], values[at + ENTRANCES]);
  }

  /** d² of a split of a run. Restarts of unequal shares are worth fewer than their number. */
  double squaredError(int run, TwoStates chain) {
    double restarts = values[runAt(run) + RESTARTS];
    return chain.squaredError()
        * (restarts > 0 ? values[runAt(run) + SQUARED_SHARES] / restarts : 1);
  }

  private int runAt(int run) {
    return HEAD + PER_RUN * run;
  }

  private int cellAt(int cell) {
    return runAt(plan.runs()) + PER_CELL * cell;
  }
}
