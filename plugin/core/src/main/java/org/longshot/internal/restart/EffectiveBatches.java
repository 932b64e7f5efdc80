package org.longshot.internal.restart;

import org.longshot.internal.stats.LogSum;

/** Counts how many equal batches the rewards of a pilot are worth: (Σy)² / Σy². */
final class EffectiveBatches implements TrialObserver {
  private final LogSum sum = new LogSum();
  private final LogSum squares = new LogSum();
  private LogSum batch = new LogSum();

  @Override
  public void earned(int level, double logWeight, double reward) {
    batch.add(logWeight, reward);
  }

  @Override
  public void batchEnded() {
    sum.add(batch.log(), 1);
    squares.add(2 * batch.log(), 1);
    batch = new LogSum();
  }

  double batches() {
    return Double.isFinite(sum.log()) ? Math.exp(2 * sum.log() - squares.log()) : 0;
  }
}
