package org.longshot.internal.restart;

import org.longshot.internal.stats.LogSum;

/** Counts how many equal batches the rewards of a pilot are worth: (Σy)² / Σy². */
final class EffectiveBatches implements TrialObserver {
  private static final int NO_LEVEL = -1;

  private final int goal;
  private final LogSum sum = new LogSum();
  private final LogSum squares = new LogSum();
  private LogSum batch = new LogSum();
  private long count;
  private long steps;

  /** Counts the measure's rewards. */
  EffectiveBatches() {
    this(NO_LEVEL);
  }

  /** Counts the steps at a level in their place. */
  EffectiveBatches(int goal) {
    this.goal = goal;
  }

  @Override
  public void leaves(int level, double importance, double logWeight) {
    steps++;
    if (level == goal) {
      batch.add(logWeight, 1);
    }
  }

  @Override
  public void earned(int level, double logWeight, double reward) {
    if (goal == NO_LEVEL) {
      batch.add(logWeight, reward);
    }
  }

  @Override
  public void batchEnded() {
    sum.add(batch.log(), 1);
    squares.add(2 * batch.log(), 1);
    batch = new LogSum();
    count++;
  }

  double batches() {
    return Double.isFinite(sum.log()) ? Math.exp(2 * sum.log() - squares.log()) : 0;
  }

  long steps() {
    return steps;
  }

  /** The steps that would give a relative variance of 1; infinite if nothing was earned. */
  double work() {
    return batches() == 0 ? Double.POSITIVE_INFINITY : steps * (1 / batches() - 1.0 / count);
  }
}
