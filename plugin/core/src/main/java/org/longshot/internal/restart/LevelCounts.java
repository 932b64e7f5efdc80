package org.longshot.internal.restart;

import java.util.Arrays;
import org.longshot.internal.stats.LogSum;

/**
 * What happened at each level. The ratios of these counts do not depend on the numbers of retrials,
 * so runs with different numbers can be pooled. Level 0 has no crossings, and each of its steps
 * counts as a trial.
 */
final class LevelCounts {
  private static final int COLUMNS = 4;

  /** How often threshold i was crossed upwards. */
  final double[] crossings;

  /** How many trials began at those crossings. */
  final double[] trials;

  /** How many steps were made from level i. */
  final double[] steps;

  /** How many of those steps entered the event. */
  final double[] entries;

  LevelCounts(int thresholds) {
    crossings = new double[thresholds + 1];
    trials = new double[thresholds + 1];
    steps = new double[thresholds + 1];
    entries = new double[thresholds + 1];
  }

  int top() {
    return steps.length - 1;
  }

  /** A copy with room for another number of thresholds. */
  LevelCounts resized(int thresholds) {
    LevelCounts copy = new LevelCounts(thresholds);
    for (int column = 0; column < COLUMNS; column++) {
      int length = Math.min(top(), thresholds) + 1;
      System.arraycopy(column(column), 0, copy.column(column), 0, length);
    }
    return copy;
  }

  double[] toArray() {
    double[] all = new double[COLUMNS * steps.length];
    for (int column = 0; column < COLUMNS; column++) {
      System.arraycopy(column(column), 0, all, column * steps.length, steps.length);
    }
    return all;
  }

  /** Adds the counts that {@link #toArray} gave, which begin at {@code offset}. */
  void add(double[] counts, int offset) {
    for (int column = 0; column < COLUMNS; column++) {
      double[] own = column(column);
      for (int level = 0; level < own.length; level++) {
        own[level] += counts[offset + column * own.length + level];
      }
    }
  }

  void clear() {
    for (int column = 0; column < COLUMNS; column++) {
      Arrays.fill(column(column), 0);
    }
  }

  /** The mean of a count over the trials of a level. */
  double perTrial(double count, int level) {
    return count / Math.max(1, level == 0 ? steps[0] : trials[level]);
  }

  /** The mean steps that a trial makes at its own level. */
  double length(int level) {
    return perTrial(steps[level], level);
  }

  /** The crossings of the next threshold for each trial of a level below the top. */
  double rise(int level) {
    return perTrial(Math.max(0.5, crossings[level + 1]), level);
  }

  /** ln B_i: how often an unsplit run crosses each threshold, for each step at level 0. */
  double[] logCrossingRates() {
    double[] rates = new double[top() + 1];
    for (int level = 1; level <= top(); level++) {
      rates[level] = rates[level - 1] + Math.log(rise(level - 1));
    }
    return rates;
  }

  /** The logarithm of how much of a count an unsplit run has, from level {@code from} upwards. */
  double logRate(double[] counts, int from) {
    double[] rates = logCrossingRates();
    LogSum sum = new LogSum();
    for (int level = from; level <= top(); level++) {
      sum.add(rates[level], perTrial(counts[level], level));
    }
    return sum.log();
  }

  static double total(double[] counts) {
    return Arrays.stream(counts).sum();
  }

  private double[] column(int column) {
    return switch (column) {
      case 0 -> crossings;
      case 1 -> trials;
      case 2 -> steps;
      default -> entries;
    };
  }
}
