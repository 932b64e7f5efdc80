package org.longshot.analytic;

import java.util.Arrays;

/**
 * Gaussian elimination without subtraction, within the envelope of a sparse matrix.
 *
 * <p>Removing state k adds q(i,k) q(k,j) / s(k) to each q(i,j), where the pivot s(k) is the sum of
 * the rates that still leave k (Grassmann, Taksar and Heyman, "Regenerative analysis and steady
 * state distributions for Markov chains").
 */
final class Elimination {
  private static final double MAX_OPERATIONS = 2e9;
  private static final double MAX_ENTRIES = 1e7;

  private final int[] lowest;
  private final double[][] down;
  private final double[][] up;
  private final double[] pivots;

  /** {@code down[k][j]} is the rate from k to {@code lowest[k] + j}, {@code up} the rate back. */
  private Elimination(Rates rates, double[] exits) {
    lowest = envelope(rates);
    down = new double[rates.size][];
    up = new double[rates.size][];
    Arrays.setAll(down, k -> new double[k - lowest[k]]);
    Arrays.setAll(up, k -> new double[k - lowest[k]]);
    for (int i = 0; i < rates.size; i++) {
      for (int t = rates.first[i]; t < rates.first[i + 1]; t++) {
        int j = rates.target[t];
        if (j < i) {
          down[i][j - lowest[i]] += rates.rate[t];
        } else {
          up[j][i - lowest[j]] += rates.rate[t];
        }
      }
    }
    pivots = exits.clone();
    for (int k = rates.size - 1; k >= 0; k--) {
      remove(k);
    }
  }

  /** Whether elimination takes no more than a few seconds. */
  static boolean affordable(Rates rates) {
    int[] lowest = envelope(rates);
    double entries = 0;
    double operations = 0;
    for (int k = 0; k < rates.size; k++) {
      double width = k - lowest[k];
      entries += width;
      operations += width * width;
    }
    return entries <= MAX_ENTRIES && operations <= MAX_OPERATIONS;
  }

  /** The stationary distribution of an irreducible chain. */
  static double[] stationary(Rates rates) {
    Elimination reduced = new Elimination(rates, new double[rates.size]);
    double[] weights = new double[rates.size];
    for (int k = 1; k < rates.size; k++) {
      double inflow = Logs.ZERO;
      for (int i = reduced.lowest[k]; i < k; i++) {
        inflow = Logs.add(inflow, weights[i] + Math.log(reduced.up[k][i - reduced.lowest[k]]));
      }
      weights[k] = inflow - Math.log(reduced.pivots[k]);
    }
    return Arrays.stream(Logs.normalised(weights)).map(Math::exp).toArray();
  }

  /** Solves (exit(i) + Σ q(i,j)) x(i) = gain(i) + Σ q(i,j) x(j). */
  static double[] gains(Rates rates, double[] exits, double[] gains) {
    Elimination reduced = new Elimination(rates, exits);
    double[] x = gains.clone();
    for (int k = rates.size - 1; k >= 0; k--) {
      x[k] /= reduced.pivots[k];
      addScaled(x, reduced.lowest[k], x[k], reduced.up[k], reduced.up[k].length);
    }
    for (int k = 0; k < rates.size; k++) {
      for (int j = reduced.lowest[k]; j < k; j++) {
        x[k] += reduced.down[k][j - reduced.lowest[k]] / reduced.pivots[k] * x[j];
      }
    }
    return x;
  }

  /** Until its state is removed, an entry of {@code pivots} holds only the rate of exit. */
  private void remove(int k) {
    double exit = pivots[k];
    for (double rate : down[k]) {
      pivots[k] += rate;
    }
    for (int i = lowest[k]; i < k; i++) {
      int place = i - lowest[k];
      int offset = lowest[k] - lowest[i];
      addScaled(down[i], offset, up[k][place] / pivots[k], down[k], place);
      addScaled(up[i], offset, down[k][place] / pivots[k], up[k], place);
      pivots[i] += up[k][place] * (exit / pivots[k]);
    }
  }

  private static void addScaled(double[] to, int offset, double factor, double[] from, int count) {
    if (factor != 0) {
      for (int j = 0; j < count; j++) {
        to[offset + j] += factor * from[j];
      }
    }
  }

  /** For each k, the lowest state that shares a transition with k or with a higher state. */
  private static int[] envelope(Rates rates) {
    int[] lowest = new int[rates.size];
    Arrays.setAll(lowest, k -> k);
    for (int i = 0; i < rates.size; i++) {
      for (int t = rates.first[i]; t < rates.first[i + 1]; t++) {
        int high = Math.max(i, rates.target[t]);
        lowest[high] = Math.min(lowest[high], Math.min(i, rates.target[t]));
      }
    }
    for (int k = rates.size - 2; k >= 0; k--) {
      lowest[k] = Math.min(lowest[k], lowest[k + 1]);
    }
    return lowest;
  }
}
