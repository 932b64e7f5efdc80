package org.longshot.internal.cutset;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;

/** The simple gates. */
public final class DistanceGates {
  /** The cost of a failure that has probability 1/e. */
  public static final double PER_NAT = 16;

  /** Even a likely failure is a step towards a failure of the system. */
  private static final double LIKELIEST = 0.7;

  private static final double RAREST = 1e-100;

  private DistanceGates() {}

  /** The cost −ln p of a failure with probability p, in whole units and above 0. */
  public static long cost(double probability) {
    return Math.round(-PER_NAT * Math.log(Math.max(RAREST, Math.min(LIKELIEST, probability))));
  }

  /**
   * The value of {@code formula}, which may read nothing that changes but {@code inputs}. A gate
   * without inputs is a source: its owner calls {@link DistanceGate#invalidate} on each change.
   */
  public static DistanceGate of(List<? extends DistanceGate> inputs, LongSupplier formula) {
    return new DistanceGate(inputs) {
      @Override
      protected long compute() {
        return formula.getAsLong();
      }
    };
  }

  /**
   * The cost of raising a count to {@code level}.
   *
   * @param spent entry j is the total cost of the first j failures
   */
  public static DistanceGate reaching(DistanceGate count, long[] spent, int level) {
    return new DistanceGate(List.of(count)) {
      @Override
      protected long compute() {
        return spent[level] - spent[(int) Math.min(level, input(0))];
      }
    };
  }

  /** The distance to all of several conditions that share no component. */
  public static DistanceGate all(List<DistanceGate> parts) {
    return parts.size() == 1 ? parts.get(0) : new Sum(parts);
  }

  /** The distance to any of several conditions. */
  public static DistanceGate any(List<DistanceGate> parts) {
    return parts.size() == 1 ? parts.get(0) : new Least(parts);
  }

  /** The distance to {@code k} neighbours out of service, in a line or a ring. */
  public static DistanceGate consecutive(List<DistanceGate> parts, int k, boolean circular) {
    List<DistanceGate> line = new ArrayList<>(parts);
    if (circular) {
      line.addAll(parts.subList(0, k - 1));
    }
    List<DistanceGate> windows = new ArrayList<>();
    for (int first = 0; first + k <= line.size(); first++) {
      windows.add(all(line.subList(first, first + k)));
    }
    return any(windows);
  }

  private static final class Sum extends DistanceGate {
    private long sum;

    Sum(List<DistanceGate> parts) {
      super(parts);
    }

    @Override
    protected void changed(int slot, long before, long after) {
      sum += after - before;
    }

    @Override
    protected long compute() {
      return Math.min(sum, NEVER);
    }
  }

  /** A tournament: node i holds the lesser of nodes 2i and 2i + 1. */
  private static final class Least extends DistanceGate {
    private final long[] tree;

    Least(List<DistanceGate> parts) {
      super(parts);
      tree = new long[2 * parts.size()];
    }

    @Override
    protected void changed(int slot, long before, long after) {
      int node = tree.length / 2 + slot;
      long least = after;
      while (node >= 1 && tree[node] != least) {
        tree[node] = least;
        least = Math.min(least, tree[node ^ 1]);
        node >>= 1;
      }
    }

    @Override
    protected long compute() {
      return tree[1];
    }
  }
}
