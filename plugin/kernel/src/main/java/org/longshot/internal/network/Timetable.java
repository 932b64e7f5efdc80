package org.longshot.internal.network;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Law;
import org.longshot.internal.queueing.NetworkNode;
import org.longshot.internal.random.AliasTable;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Steerable;

/**
 * The fast path for a few single servers with any laws, where no two events can tie. Each server
 * has a lane with the start and end of its service; so has each stream of arrivals, but all Poisson
 * streams share one.
 */
final class Timetable implements FastPath {
  private static final int MOST_LANES = 16;
  private static final int SIGN = 63;
  private static final long IDLE = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

  private final IndexedNetwork wiring;
  private final int lanes;
  private final int ends;
  private final int starts;

  // By lane; those of the servers come first, in the order of the nodes.
  private final Law[] laws;
  private final int[] sources;
  private final int[] origins;
  private final int[] onlyDestinations;
  private final AliasTable destinations;

  // By the place of a node's count among the words.
  private final long[] capacity;
  private final int[] laneOf;

  private Timetable(IndexedNetwork wiring) {
    this.wiring = wiring;
    int[] streams =
        Arrays.stream(wiring.firstArrivalSource).filter(s -> s != IndexedNetwork.NONE).toArray();
    int[] poisson = Arrays.stream(streams).filter(s -> wiring.rate[s] > 0).toArray();
    sources =
        Stream.of(
                Arrays.stream(wiring.serviceSource),
                Arrays.stream(streams).filter(s -> wiring.rate[s] == 0),
                Arrays.stream(poisson).limit(1))
            .flatMapToInt(part -> part)
            .toArray();
    lanes = sources.length;
    ends = StateOffsets.COUNTS + wiring.nodes;
    starts = ends + lanes;
    laws = Arrays.stream(sources).mapToObj(source -> wiring.law[source]).toArray(Law[]::new);
    origins =
        IntStream.range(0, lanes)
            .map(lane -> lane < wiring.nodes ? StateOffsets.COUNTS + lane : StateOffsets.OUTSIDE)
            .toArray();
    onlyDestinations = new int[lanes];
    destinations = new AliasTable(lanes, wiring.nodes + 1);

    capacity = new long[ends];
    laneOf = new int[ends];
    for (int lane = 0; lane < lanes; lane++) {
      if (lane < wiring.nodes) {
        capacity[origins[lane]] = wiring.capacity[lane];
        laneOf[origins[lane]] = lane;
        route(lane, wiring.routing[lane], wiring.successors[lane]);
      } else if (wiring.rate[sources[lane]] == 0) {
        route(lane, new double[] {1}, new int[] {wiring.nodeOf[sources[lane]]});
      } else {
        double[] rates =
            Arrays.stream(poisson).mapToDouble(source -> wiring.rate[source]).toArray();
        laws[lane] = new Exponential(Arrays.stream(rates).sum());
        route(lane, rates, Arrays.stream(poisson).map(source -> wiring.nodeOf[source]).toArray());
      }
    }
  }

  /**
   * The timetable of such a network. One fixed service time, begun at random, ties with nothing.
   */
  static Optional<FastPath> of(IndexedNetwork wiring) {
    int streams = 0;
    int poisson = 0;
    int fixed = 0;
    for (int source = 0; source < wiring.law.length; source++) {
      NetworkNode node = wiring.network.nodes().get(wiring.nodeOf[source]);
      if (!wiring.serves(source)) {
        poisson |= wiring.rate[source] > 0 ? 1 : 0;
        streams += wiring.rate[source] > 0 ? 0 : 1;
      }
      boolean untied =
          wiring.serves(source) && !wiring.random[source] && node.initial() == 0 && fixed++ == 0;
      boolean phased = node.arrivals() != null && node.arrivals().gaps().size() > 1;
      if ((wiring.discrete[source] && !untied)
          || phased
          || wiring.servers[wiring.nodeOf[source]] > 1) {
        return Optional.empty();
      }
    }
    return wiring.nodes + streams + poisson <= MOST_LANES
        ? Optional.of(new Timetable(wiring))
        : Optional.empty();
  }

  @Override
  public int words() {
    return 2 * lanes;
  }

  @Override
  public void start(long[] words, RandomStream random) {
    // The outside never runs out of customers.
    words[StateOffsets.OUTSIDE] = Long.MAX_VALUE / 2;

    for (int lane = 0; lane < lanes; lane++) {
      words[ends + lane] = IDLE;
      if (words[origins[lane]] > 0) {
        begin(words, lane, 0, random);
      }
    }
  }

  @Override
  public boolean advance(
      NetworkState store,
      RandomStream random,
      double horizon,
      ArrivalCounter watchers,
      CompiledExpressions observers) {
    long[] words = store.words;

    // Times that are not negative are ordered like their bits.
    long first = words[ends];
    int lane = 0;
    for (int other = 1; other < lanes; other++) {
      long lead = words[ends + other] - first;
      first += lead & lead >> SIGN;
      lane ^= (lane ^ other) & (int) (lead >> SIGN);
    }
    double time = Double.longBitsToDouble(first);
    if (!(time <= horizon) || first == IDLE) {
      words[StateOffsets.QUIET] =
          Double.doubleToRawLongBits(Math.max(horizon, real(words, StateOffsets.QUIET)));
      return false;
    }
    words[StateOffsets.TIME] = first;
    words[StateOffsets.QUIET] = first;
    int from = origins[lane];
    int to = onlyDestinations[lane];
    if (to == IndexedNetwork.NONE) {
      to = destinations.pick(lane, random.nextLong());
    }
    if (watchers.any()) {
      watchers.beginInstant();
      if (from == StateOffsets.OUTSIDE) {
        watchers.arrival();
      }
    }
    long left = --words[from];
    long found = words[to];
    words[to] = found + (found - capacity[to] >>> SIGN);
    if (left > 0) {
      begin(words, lane, time, random);
    } else {
      words[ends + lane] = IDLE;
    }
    if (found == 0) {
      begin(words, laneOf[to], time, random);
    }
    return true;
  }

  @Override
  public boolean exhausted(long[] words) {
    return Arrays.stream(words, ends, ends + lanes).allMatch(end -> end == IDLE);
  }

  @Override
  public void redraw(long[] words, RandomStream random) {
    double quiet = real(words, StateOffsets.QUIET);
    for (int lane = 0; lane < lanes; lane++) {
      if (words[ends + lane] != IDLE && wiring.random[sources[lane]]) {
        double start = real(words, starts + lane);
        double end = start + laws[lane].sampleAbove(elapsed(words, lane), random);
        words[ends + lane] = Double.doubleToRawLongBits(end > quiet ? end : Math.nextUp(quiet));
      }
    }
  }

  @Override
  public void forEachDelay(long[] words, Steerable.UnseenDelay visitor) {
    for (int lane = 0; lane < lanes; lane++) {
      if (words[ends + lane] != IDLE && wiring.rate[sources[lane]] == 0) {
        double value =
            wiring.random[sources[lane]]
                ? real(words, ends + lane) - real(words, starts + lane)
                : laws[lane].mean();
        visitor.visit(
            sources[lane], value, Math.min(elapsed(words, lane), Math.nextDown(value)), null);
      }
    }
  }

  /** The time that a lane's delay is known to exceed, less what the clock's rounding may hide. */
  private double elapsed(long[] words, int lane) {
    return Math.max(
        0, real(words, StateOffsets.QUIET) * (1 - TimeGrid.ROUNDING) - real(words, starts + lane));
  }

  private void begin(long[] words, int lane, double time, RandomStream random) {
    words[ends + lane] = Double.doubleToRawLongBits(time + laws[lane].sample(random));
    words[starts + lane] = Double.doubleToRawLongBits(time);
  }

  private void route(int lane, double[] weights, int[] nodes) {
    int[] counts = Arrays.stream(nodes).map(node -> StateOffsets.COUNTS + node).toArray();
    onlyDestinations[lane] = counts.length == 1 ? counts[0] : IndexedNetwork.NONE;
    destinations.fill(lane, weights, counts);
  }

  private static double real(long[] words, int index) {
    return Double.longBitsToDouble(words[index]);
  }
}
