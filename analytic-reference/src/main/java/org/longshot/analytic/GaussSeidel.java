package org.longshot.analytic;

import java.util.Arrays;

/**
 * Gauss-Seidel iteration for chains too large to eliminate. It ends when every component, however
 * small, has settled in relative terms.
 */
final class GaussSeidel {
  private static final double TOLERANCE = 1e-9;
  private static final double ROUNDING = 1e-14;
  private static final double NEGLIGIBLE = 1e-300;
  private static final int SWEEPS_PER_ROUND = 10;
  private static final int MAX_ROUNDS = 10_000;

  private GaussSeidel() {}

  /** The stationary distribution of an irreducible chain. */
  static double[] stationary(Rates rates) {
    Rates inflows = rates.reversed();
    double[] totals = rates.totals();
    double[] x = new double[rates.size];
    // One sweep from the first state alone gives a start that already decays with the distance.
    x[0] = 1;
    for (int i = 1; i < x.length; i++) {
      x[i] = Math.max(NEGLIGIBLE, inflows.weigh(i, x, 0) / totals[i]);
    }
    iterate(
        x,
        () -> {
          for (int i = 0; i < x.length; i++) {
            // Keeping a share of the old value rules out a periodic iteration.
            x[i] = 0.05 * x[i] + 0.95 * inflows.weigh(i, x, 0) / totals[i];
          }
          double sum = 0;
          for (double value : x) {
            sum += value;
          }
          for (int i = 0; i < x.length; i++) {
            x[i] /= sum;
          }
        });
    return x;
  }

  /** Solves (exit(i) + Σ q(i,j)) x(i) = gain(i) + Σ q(i,j) x(j). */
  static double[] gains(Rates rates, double[] exits, double[] gains) {
    double[] totals = rates.totals();
    Arrays.setAll(totals, i -> totals[i] + exits[i]);
    double[] x = new double[rates.size];
    iterate(
        x,
        () -> {
          for (int i = x.length - 1; i >= 0; i--) {
            x[i] = rates.weigh(i, x, gains[i]) / totals[i];
          }
        });
    return x;
  }

  /** Changes that shrink by a factor r each round leave an error of change / (1 − r). */
  private static void iterate(double[] x, Runnable sweep) {
    double[] before = new double[x.length];
    double previous = 0;
    int settled = 0;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      System.arraycopy(x, 0, before, 0, x.length);
      for (int i = 0; i < SWEEPS_PER_ROUND; i++) {
        sweep.run();
      }
      double change = 0;
      for (int i = 0; i < x.length; i++) {
        if (x[i] > NEGLIGIBLE) {
          change = Math.max(change, Math.abs(x[i] - before[i]) / x[i]);
        }
      }
      boolean small = change < ROUNDING || change < TOLERANCE * (1 - change / previous);
      settled = small ? settled + 1 : 0;
      if (settled == 3) {
        return;
      }
      previous = change;
    }
    throw new ArithmeticException(
        "the chain of " + x.length + " states mixes too slowly to be solved by iteration");
  }
}
