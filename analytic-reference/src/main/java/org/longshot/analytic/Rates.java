package org.longshot.analytic;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The transitions between distinct states, as a sparse matrix. Those that leave state i have the
 * numbers from {@code first[i]} up to but excluding {@code first[i + 1]}.
 */
final class Rates {
  final int size;
  final int[] first;
  final int[] target;
  final double[] rate;

  private Rates(int size, int[] first, int[] target, double[] rate) {
    this.size = size;
    this.first = first;
    this.target = target;
    this.rate = rate;
  }

  /** The total rate out of each state. */
  double[] totals() {
    double[] totals = new double[size];
    for (int i = 0; i < size; i++) {
      for (int t = first[i]; t < first[i + 1]; t++) {
        totals[i] += rate[t];
      }
    }
    return totals;
  }

  /** {@code sum} plus the rates out of state i, each times the value of its target. */
  double weigh(int i, double[] values, double sum) {
    for (int t = first[i]; t < first[i + 1]; t++) {
      sum += rate[t] * values[target[t]];
    }
    return sum;
  }

  Rates reversed() {
    int count = first[size];
    Rates reversed = new Rates(size, new int[size + 1], new int[count], new double[count]);
    for (int t = 0; t < count; t++) {
      reversed.first[target[t] + 1]++;
    }
    for (int i = 0; i < size; i++) {
      reversed.first[i + 1] += reversed.first[i];
    }
    int[] next = reversed.first.clone();
    for (int i = 0; i < size; i++) {
      for (int t = first[i]; t < first[i + 1]; t++) {
        int place = next[target[t]]++;
        reversed.target[place] = i;
        reversed.rate[place] = rate[t];
      }
    }
    return reversed;
  }

  /** The transitions among the kept states, which are numbered anew in the same order. */
  Rates among(BitSet kept) {
    if (kept.cardinality() == size) {
      return this;
    }
    int[] old = kept.stream().toArray();
    int[] renumbered = new int[size];
    for (int i = 0; i < old.length; i++) {
      renumbered[old[i]] = i;
    }
    Builder builder = new Builder(first[size]);
    for (int i : old) {
      for (int t = first[i]; t < first[i + 1]; t++) {
        if (kept.get(target[t])) {
          builder.add(renumbered[target[t]], rate[t]);
        }
      }
      builder.endState();
    }
    return builder.build();
  }

  /** The sources, and all states that they lead to without entering a barred one. */
  BitSet reachable(BitSet sources, BitSet barred) {
    BitSet seen = (BitSet) sources.clone();
    int[] stack = Arrays.copyOf(sources.stream().toArray(), size);
    for (int height = sources.cardinality(); height > 0; ) {
      int i = stack[--height];
      for (int t = first[i]; t < first[i + 1]; t++) {
        if (!seen.get(target[t]) && !barred.get(target[t])) {
          seen.set(target[t]);
          stack[height++] = target[t];
        }
      }
    }
    return seen;
  }

  /** Collects the transitions of one state after another. */
  static final class Builder {
    private int[] first = new int[16];
    private int[] target;
    private double[] rate;
    private int states;
    private int count;

    Builder(int expectedTransitions) {
      target = new int[expectedTransitions];
      rate = new double[expectedTransitions];
    }

    void add(int to, double value) {
      if (count == target.length) {
        target = Arrays.copyOf(target, count + count / 2 + 16);
        rate = Arrays.copyOf(rate, target.length);
      }
      target[count] = to;
      rate[count++] = value;
    }

    void endState() {
      if (++states == first.length) {
        first = Arrays.copyOf(first, 2 * states);
      }
      first[states] = count;
    }

    Rates build() {
      return new Rates(states, first, target, rate);
    }
  }
}
