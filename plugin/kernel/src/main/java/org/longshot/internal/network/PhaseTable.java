package org.longshot.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.longshot.internal.law.ErlangStrips;
import org.longshot.internal.law.Gamma;
import org.longshot.internal.random.AliasTable;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Steerable;

/**
 * The fast path for a few single servers whose times are all Erlang or exponential. Each server and
 * each stream of arrivals is a lane, and the regime is the phase of every lane.
 *
 * <p>Until the next event, phases end at a constant total rate. So for every regime one table gives
 * the event, the regime after it, and the number n of phases that end on the way; the time to it is
 * the sum of n exponential times. Nothing outside sees the phases: given what has been seen, a lane
 * that has run for the time t has finished a Poisson number of them, fewer than all.
 */
final class PhaseTable implements FastPath {
  private static final int MOST_CELLS = 1 << 15;
  private static final int SIGN = 63;

  // The fields of a move, from the lowest bits on: the words of the counts that it lowers and
  // raises, its lane, its phases less 1, and the next regime if no server starts or falls idle.
  private static final int FIELD_BITS = 5;
  private static final int FIELD_MASK = (1 << FIELD_BITS) - 1;
  private static final int TO = FIELD_BITS;
  private static final int LANE = 2 * FIELD_BITS;
  private static final int STEPS = 3 * FIELD_BITS;
  private static final int NEXT = 4 * FIELD_BITS;

  private final IndexedNetwork wiring;
  private final int regimeWord;

  // By lane; those of the servers come first, in the order of the nodes. A lane's digit in the
  // regime is the number of its finished phases, plus 1 for a server, whose 0 means idle.
  private final int[] sources;
  private final int[] phases;
  private final int[] digitValue;
  private final int[] origins;
  private final double[] phaseRate;
  private final int[] phased;

  // By the place of a node's count among the words.
  private final long[] capacity;
  private final long[] stride;
  private final int[] startWord;

  // By regime: the mean time between the ends of phases, the regime with all lanes in their first
  // phases, and the moves.
  private final double[] meanGap;
  private final int[] firstPhases;
  private final AliasTable moves;

  private final ErlangStrips sums;

  private PhaseTable(IndexedNetwork wiring, int[] sources, int regimes, int width) {
    this.wiring = wiring;
    this.sources = sources;
    int lanes = sources.length;
    regimeWord = StateOffsets.COUNTS + wiring.nodes;
    phases = Arrays.stream(sources).map(source -> phases(wiring, source)).toArray();
    phased = IntStream.range(0, lanes).filter(lane -> phases[lane] > 1).toArray();
    digitValue = new int[lanes];
    origins = new int[lanes];
    phaseRate = new double[lanes];
    capacity = new long[regimeWord];
    stride = new long[regimeWord];
    startWord = new int[regimeWord];
    // The outside is never empty, so its start word is never changed.
    startWord[StateOffsets.OUTSIDE] = start(0);
    for (int lane = 0, value = 1; lane < lanes; value *= phases[lane] + firstDigit(lane++)) {
      digitValue[lane] = value;
      phaseRate[lane] = phases[lane] / wiring.law[sources[lane]].mean();
      origins[lane] = lane < wiring.nodes ? StateOffsets.COUNTS + lane : StateOffsets.OUTSIDE;
      if (lane < wiring.nodes) {
        capacity[origins[lane]] = wiring.capacity[lane];
        stride[origins[lane]] = value;
        startWord[origins[lane]] = start(lane);
      }
    }
    sums = new ErlangStrips(1 + Arrays.stream(phases).sum() - lanes);
    firstPhases = new int[regimes];
    meanGap = new double[regimes];
    moves = new AliasTable(regimes, width);
    for (int regime = 0; regime < regimes; regime++) {
      fill(regime);
    }
  }

  /** The table of such a network, if it is small enough. */
  static Optional<FastPath> of(IndexedNetwork wiring) {
    int[] sources =
        IntStream.concat(
                Arrays.stream(wiring.serviceSource),
                IntStream.range(0, wiring.law.length).filter(source -> !wiring.serves(source)))
            .toArray();
    double regimes = 1;
    double allBusy = 1;
    double share = 0;
    double longest = 1;
    for (int source : sources) {
      int node = wiring.nodeOf[source];
      int count = phases(wiring, source);
      boolean serves = wiring.serves(source);
      if (count == 0
          || wiring.servers[node] > 1
          || wiring.serviceSource[node] - wiring.firstSource(node) > 1) {
        return Optional.empty();
      }
      regimes *= count + (serves ? 1.0 : 0);
      allBusy *= count;
      share += (serves ? wiring.successors[node].length : 1.0) / count;
      longest += count - 1;
    }
    boolean fits =
        regimes * allBusy * share <= MOST_CELLS
            && regimes <= 1 << Integer.SIZE - NEXT
            && longest <= ErlangStrips.MOST_PHASES
            && StateOffsets.COUNTS + sources.length <= FIELD_MASK;
    return fits
        ? Optional.of(
            new PhaseTable(wiring, sources, (int) regimes, (int) Math.round(allBusy * share)))
        : Optional.empty();
  }

  @Override
  public int words() {
    return 1 + sources.length;
  }

  @Override
  public void start(long[] words, RandomStream random) {
    words[StateOffsets.OUTSIDE] = Long.MAX_VALUE / 2;
    for (int word = StateOffsets.COUNTS; word < regimeWord; word++) {
      words[regimeWord] += words[word] > 0 ? stride[word] : 0;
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
    int regime = (int) words[regimeWord];
    int move = moves.pick(regime, random.nextLong());
    double quiet = Double.longBitsToDouble(words[StateOffsets.QUIET]);
    double time = quiet + sums.sample(1 + (move >>> STEPS & FIELD_MASK), random) * meanGap[regime];
    if (!(time <= horizon)) {
      pass(words, Math.max(quiet, horizon), random);
      return false;
    }
    long now = Double.doubleToRawLongBits(time);
    words[StateOffsets.TIME] = now;
    words[StateOffsets.QUIET] = now;
    int from = move & FIELD_MASK;
    int to = move >>> TO & FIELD_MASK;
    if (watchers.any()) {
      watchers.beginInstant();
      if (from == StateOffsets.OUTSIDE) {
        watchers.arrival();
      }
    }
    // All bits are set in a mask if its server falls idle, or starts.
    long stops = --words[from] - 1 >> SIGN;
    long found = words[to];
    long starts = found - 1 >> SIGN;
    words[to] = found + (found - capacity[to] >>> SIGN);
    words[regimeWord] = (move >>> NEXT) - (stride[from] & stops) + (stride[to] & starts);
    words[start(move >>> LANE & FIELD_MASK)] = now;
    words[startWord[to]] ^= (words[startWord[to]] ^ now) & starts;
    return true;
  }

  @Override
  public boolean exhausted(long[] words) {
    return Double.isNaN(meanGap[(int) words[regimeWord]]);
  }

  @Override
  public void redraw(long[] words, RandomStream random) {
    long regime = firstPhases[(int) words[regimeWord]];
    for (int lane : phased) {
      long done = finishedPhases(phases[lane], age(words, lane) * phaseRate[lane], random);
      regime += done * digitValue[lane] & -words[origins[lane]] >> SIGN;
    }
    words[regimeWord] = regime;
  }

  @Override
  public void handOver(long[] words, RandomStream random, Steerable.UnseenDelay visitor) {
    for (int lane : phased) {
      if (words[origins[lane]] > 0) {
        double age = age(words, lane);
        visitor.visit(sources[lane], wiring.law[sources[lane]].sampleAbove(age, random), age, null);
      }
    }
  }

  /** Notes that nothing happens up to a time, by which more phases may have ended. */
  private void pass(long[] words, double quiet, RandomStream random) {
    words[StateOffsets.QUIET] = Double.doubleToRawLongBits(quiet);
    redraw(words, random);
  }

  /** A Poisson number with the mean t, given that it is below {@code phases}. */
  private static long finishedPhases(int phases, double t, RandomStream random) {
    if (phases <= 3) {
      // The same without loops, whose set-up would cost more than all the rest.
      double third = phases == 3 ? t * t / 2 : 0;
      double rest = random.nextDouble() * (1 + t + third);
      return (Double.doubleToRawLongBits(rest - (t + third)) >>> SIGN)
          + (Double.doubleToRawLongBits(rest - third) >>> SIGN);
    }
    // The sum of the weights (phases − 1)! t^done / done!, by Horner's rule.
    double total = 1;
    double weight = 1;
    for (int done = phases - 1; done > 0; done--) {
      weight *= done;
      total = total * t + weight;
    }
    double rest = random.nextDouble() * total - weight;
    long finished = Double.doubleToRawLongBits(-rest) >>> SIGN;
    for (int done = 1; done < phases - 1; done++) {
      weight *= t / done;
      rest -= weight;
      finished += Double.doubleToRawLongBits(-rest) >>> SIGN;
    }
    return finished;
  }

  private double age(long[] words, int lane) {
    return Double.longBitsToDouble(words[StateOffsets.QUIET])
        - Double.longBitsToDouble(words[start(lane)]);
  }

  /** The word with the time at which a lane's delay began. */
  private int start(int lane) {
    return regimeWord + 1 + lane;
  }

  private int firstDigit(int lane) {
    return lane < wiring.nodes ? 1 : 0;
  }

  /** How many phases a lane has finished in a regime; −1 for an idle server. */
  private int finished(int regime, int lane) {
    return regime / digitValue[lane] % (phases[lane] + firstDigit(lane)) - firstDigit(lane);
  }

  private void fill(int regime) {
    for (int lane = 0; lane < wiring.nodes; lane++) {
      firstPhases[regime] += finished(regime, lane) < 0 ? 0 : digitValue[lane];
    }
    double total =
        IntStream.range(0, sources.length)
            .filter(lane -> finished(regime, lane) >= 0)
            .mapToDouble(lane -> phaseRate[lane])
            .sum();
    // NaN lies beyond every horizon, even an infinite one.
    meanGap[regime] = total > 0 ? 1 / total : Double.NaN;
    if (total > 0) {
      List<Move> found = new ArrayList<>();
      collect(regime, 0, 0, 1, meanGap[regime], found);
      moves.fill(
          regime,
          found.stream().mapToDouble(Move::probability).toArray(),
          found.stream().mapToInt(Move::label).toArray());
    }
  }

  /**
   * Lets each lane from {@code lane} on finish every possible number of further phases but its
   * last. The probability of {@code steps} such phases, in any order, is multinomial.
   */
  private void collect(
      int regime, int lane, int steps, double probability, double gap, List<Move> found) {
    if (lane == sources.length) {
      for (int last = 0; last < sources.length; last++) {
        if (finished(regime, last) == phases[last] - 1) {
          end(regime, last, steps, probability * phaseRate[last] * gap, found);
        }
      }
      return;
    }
    int done = finished(regime, lane);
    double chance = probability;
    for (int more = 0; more < (done < 0 ? 1 : phases[lane] - done); more++) {
      collect(regime + more * digitValue[lane], lane + 1, steps + more, chance, gap, found);
      chance *= phaseRate[lane] * gap * (steps + more + 1) / (more + 1);
    }
  }

  /** Adds the moves in which a lane ends its last phase. */
  private void end(int regime, int lane, int steps, double probability, List<Move> found) {
    int next = regime - (phases[lane] - 1) * digitValue[lane];
    int label = next << NEXT | steps << STEPS | lane << LANE | origins[lane];
    int node = wiring.nodeOf[sources[lane]];
    int[] targets = lane < wiring.nodes ? wiring.successors[node] : new int[] {node};
    for (int i = 0; i < targets.length; i++) {
      found.add(
          new Move(
              probability * (lane < wiring.nodes ? wiring.routing[node][i] : 1),
              label | StateOffsets.COUNTS + targets[i] << TO));
    }
  }

  /** The phases of a source's law; 0 unless it is Erlang or exponential. */
  private static int phases(IndexedNetwork wiring, int source) {
    if (wiring.rate[source] > 0) {
      return 1;
    }
    return wiring.law[source] instanceof Gamma gamma ? gamma.phases() : 0;
  }

  private record Move(double probability, int label) {}
}
