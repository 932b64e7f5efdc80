package org.longshot.internal.windows;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A term, and where each node of a trail lies in its table. Most of a fit's time is spent here. */
final class Placed {
  final Term term;
  private final int width;

  /** The knot at or before each node. */
  private final char[] corners;

  // The part of the way to the next row and column; null if all nodes lie on knots.
  private final float @Nullable [] downs;
  private final float @Nullable [] rights;

  Placed(Term term, Trail trail) {
    this.term = term;
    width = term.columns().size();
    corners = new char[trail.size];
    downs = place(term.rows(), width, trail);
    rights = place(term.columns(), 1, trail);
  }

  /** Adds each node's value in a table of the term's shape to its score. */
  void add(double[] table, double[] scores) {
    for (int node = 0; node < corners.length; node++) {
      scores[node] += at(table, node);
    }
  }

  /** Changes the term's table, and the scores with it. */
  void move(double[] change, double[] scores) {
    Arrays.setAll(term.table(), knot -> term.table()[knot] + change[knot]);
    add(change, scores);
  }

  /** Multiplies the values of some nodes by theirs in a table. */
  void multiply(double[] table, int[] nodes, double[] values) {
    for (int i = 0; i < nodes.length; i++) {
      values[i] *= at(table, nodes[i]);
    }
  }

  /** The values of some nodes, each up to a limit, shared out among the knots around. */
  double[] sums(int[] nodes, double[] values, double most) {
    double[] sums = new double[term.table().length];
    for (int i = 0; i < nodes.length; i++) {
      int node = nodes[i];
      double value = values[i] < most ? values[i] : most;
      double lower = downs == null ? 0 : value * downs[node];
      share(sums, corners[node], node, value - lower);
      if (downs != null) {
        share(sums, corners[node] + width, node, lower);
      }
    }
    return sums;
  }

  private double at(double[] table, int node) {
    int corner = corners[node];
    double value = inRow(table, corner, node);
    return downs == null
        ? value
        : value + downs[node] * (inRow(table, corner + width, node) - value);
  }

  private double inRow(double[] table, int knot, int node) {
    return rights == null
        ? table[knot]
        : table[knot] + rights[node] * (table[knot + 1] - table[knot]);
  }

  private void share(double[] sums, int knot, int node, double value) {
    if (rights == null) {
      sums[knot] += value;
    } else {
      sums[knot] += value - value * rights[node];
      sums[knot + 1] += value * rights[node];
    }
  }

  /** Adds the nodes' places on an axis to their corners, and returns what remains of them. */
  private float @Nullable [] place(Axis axis, int stride, Trail trail) {
    if (axis.size() == 1) {
      return null;
    }
    float[] parts = new float[trail.size];
    boolean between = false;
    float latest = Float.NaN;
    float position = 0;
    for (int node = 0; node < parts.length; node++) {
      float value = trail.value(axis.feature(), node);
      position = value == latest ? position : (float) axis.position(value);
      latest = value;
      parts[node] = position;
      between |= position != (int) position;
    }
    int last = axis.size() - (between ? 2 : 1);
    for (int node = 0; node < parts.length; node++) {
      int knot = Math.min(last, (int) parts[node]);
      corners[node] = (char) (corners[node] + knot * stride);
      parts[node] -= (float) knot;
    }
    return between ? parts : null;
  }
}
