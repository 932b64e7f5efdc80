package org.longshot.internal.windows;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The recorded steps as a Markov chain on the values of one score, and what that chain expects to
 * earn from each. It carries a reward across any number of levels at once.
 */
final class Chain {
  private static final int MOST_CELLS = 400;
  private static final int LEAST_STEPS = 40;

  /** What a cell that never earns gets, below the least ln h. */
  private static final double BELOW_ALL = 2;

  private Chain() {}

  /**
   * A table of ln h over the score, or null if nothing was earned.
   *
   * @param goesOn the nodes that are neither an end nor home
   * @param logs the present ln h of each node; within a cell, a node of twice the h has been
   *     sampled twice too often
   */
  static @Nullable Landscape solve(
      Trail trail,
      boolean[] goesOn,
      double[] scores,
      IntToDoubleFunction credit,
      double[] logs,
      double leak) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int node = 0; node < trail.size; node++) {
      if (sampled(trail, node)) {
        low = Math.min(low, scores[node]);
        high = Math.max(high, scores[node]);
      }
    }
    int[] cellOf = new int[trail.size];
    int cells = assign(trail, scores, low, high, cellOf);
    double[] centres = new double[cells];
    double[] typical = new double[cells];
    double[] counts = new double[cells];
    for (int node = 0; node < trail.size; node++) {
      if (sampled(trail, node)) {
        centres[cellOf[node]] += scores[node];
        typical[cellOf[node]] += logs[node];
        counts[cellOf[node]]++;
      }
    }
    Arrays.setAll(centres, cell -> centres[cell] / counts[cell]);
    double[][] flows = new double[cells][cells];
    double[] leaks = new double[cells];
    double[] rewards = new double[cells];
    double[] weights = new double[trail.size];
    for (int node = 0; node < trail.size; node++) {
      if (sampled(trail, node)) {
        double excess = logs[node] - typical[cellOf[node]] / counts[cellOf[node]];
        weights[node] = credit.applyAsDouble(node) * Math.exp(-Math.max(-2, Math.min(2, excess)));
      }
      int from = trail.parent[node];
      if (from != Trail.NONE && weights[from] > 0) {
        double flow = weights[from] * trail.factor[node];
        rewards[cellOf[from]] += flow * trail.reward[node];
        leaks[cellOf[from]] += leak * flow;
        if (goesOn[node]) {
          flows[cellOf[from]][cellOf[node]] += flow;
        } else {
          leaks[cellOf[from]] += flow;
        }
      }
    }
    double[] values = eliminate(flows, leaks, rewards);
    double least = Arrays.stream(values).filter(value -> value > 0).min().orElse(0);
    if (least == 0) {
      return null;
    }
    Arrays.setAll(
        values, cell -> values[cell] > 0 ? Math.log(values[cell]) : Math.log(least) - BELOW_ALL);
    return new Landscape(List.of(), new Axis(0, centres), values);
  }

  private static boolean sampled(Trail trail, int node) {
    return trail.copies[node] > 0 && !trail.stateless.get(node);
  }

  /** Cuts the scores into even stretches, joins those with few steps, and returns their number. */
  private static int assign(Trail trail, double[] scores, double low, double high, int[] cellOf) {
    double perUnit = high > low ? (MOST_CELLS - 1) / (high - low) : 0;
    int[] counts = new int[MOST_CELLS];
    for (int node = 0; node < trail.size; node++) {
      cellOf[node] =
          (int) Math.max(0, Math.min(MOST_CELLS - 1, (scores[node] - low) * perUnit + 0.5));
      counts[cellOf[node]] += sampled(trail, node) ? 1 : 0;
    }
    int[] joined = new int[MOST_CELLS];
    int cells = 0;
    int gathered = 0;
    for (int stretch = 0; stretch < MOST_CELLS; stretch++) {
      joined[stretch] = cells;
      gathered += counts[stretch];
      if (gathered >= LEAST_STEPS) {
        cells++;
        gathered = 0;
      }
    }
    int last = Math.max(0, cells - 1);
    Arrays.setAll(cellOf, node -> Math.min(last, joined[cellOf[node]]));
    return last + 1;
  }

  /**
   * Solves h = reward + P h by removing one cell after another, without a subtraction, so that tiny
   * values keep their digits (Grassmann, Taksar and Heyman, "Regenerative analysis and steady state
   * distributions for Markov chains").
   */
  private static double[] eliminate(double[][] flows, double[] leaks, double[] rewards) {
    int cells = leaks.length;
    double[] outflows = new double[cells];
    for (int cell = cells - 1; cell >= 0; cell--) {
      double[] row = flows[cell];
      // A cell that was never seen to be left is taken to be left soon after the pilots' end.
      if (leaks[cell] == 0 && Arrays.stream(row, 0, cell).sum() == 0) {
        leaks[cell] = 1;
      }
      outflows[cell] = leaks[cell] + Arrays.stream(row, 0, cell).sum();
      for (int other = 0; other < cell; other++) {
        double[] into = flows[other];
        double share = into[cell] / outflows[cell];
        if (share > 0) {
          for (int next = 0; next < cell; next++) {
            into[next] += share * row[next];
          }
          leaks[other] += share * leaks[cell];
          rewards[other] += share * rewards[cell];
        }
      }
    }
    double[] values = new double[cells];
    for (int cell = 0; cell < cells; cell++) {
      double sum = rewards[cell];
      for (int next = 0; next < cell; next++) {
        sum += flows[cell][next] * values[next];
      }
      values[cell] = sum / outflows[cell];
    }
    return values;
  }
}
