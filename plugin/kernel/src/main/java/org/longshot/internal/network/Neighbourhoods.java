package org.longshot.internal.network;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * For each node of a big network, the few nodes nearest to it along routes in either direction. A
 * redraw keeps to those of the latest event: that is as sound as redrawing all, because the choice
 * does not look at the delays, and its cost does not grow with the network.
 */
final class Neighbourhoods {
  /** Up to so many nodes, the whole network is one neighbourhood. */
  private static final int SMALL = 12;

  /** How many nodes a neighbourhood has in a bigger one. */
  private static final int SIZE = 8;

  private final int[][] near;

  Neighbourhoods(int[][] successors) {
    int nodes = successors.length;
    BitSet[] linked = Stream.generate(BitSet::new).limit(nodes).toArray(BitSet[]::new);
    for (int node = 0; node < nodes; node++) {
      for (int next : successors[node]) {
        if (next != IndexedNetwork.NONE) {
          linked[node].set(next);
          linked[next].set(node);
        }
      }
    }
    near =
        IntStream.range(0, nodes)
            .mapToObj(node -> around(node, linked).stream().toArray())
            .toArray(int[][]::new);
  }

  int[] of(int node) {
    return near[node];
  }

  /** A search in breadth, filled up with the next nodes in order if the links give too few. */
  private static BitSet around(int centre, BitSet[] linked) {
    BitSet found = new BitSet();
    Deque<Integer> open = new ArrayDeque<>(List.of(centre));
    int size = linked.length <= SMALL ? linked.length : SIZE;
    for (int filler = centre; found.cardinality() < size; ) {
      int node = open.isEmpty() ? ++filler % linked.length : open.remove();
      if (!found.get(node)) {
        found.set(node);
        linked[node].stream().forEach(open::add);
      }
    }
    return found;
  }
}
