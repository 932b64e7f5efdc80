package org.longshot.spark.internal;

/**
 * Chooses how many blocks a task gets. This follows the clock, which is safe because the result
 * does not depend on how the blocks are grouped.
 */
final class TaskSize {
  /** Long enough to hide the cost of a wave, and short enough to lose little at the end. */
  static final double TASK_NANOS = 1e9;

  /** The most numbers in one wave: 64 MiB. This bounds the driver's memory. */
  static final double WAVE_VALUES = 1 << 23;

  /** The room that a block's length and events take. */
  private static final int OVERHEAD_VALUES = 2;

  /** A few blocks say little about the cost of the rest. */
  private static final int GROWTH = 8;

  /** How much of what was seen is remembered a wave later; the first waves ran on cold code. */
  private static final double MEMORY = 0.5;

  private double blocks;
  private double nanos;
  private double values;
  private long largest;

  /** Takes note of a finished wave. */
  void saw(Iterable<Batch> wave) {
    blocks *= MEMORY;
    nanos *= MEMORY;
    values *= MEMORY;
    for (Batch batch : wave) {
      blocks += batch.size();
      nanos += batch.nanos();
      values += batch.values().length + (double) OVERHEAD_VALUES * batch.size();
      largest = Math.max(largest, batch.size());
    }
  }

  /** The blocks for each task of the next wave. */
  long next(int tasks) {
    if (blocks == 0) {
      return 1;
    }
    double byTime = TASK_NANOS * blocks / nanos;
    double byMemory = WAVE_VALUES * blocks / values / tasks;
    return Math.max(1, Math.min(GROWTH * largest, (long) Math.min(byTime, byMemory)));
  }
}
