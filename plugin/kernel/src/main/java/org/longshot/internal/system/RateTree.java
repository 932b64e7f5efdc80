package org.longshot.internal.system;

/**
 * A rate for each component, in a tree of sums with four children to a node. A sum is always formed
 * anew from its children, so that a rate of 1e-12 survives the coming and going of a rate of 1.
 */
final class RateTree {
  private static final int FAN = 4;

  private final StateWords memory;
  private final int root;

  /** The number of the first leaf. The children of node i are 4i + 1 to 4i + 4. */
  private final int leaves;

  RateTree(StateWords memory, int components) {
    this.memory = memory;
    int inner = 1;
    for (long width = FAN; width < components; width *= FAN) {
      inner += (int) width;
    }
    leaves = inner;
    root = memory.allocate(inner + components + FAN);
  }

  double total() {
    return memory.real(root);
  }

  double of(int component) {
    return memory.real(root + leaves + component);
  }

  void set(int component, double rate) {
    if (of(component) == rate) {
      return;
    }
    int node = leaves + component;
    memory.setReal(root + node, rate);
    while (node > 0) {
      node = (node - 1) / FAN;
      int first = root + FAN * node + 1;
      memory.setReal(
          root + node,
          (memory.real(first) + memory.real(first + 1))
              + (memory.real(first + 2) + memory.real(first + 3)));
    }
  }

  /** The component whose share of the total holds {@code uniform}; never one with the rate 0. */
  int pick(double uniform) {
    double left = uniform * total();
    int node = 0;
    while (node < leaves) {
      int first = FAN * node + 1;
      for (int child = first; child < first + FAN; child++) {
        double rate = memory.real(root + child);
        if (rate > 0) {
          node = child;
          if (left < rate) {
            break;
          }
          left -= rate;
        }
      }
    }
    return node - leaves;
  }
}
