package org.longshot.internal.overflow;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.longshot.ModelException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sampling.ImportanceSampling;
import org.longshot.internal.sim.Cancellation;

/**
 * Runs cycles of a jump chain. No times are drawn: each state counts for its mean sojourn, which
 * leaves every long-run fraction as it is. Poisson arrivals see those same fractions.
 */
final class JumpChainPath {
  static final double MISS = Double.NEGATIVE_INFINITY;

  private static final int POLL_MASK = (1 << 12) - 1;

  /** The outside's queue length, so far from 0 and from any limit that it needs no checks. */
  private static final int OUTSIDE = 1 << 30;

  private final JumpChain chain;
  private final Measure measure;
  private final int[] home;
  private final long maxCycleEvents;
  private final Cancellation cancellation;
  private final int[] state;
  private final int[] sources;
  private final int[] targets;
  private final int[] capacities;
  private final int outside;
  private final StepTable unbiased;
  private final WatchedCondition event;
  private final WatchedCondition end;
  private final double timeReward;
  private final double entryReward;
  private long cell;
  private long events;
  private long cycleStart;
  private long[] path = new long[0];
  private int steps;

  /** Each cycle or trial begins at {@code home}; a long-run measure's cycles also end there. */
  JumpChainPath(
      JumpChain chain,
      Measure measure,
      int[] home,
      long maxCycleEvents,
      Cancellation cancellation) {
    this.chain = chain;
    this.measure = measure;
    this.home = home.clone();
    this.maxCycleEvents = maxCycleEvents;
    this.cancellation = cancellation;
    outside = chain.nodes();
    state = new int[outside + 1];
    sources = IntStream.range(0, chain.moves()).map(i -> chain.move(i).from()).toArray();
    targets = IntStream.range(0, chain.moves()).map(i -> chain.move(i).to()).toArray();
    capacities =
        IntStream.rangeClosed(0, outside)
            .map(i -> i < outside ? chain.node(i).capacity() : -1)
            .toArray();
    unbiased = new StepTable(chain, new BiasRule.Unbiased());
    double span = measure.span(1, chain.arrivalRate());
    timeReward = measure.reward(1, false, chain.arrivalRate()) / span;
    entryReward = measure.reward(0, true, 0) / span;
    event = watch(measure.event());
    Expression until = measure.until();
    end = until == null ? WatchedCondition.at(this.home, state) : watch(until);
  }

  WatchedCondition watch(Expression condition) {
    return WatchedCondition.of(condition, chain.network(), state);
  }

  WatchedCondition event() {
    return event;
  }

  long events() {
    return events;
  }

  /** The events of the latest cycle so far. */
  long cycleEvents() {
    return events - cycleStart;
  }

  int[] state() {
    return Arrays.copyOf(state, outside);
  }

  /** The steps of the latest recorded climb, each a cell's number followed by a move's bits. */
  long[] path() {
    return path;
  }

  int steps() {
    return steps;
  }

  /** The logarithm of the weight with which a biased cycle reaches the event, or {@link #MISS}. */
  double climb(StepTable table, RandomStream random) {
    double logWeight = climb(table, event, maxCycleEvents, false, random);
    if (cycleEvents() > maxCycleEvents) {
      throw ImportanceSampling.endlessCycle(measure, maxCycleEvents, true);
    }
    return logWeight;
  }

  /** The same for any goal; a path of more than {@code patience} events is given up as a miss. */
  double climb(
      StepTable table, WatchedCondition goal, long patience, boolean record, RandomStream random) {
    begin(table, goal, home);
    boolean waiting = measure.awaitsCycle() && end.holds();
    if (!waiting && goal.holds()) {
      return 0;
    }
    if (!waiting && measure.until() != null && end.holds()) {
      return MISS;
    }
    double logWeight = 0;
    for (long left = patience; left >= 0; left--) {
      int row = table.row(cell);
      if (row == StepTable.STUCK) {
        return stuck(waiting);
      }
      int move = table.move(row, random.nextLong());
      logWeight += table.logRatio(row, move);
      if (record) {
        record(move);
      }
      take(table, goal, move);
      if (end.holds()) {
        if (!waiting) {
          return goal.holds() ? logWeight : MISS;
        }
      } else if (goal.holds()) {
        return logWeight;
      } else {
        waiting = false;
      }
    }
    return MISS;
  }

  /**
   * Goes on without bias from a hit to the end of the cycle.
   *
   * @return the reward over the measure's span of one unit of time, so that the measure is its mean
   *     over the mean duration of a {@link #cycle}
   */
  double descend(RandomStream random) {
    boolean moved = cycleEvents() > 0;
    boolean held = true;
    double entries = moved ? 1 : 0;
    double time = 0;
    cell = unbiased.layers().cell(state);
    do {
      double sojourn = step(random);
      boolean holds = event.holds();
      time += held ? sojourn : 0;
      entries += holds && !held ? 1 : 0;
      held = holds;
    } while (!end.holds());
    return time * timeReward + entries * entryReward;
  }

  /**
   * On a reversed chain: walks from a state of the event, and records the forward path.
   *
   * @return whether it got home within {@code patience} events, without touching the event again
   */
  boolean retrace(StepTable table, int[] from, long patience, RandomStream random) {
    begin(table, event, from);
    do {
      int move = table.move(table.row(cell), random.nextLong());
      take(table, event, move);
      record(move);
    } while (!event.holds() && !end.holds() && cycleEvents() < patience);
    return end.holds();
  }

  /** The logarithm of the weight that a table gives to these moves. They count as no events. */
  double replay(StepTable table, int[] from, short[] moves) {
    cancellation.poll();
    begin(table, event, from);
    double logWeight = 0;
    for (short move : moves) {
      logWeight += table.logRatio(table.row(cell), move);
      take(table, event, move);
    }
    events = cycleStart;
    return logWeight;
  }

  /** The duration of one unbiased cycle of a long-run measure. */
  double cycle(RandomStream random) {
    begin(unbiased, event, home);
    double time = 0;
    do {
      time += step(random);
    } while (!end.holds());
    return time;
  }

  /** Goes home, to {@link #step} from there. */
  void begin() {
    begin(unbiased, event, home);
  }

  /** Takes one unbiased step, and gives the mean time spent before it. */
  double step(RandomStream random) {
    int row = unbiased.row(cell);
    if (row == StepTable.STUCK) {
      throw new ModelException("the network comes to rest, so it has no steady state");
    }
    if (cycleEvents() > maxCycleEvents) {
      throw ImportanceSampling.endlessCycle(measure, maxCycleEvents, false);
    }
    take(unbiased, event, unbiased.move(row, random.nextLong()));
    return unbiased.sojourn(row);
  }

  private static double stuck(boolean waiting) {
    if (waiting) {
      throw new ModelException("no busy cycle begins: the network stays empty");
    }
    return MISS;
  }

  private void begin(StepTable table, WatchedCondition goal, int[] start) {
    System.arraycopy(start, 0, state, 0, outside);
    state[outside] = OUTSIDE;
    cell = table.layers().cell(state);
    cycleStart = events;
    steps = 0;
    goal.reset();
    end.reset();
  }

  private void take(StepTable table, WatchedCondition goal, int move) {
    int from = sources[move];
    int to = targets[move];
    if (state[to] == capacities[to]) {
      to = outside;
    }
    cell += table.rise(to, state[to]++) - table.rise(from, --state[from]);
    goal.moved(from, to);
    end.moved(from, to);
    if ((++events & POLL_MASK) == 0) {
      cancellation.poll();
    }
  }

  private void record(int move) {
    if (steps == path.length) {
      path = Arrays.copyOf(path, 2 * steps + 1024);
    }
    path[steps++] = cell << StepTable.MOVE_BITS | move;
  }
}
