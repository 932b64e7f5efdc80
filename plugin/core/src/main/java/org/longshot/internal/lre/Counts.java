package org.longshot.internal.lre;

/**
 * What the runs of a block counted, laid out in one array. Each cell has the counts of the run that
 * answers for it. They are not weighted, so the counts of several blocks can be added.
 */
final class Counts {
  private static final int TRIALS = 0;
  private static final int WEIGHTED_SUM = 1;
  private static final int HEAD = 2;
  private static final int PER_RUN = 3;
  private static final int PER_CELL = 3;

  private final LrePlan plan;
  private final double[] values;

  Counts(LrePlan plan) {
    this(plan, new double[HEAD + PER_RUN * plan.runs() + PER_CELL * (plan.grid().top() + 1)]);
  }

  Counts(LrePlan plan, double[] values) {
    this.plan = plan;
    this.values = values;
  }

  double[] values() {
    return values;
  }

  void take(int run, Stage stage, double logWeight) {
    double[] crossings = stage.crossings();
    int at = runAt(run);
    values[at] = logWeight;
    for (int cell = plan.floor(run); cell <= plan.grid().top(); cell++) {
      if (cell < plan.ceiling(run)) {
        values[cellAt(cell)] = stage.counts[cell];
        values[cellAt(cell) + 1] = stage.weights[cell];
        values[cellAt(cell) + 2] = crossings[cell + 1];
        values[WEIGHTED_SUM] += Math.exp(logWeight) * stage.sums[cell];
      } else {
        values[at + 1] += stage.counts[cell];
        values[at + 2] += stage.weights[cell];
      }
    }
  }

  void add(Counts other) {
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
    return values[runAt(run) + 1];
  }

  /** The weight of a run's observations at or above its ceiling. */
  double weightBeyond(int run) {
    return values[runAt(run) + 2];
  }

  private int runAt(int run) {
    return HEAD + PER_RUN * run;
  }

  private int cellAt(int cell) {
    return runAt(plan.runs()) + PER_CELL * cell;
  }
}
