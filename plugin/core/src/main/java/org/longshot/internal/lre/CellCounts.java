package org.longshot.internal.lre;

import org.longshot.internal.tail.Grid;

/** What one run saw of one sequence, by cell of the grid. */
final class CellCounts {
  /** The observations in each cell. */
  final double[] counts;

  /** Their weight: the time that they lasted, or else their number. */
  final double[] weights;

  /** The differences, from level to level, of the number of upward crossings. */
  private final double[] crossingChanges;

  private int cell;
  private int peak;

  CellCounts(Grid grid) {
    counts = new double[grid.top() + 1];
    weights = new double[grid.top() + 1];
    crossingChanges = new double[grid.top() + 2];
  }

  /** Begins a stretch of the sequence, as if it came from this cell. */
  void begin(int from) {
    cell = from;
    peak = 0;
  }

  /** Takes an observation that counts {@code share} times. */
  void move(int next, double share) {
    pass(next, share);
    counts[next] += share;
  }

  /** Goes to a cell between two observations. */
  void pass(int next, double share) {
    if (next > cell) {
      crossingChanges[cell + 1] += share;
      crossingChanges[next + 1] -= share;
    }
    cell = next;
    peak = Math.max(peak, next);
  }

  /** Adds to the weight of the latest observation. */
  void weigh(double weight) {
    weights[cell] += weight;
  }

  int cell() {
    return cell;
  }

  /** The highest cell of this stretch. */
  int peak() {
    return peak;
  }

  /** The upward crossings of each level. */
  double[] crossings() {
    double[] crossings = new double[crossingChanges.length];
    double[] above = fromAbove(counts);
    double running = 0;
    for (int level = 1; level < above.length; level++) {
      running += crossingChanges[level];
      // Differences leave a rounding error where there should be nothing.
      crossings[level] = Math.max(0, Math.min(above[level], running));
    }
    return crossings;
  }

  /** For each cell, the sum over it and all higher ones. */
  static double[] fromAbove(double[] byCell) {
    double[] sums = byCell.clone();
    for (int cell = sums.length - 2; cell >= 0; cell--) {
      sums[cell] += sums[cell + 1];
    }
    return sums;
  }
}
