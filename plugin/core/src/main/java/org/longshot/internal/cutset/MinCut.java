package org.longshot.internal.cutset;

import java.util.List;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * The distance to the separation of two terminals. The cheapest cut set costs as much as the
 * greatest flow carries when each link's capacity is its own distance (Ford and Fulkerson, "Maximal
 * flow through a network"), so no cut set is ever listed.
 *
 * <p>A simulation returns to the same few states again and again, so values are remembered under a
 * 128-bit hash of the capacities, and the flow is mended only for a state that is not found.
 */
public final class MinCut extends DistanceGate {
  private static final int MOST_REMEMBERED = 1 << 16;
  private static final int ENTRY = 3;

  private final Flow flow;
  private final long[] keys;
  private final long[] remembered;
  private final boolean[] behind;
  private final int[] backlog;
  private int backlogSize;
  private long low;
  private long high;

  /**
   * Creates the gate.
   *
   * @param ends for each link, the numbers of its two nodes
   */
  public MinCut(List<DistanceGate> links, int[][] ends, int source, int target) {
    super(links);
    flow = new Flow(ends, source, target);
    SplitMix64 random = new SplitMix64(0);
    keys = random.longs(2L * ends.length).toArray();
    long entries =
        Math.min(MOST_REMEMBERED, Long.highestOneBit(8L * ends.length * ends.length + 1));
    // The empty entry is right: hash 0 belongs to capacities that are all 0.
    remembered = new long[ENTRY * (int) entries];
    behind = new boolean[ends.length];
    backlog = new int[ends.length];
  }

  @Override
  protected void changed(int slot, long before, long after) {
    low += scramble(keys[2 * slot] + after) - scramble(keys[2 * slot] + before);
    high += scramble(keys[2 * slot + 1] + after) - scramble(keys[2 * slot + 1] + before);
    if (!behind[slot]) {
      behind[slot] = true;
      backlog[backlogSize++] = slot;
    }
  }

  @Override
  protected long compute() {
    int entry = ENTRY * ((int) low & (remembered.length / ENTRY - 1));
    if (remembered[entry] != low || remembered[entry + 1] != high) {
      while (backlogSize > 0) {
        int link = backlog[--backlogSize];
        behind[link] = false;
        flow.setCapacity(link, input(link));
      }
      remembered[entry] = low;
      remembered[entry + 1] = high;
      remembered[entry + 2] = Math.min(NEVER, flow.greatest());
    }
    return remembered[entry + 2];
  }

  private static long scramble(long value) {
    return new SplitMix64(value).nextLong();
  }
}
