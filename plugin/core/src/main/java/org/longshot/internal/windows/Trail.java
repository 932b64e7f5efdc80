package org.longshot.internal.windows;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The states that the pilots have met, as numbered nodes. A node comes after its parent. */
final class Trail {
  static final int NONE = -1;

  /** Stands for the event, in place of a nearer goal. */
  static final double EVENT = Double.POSITIVE_INFINITY;

  int size;

  /** How many nodes have been dropped. */
  long dropped;

  /** The node from which the step was taken; {@link #NONE} at the root of a tree. */
  int[] parent = new int[0];

  /** The ordinary steps taken from the node. */
  int[] copies = new int[0];

  // Of the step to the node.
  int[] probe = new int[0];
  float[] chance = new float[0];
  double[] factor = new double[0];
  double[] earned = new double[0];

  /** How much the node counts where the mix of states matters. */
  float[] trust = new float[0];

  /** The nodes without a state: before a start, or after an end. */
  final BitSet stateless = new BitSet();

  /** The roots that are starts of runs, or states of plain runs. */
  final BitSet usual = new BitSet();

  /** By feature; a column that has only held one value is not stored. */
  private float[] @Nullable [] columns = new float[0][];

  private float[] constants = new float[0];
  private boolean any;
  private double goal = EVENT;

  /** Lets paths earn 1 and end where the distance reaches a value, as if that were the event. */
  void aimAt(double distance) {
    goal = distance;
  }

  double goal() {
    return goal;
  }

  /** What the step to a node counts as having earned. */
  double reward(int node) {
    return goal == EVENT ? earned[node] : atGoal(node) ? 1 : 0;
  }

  /** The largest distance that so many steps have risen to. */
  double reachedBy(int steps) {
    double[] reached =
        IntStream.range(0, size)
            .filter(node -> joinsStates(node) && value(0, node) > value(0, parent[node]))
            .mapToDouble(node -> value(0, node))
            .sorted()
            .toArray();
    return reached.length < steps ? Double.NEGATIVE_INFINITY : reached[reached.length - steps];
  }

  /** Whether a step has led to the node from one state to another. */
  boolean joinsStates(int node) {
    return parent[node] != NONE && !stateless.get(parent[node]) && !stateless.get(node);
  }

  private boolean atGoal(int node) {
    return stateless.get(node) ? earned[node] > 0 : value(0, node) >= goal;
  }

  int features() {
    return columns.length;
  }

  boolean varies(int feature) {
    return columns[feature] != null;
  }

  float value(int feature, int node) {
    float[] column = columns[feature];
    return column == null ? constants[feature] : column[node];
  }

  /** Adds the root of a tree. */
  int add(double @Nullable [] features, float trusted) {
    if (size == parent.length) {
      grow(size + size / 2 + 1024);
    }
    parent[size] = NONE;
    copies[size] = 0;
    earned[size] = 0;
    probe[size] = Prober.ORDINARY;
    trust[size] = trusted;
    if (features == null) {
      stateless.set(size);
    } else {
      store(features);
    }
    return size++;
  }

  /** Whether a node has a state that a path goes on from, unless it is a root. */
  boolean open(int node, Home home) {
    if (stateless.get(node) || atGoal(node)) {
      return false;
    }
    for (Home.Range range : home.ranges()) {
      if (!range.holds(range.feature() < columns.length ? value(range.feature(), node) : 0)) {
        return true;
      }
    }
    return !home.exists();
  }

  /** A node's features. */
  double[] row(int node) {
    double[] row = new double[columns.length];
    Arrays.setAll(row, feature -> value(feature, node));
    return row;
  }

  /** The first root of a tree from a node on. */
  int rootFrom(int node) {
    int root = node;
    while (root < size && parent[root] != NONE) {
      root++;
    }
    return root;
  }

  /** Drops the trees from one root up to another, and gives the later nodes their numbers. */
  void drop(int from, int to) {
    int later = size - to;
    Stream.concat(
            Stream.<Object>of(parent, copies, probe, chance, factor, earned, trust),
            Arrays.stream(columns).filter(Objects::nonNull))
        .forEach(array -> System.arraycopy(array, to, array, from, later));
    for (BitSet nodes : List.of(stateless, usual)) {
      BitSet moved = nodes.get(to, size);
      nodes.clear(from, size);
      moved.stream().forEach(node -> nodes.set(from + node));
    }
    size = from + later;
    dropped += to - from;
    for (int node = from; node < size; node++) {
      parent[node] -= parent[node] == NONE ? 0 : to - from;
    }
  }

  /** Makes room for more features, which the earlier nodes have as 0. */
  void widen(int features) {
    if (features > columns.length) {
      columns = Arrays.copyOf(columns, features);
      constants = Arrays.copyOf(constants, features);
    }
  }

  private void store(double[] features) {
    widen(features.length);
    for (int feature = 0; feature < features.length; feature++) {
      float value = (float) features[feature];
      float[] column = columns[feature];
      constants[feature] = any ? constants[feature] : value;
      if (column == null && value != constants[feature]) {
        column = new float[parent.length];
        Arrays.fill(column, constants[feature]);
        columns[feature] = column;
      }
      if (column != null) {
        column[size] = value;
      }
    }
    any = true;
  }

  private void grow(int capacity) {
    parent = Arrays.copyOf(parent, capacity);
    copies = Arrays.copyOf(copies, capacity);
    probe = Arrays.copyOf(probe, capacity);
    chance = Arrays.copyOf(chance, capacity);
    factor = Arrays.copyOf(factor, capacity);
    earned = Arrays.copyOf(earned, capacity);
    trust = Arrays.copyOf(trust, capacity);
    for (int feature = 0; feature < columns.length; feature++) {
      float[] column = columns[feature];
      columns[feature] = column == null ? null : Arrays.copyOf(column, capacity);
    }
  }
}
