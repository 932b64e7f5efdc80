package org.longshot.internal.network;

import java.util.Arrays;
import java.util.Optional;
import org.longshot.internal.random.AliasTable;
import org.longshot.internal.random.RandomStream;

/**
 * The fast path for small networks with only exponential times. The rates depend on the state only
 * through the regime: how many servers are busy at each node. For every regime the table holds the
 * mean time to the next move and the odds of each move, so an event takes two random numbers and no
 * branch.
 */
final class JumpTable implements FastPath {
  private static final int MOST_CELLS = 1 << 16;

  private static final int NODE_BITS = 8;
  private static final int NODE_MASK = (1 << NODE_BITS) - 1;
  private static final int SIGN = 63;

  // By the place of a node's count among the words.
  private final long[] servers;
  private final long[] capacity;
  private final long[] stride;

  private final int regimeWord;
  private final double[] meanGap;
  private final AliasTable moves;

  private JumpTable(IndexedNetwork wiring, int regimes, int width) {
    servers = new long[StateOffsets.COUNTS + wiring.nodes];
    regimeWord = servers.length;
    capacity = new long[servers.length];
    stride = new long[servers.length];
    long step = 1;
    for (int node = 0; node < wiring.nodes; node++) {
      servers[StateOffsets.COUNTS + node] = wiring.servers[node];
      capacity[StateOffsets.COUNTS + node] = wiring.capacity[node];
      stride[StateOffsets.COUNTS + node] = step;
      step *= wiring.servers[node] + 1;
    }
    meanGap = new double[regimes];
    moves = new AliasTable(regimes, width);
    for (int regime = 0; regime < regimes; regime++) {
      fill(wiring, regime, width);
    }
  }

  /** The table of a network, if it is Markovian and small enough. */
  static Optional<FastPath> of(IndexedNetwork wiring) {
    double regimes = 1;
    int width = 0;
    for (int node = 0; node < wiring.nodes; node++) {
      regimes *= wiring.servers[node] + 1.0;
      width +=
          wiring.successors[node].length
              + (wiring.firstArrivalSource[node] == IndexedNetwork.NONE ? 0 : 1);
    }
    boolean fits = Math.scalb(regimes, AliasTable.columnBits(width)) <= MOST_CELLS;
    return fits && wiring.markovian()
        ? Optional.of(new JumpTable(wiring, (int) regimes, width))
        : Optional.empty();
  }

  @Override
  public int words() {
    return 1;
  }

  @Override
  public void start(long[] words, RandomStream random) {
    long regime = 0;
    for (int word = StateOffsets.COUNTS; word < servers.length; word++) {
      regime += stride[word] * Math.min(words[word], servers[word]);
    }
    words[regimeWord] = regime;
  }

  @Override
  public boolean advance(
      NetworkState store,
      RandomStream random,
      double horizon,
      ArrivalCounter watchers,
      CompiledExpressions observers) {
    long[] words = store.words;

    int regime = (int) words[regimeWord];
    double quiet = Double.longBitsToDouble(words[StateOffsets.QUIET]);
    double time = quiet + random.nextExponential() * meanGap[regime];
    if (!(time <= horizon)) {
      words[StateOffsets.QUIET] = Double.doubleToRawLongBits(Math.max(quiet, horizon));
      return false;
    }
    words[StateOffsets.TIME] = Double.doubleToRawLongBits(time);
    words[StateOffsets.QUIET] = Double.doubleToRawLongBits(time);
    int move = moves.pick(regime, random.nextLong());
    int from = move & NODE_MASK;
    int to = move >>> NODE_BITS;
    if (watchers.any()) {
      watchers.beginInstant();
      if (from == StateOffsets.OUTSIDE) {
        watchers.arrival();
      }
    }
    // The sign of a difference says whether a server falls idle, one starts, and there is room.
    long left = --words[from];
    long found = words[to];
    words[to] = found + (found - capacity[to] >>> SIGN);
    words[regimeWord] =
        regime
            - (stride[from] & left - servers[from] >> SIGN)
            + (stride[to] & found - servers[to] >> SIGN);
    return true;
  }

  @Override
  public boolean exhausted(long[] words) {
    return Double.isNaN(meanGap[(int) words[regimeWord]]);
  }

  private void fill(IndexedNetwork wiring, int regime, int width) {
    double[] rates = new double[width];
    int[] labels = new int[width];
    int move = 0;
    for (int node = 0; node < wiring.nodes; node++) {
      int word = StateOffsets.COUNTS + node;
      if (wiring.firstArrivalSource[node] != IndexedNetwork.NONE) {
        rates[move] = wiring.rate[wiring.firstArrivalSource[node]];
        labels[move++] = StateOffsets.OUTSIDE | word << NODE_BITS;
      }
      long busy = regime / stride[word] % (servers[word] + 1);
      for (int i = 0; i < wiring.successors[node].length; i++) {
        rates[move] = busy * wiring.rate[wiring.serviceSource[node]] * wiring.routing[node][i];
        labels[move++] = word | StateOffsets.COUNTS + wiring.successors[node][i] << NODE_BITS;
      }
    }
    double total = Arrays.stream(rates).sum();
    // NaN lies beyond every horizon, even an infinite one.
    meanGap[regime] = total > 0 ? 1 / total : Double.NaN;
    if (total > 0) {
      moves.fill(regime, rates, labels);
    }
  }
}
