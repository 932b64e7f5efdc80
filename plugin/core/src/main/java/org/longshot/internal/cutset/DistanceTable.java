package org.longshot.internal.cutset;

import java.util.List;
import java.util.function.Predicate;

/**
 * The exact distance to any condition on a few small counts, worked out in advance for all their
 * values. A repair costs 1, the least there is.
 */
public final class DistanceTable extends DistanceGate {
  private static final int LARGEST = 1 << 14;

  private final int[] strides;
  private final long[] distances;
  private int place;

  /**
   * Creates the gate, for counts that {@link #fits}.
   *
   * @param spent for each count, entry j is the total cost of its first j failures
   */
  public DistanceTable(List<DistanceGate> counts, long[][] spent, Predicate<int[]> holds) {
    super(counts);
    strides = new int[spent.length];
    int size = 1;
    for (int i = 0; i < spent.length; i++) {
      strides[i] = size;
      size *= spent[i].length;
    }
    distances = new long[size];
    int[] state = new int[spent.length];
    for (int at = size - 1; at >= 0; at--) {
      long least = NEVER;
      for (int i = 0; i < spent.length; i++) {
        int j = at / strides[i] % spent[i].length;
        state[i] = j;
        if (j + 1 < spent[i].length) {
          least = Math.min(least, spent[i][j + 1] - spent[i][j] + distances[at + strides[i]]);
        }
      }
      distances[at] = holds.test(state) ? 0 : least;
    }
    for (int at = 0; at < size; at++) {
      for (int i = 0; i < spent.length; i++) {
        if (at / strides[i] % spent[i].length > 0) {
          distances[at] = Math.min(distances[at], distances[at - strides[i]] + 1);
        }
      }
    }
  }

  /** Whether counts with these costs have few enough values. */
  public static boolean fits(long[][] spent) {
    double size = 1;
    for (long[] costs : spent) {
      size *= costs.length;
    }
    return size <= LARGEST;
  }

  @Override
  protected void changed(int slot, long before, long after) {
    place += strides[slot] * (int) (after - before);
  }

  @Override
  protected long compute() {
    return distances[place];
  }
}
