package org.longshot.internal.network;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.longshot.internal.random.AliasTable;
import org.longshot.internal.random.RandomStream;

/**
 * The exponential delays, scheduled jointly. None has a time of its own: the first to end does so
 * after an exponential time with the sum of their rates, and is picked in proportion to its rate
 * from a tree of partial sums. The tree follows from the counts and is no part of the state.
 */
final class ExponentialRace {
  private static final int SIGN = 63;

  private final IndexedNetwork wiring;
  private final NetworkState store;
  private final int clocked;
  private final int[] sources;
  private final int[] leafOf;
  private final double[] rates;
  private final int firstLeaf;
  private final double[] sums;

  ExponentialRace(IndexedNetwork wiring, StateOffsets layout, NetworkState store) {
    this.wiring = wiring;
    this.store = store;
    clocked = layout.clocked;
    sources = IntStream.range(0, wiring.law.length).filter(s -> wiring.rate[s] > 0).toArray();
    rates = Arrays.stream(sources).mapToDouble(s -> wiring.grid.time(wiring.rate[s])).toArray();
    leafOf = new int[wiring.law.length];
    Arrays.fill(leafOf, IndexedNetwork.NONE);
    for (int leaf = 0; leaf < sources.length; leaf++) {
      leafOf[sources[leaf]] = leaf;
    }
    firstLeaf = 1 << AliasTable.columnBits(Math.max(1, sources.length));
    sums = new double[2 * firstLeaf];
  }

  /** The sum of all rates, per unit of the grid. */
  double rate() {
    return sums[1];
  }

  /** Draws the source whose delay ends first. */
  int winner(RandomStream random) {
    if (firstLeaf == 1) {
      return sources[0];
    }
    while (true) {
      double rest = random.nextDouble() * sums[1];
      int place = 1;
      while (place < firstLeaf) {
        double left = sums[2 * place];
        long goesRight = ~(Double.doubleToRawLongBits(rest - left) >> SIGN);
        rest -= Double.longBitsToDouble(Double.doubleToRawLongBits(left) & goesRight);
        place = 2 * place - (int) goesRight;
      }
      // Rounding can lead to a source that is not running.
      if (sums[place] > 0) {
        return sources[place - firstLeaf];
      }
    }
  }

  /** How many delays of a source are in the race. */
  int running(int source) {
    int leaf = leafOf[source];
    if (leaf == IndexedNetwork.NONE) {
      return 0;
    }
    int node = wiring.nodeOf[source];
    int delays =
        wiring.serves(source)
            ? Math.min(store.integer(StateOffsets.COUNTS + node), wiring.servers[node])
            : 1;
    return delays - store.integer(clocked + leaf);
  }

  /** Whether the calendar holds a delay of this exponential source. */
  boolean excludes(int source) {
    return store.words[clocked + leafOf[source]] > 0;
  }

  /** Notes that the calendar has taken over so many more of a source's delays. */
  void exclude(int source, int delays) {
    int leaf = leafOf[source];
    if (leaf != IndexedNetwork.NONE) {
      store.set(clocked + leaf, store.words[clocked + leaf] + delays);
      update(source);
    }
  }

  /** Follows a restore of this word, which counts excluded delays. */
  void restored(int word) {
    update(sources[word - clocked]);
  }

  /** Follows a change that may have altered a source's rate. */
  void update(int source) {
    int leaf = leafOf[source];
    if (leaf == IndexedNetwork.NONE) {
      return;
    }
    double sum = running(source) * rates[leaf];
    int place = firstLeaf + leaf;
    if (sum != sums[place]) {
      sums[place] = sum;
      for (; place > 1; place /= 2) {
        sum += sums[place ^ 1];
        sums[place / 2] = sum;
      }
    }
  }

  void updateAll() {
    for (int source : sources) {
      update(source);
    }
  }
}
