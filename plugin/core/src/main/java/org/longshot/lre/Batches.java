package org.longshot.lre;

import org.longshot.internal.tail.Grid;

/**
 * Counts a sequence by cell, in between 64 and 128 successive batches of equal length. When all are
 * full, neighbours are joined.
 */
final class Batches {
  private static final int MOST = 128;

  final Grid grid;

  /** Whether the grid was meant to cover all values. */
  final boolean covering;

  /** The observations of each batch in each cell. */
  final long[][] counts;

  /** The sum of each batch, in steps from the first observation, so that its square is accurate. */
  final double[] sums = new double[MOST];

  /** The differences, from level to level, of the number of downward crossings. */
  final long[] crossingChanges;

  double origin;
  double minimum = Double.POSITIVE_INFINITY;
  double maximum = Double.NEGATIVE_INFINITY;
  long total;
  private long length = 1;
  private long filled;
  private int current;
  private int previous;

  Batches(Grid grid, boolean covering) {
    this.grid = grid;
    this.covering = covering;
    counts = new long[MOST][grid.top() + 1];
    crossingChanges = new long[grid.top() + 2];
  }

  void add(double value) {
    if (total++ == 0) {
      origin = value;
    }
    if (filled == length) {
      openBatch();
    }
    int cell = grid.cell(value);
    counts[current][cell]++;
    sums[current] += (value - origin) / grid.step();
    filled++;
    if (cell < previous) {
      crossingChanges[cell + 1]++;
      crossingChanges[previous + 1]--;
    }
    previous = cell;
    minimum = Math.min(minimum, value);
    maximum = Math.max(maximum, value);
  }

  /** The number of batches; the last may be short. */
  int count() {
    return current + 1;
  }

  long size(int batch) {
    return batch < current ? length : filled;
  }

  private void openBatch() {
    filled = 0;
    if (++current < MOST) {
      return;
    }
    for (int batch = 0; batch < MOST; batch++) {
      boolean kept = batch < MOST / 2;
      sums[batch] = kept ? sums[2 * batch] + sums[2 * batch + 1] : 0;
      for (int cell = 0; cell <= grid.top(); cell++) {
        counts[batch][cell] = kept ? counts[2 * batch][cell] + counts[2 * batch + 1][cell] : 0;
      }
    }
    current = MOST / 2;
    length *= 2;
  }
}
