package org.longshot.internal.network;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.longshot.internal.random.AliasTable;
import org.longshot.internal.random.RandomStream;

/**
 * The fast path for networks of any size with only exponential times, by uniformisation. Moves are
 * proposed at the rates that they would have if every server were busy, and those of idle servers
 * are passed over. So the cost of an event does not depend on the number of nodes.
 */
final class Thinning implements FastPath {
  /**
   * With a smaller share of real moves among the proposals, the {@link ExponentialRace} is faster.
   */
  private static final double LEAST_SHARE = 0.15;

  private static final int NODE_BITS = 15;
  private static final int NODE_MASK = (1 << NODE_BITS) - 1;

  private final int[] servers;
  private final int[] capacity;
  private final double meanGap;

  /** Each label holds the numbers, plus 1, of the nodes that are left and entered. */
  private final AliasTable moves;

  private Thinning(IndexedNetwork wiring, TrafficEquations flows, double rate) {
    servers = wiring.servers;
    capacity = wiring.capacity;
    meanGap = 1 / rate;
    DoubleStream.Builder rates = DoubleStream.builder();
    IntStream.Builder labels = IntStream.builder();
    for (int node = 0; node < wiring.nodes; node++) {
      rates.add(flows.outside[node]);
      labels.add(node + 1 << NODE_BITS);
      for (int i = 0; i < wiring.successors[node].length; i++) {
        rates.add(flows.service[node] * wiring.routing[node][i]);
        labels.add(node + 1 | wiring.successors[node][i] + 1 << NODE_BITS);
      }
    }
    moves = AliasTable.of(rates.build().toArray(), labels.build().toArray());
  }

  /** The path for a network, if it is open and Markovian and its servers are often busy. */
  static Optional<FastPath> of(IndexedNetwork wiring, TrafficEquations flows) {
    double proposed = 0;
    double made = 0;
    for (int node = 0; node < wiring.nodes; node++) {
      proposed += flows.outside[node] + flows.service[node];
      made += flows.outside[node] + Math.min(flows.offered[node], flows.service[node]);
    }
    return wiring.markovian() && wiring.nodes < NODE_MASK && made >= LEAST_SHARE * proposed
        ? Optional.of(new Thinning(wiring, flows, proposed))
        : Optional.empty();
  }

  @Override
  public int words() {
    return 0;
  }

  @Override
  public boolean advance(
      NetworkState store,
      RandomStream random,
      double horizon,
      ArrivalCounter watchers,
      CompiledExpressions observers) {
    double quiet = store.real(StateOffsets.QUIET);
    double gap = 0;
    int move;
    int from;
    do {
      gap += random.nextExponential();
      move = moves.pick(0, random.nextLong());
      from = (move & NODE_MASK) - 1;
    } while (from != IndexedNetwork.NONE && idle(store, from, random));
    double time = quiet + gap * meanGap;
    if (!(time <= horizon)) {
      store.setReal(StateOffsets.QUIET, Math.max(quiet, horizon));
      return false;
    }
    store.setReal(StateOffsets.TIME, time);
    store.setReal(StateOffsets.QUIET, time);
    watchers.beginInstant();
    if (from == IndexedNetwork.NONE) {
      watchers.arrival();
    } else {
      store.set(StateOffsets.COUNTS + from, store.words[StateOffsets.COUNTS + from] - 1);
      observers.changed(from, -1);
    }
    int to = (move >>> NODE_BITS) - 1;
    if (to != IndexedNetwork.NONE && store.words[StateOffsets.COUNTS + to] < capacity[to]) {
      store.set(StateOffsets.COUNTS + to, store.words[StateOffsets.COUNTS + to] + 1);
      observers.changed(to, 1);
    }
    return true;
  }

  /** Outside arrivals never cease. */
  @Override
  public boolean exhausted(long[] words) {
    return false;
  }

  /** Whether a server of this node, picked at random, has no customer. */
  private boolean idle(NetworkState store, int node, RandomStream random) {
    return store.words[StateOffsets.COUNTS + node]
        <= (servers[node] == 1 ? 0 : random.nextInt(servers[node]));
  }
}
