package org.longshot.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.sim.Simulation;

/** A Markov chain on whole numbers, as a simulator for tests. */
public record Chain(Budget budget, List<String> names, int[] initial, List<Move> moves)
    implements Simulator {
  /** A room that is never full. */
  public static final int ENDLESS = Integer.MAX_VALUE;

  /** A transition; an arrival is a reference event. */
  public record Move(ToDoubleFunction<int[]> rate, Consumer<int[]> effect, boolean arrival) {}

  /** A chain that starts at zero and has no moves yet. */
  public static Chain of(String... names) {
    return new Chain(Budget.FAST_EVENTS, List.of(names), new int[names.length], List.of());
  }

  /** An M/M/1 queue named q, with service rate 1. */
  public static Chain queue(double load, int room) {
    return of("q")
        .arrival(x -> load, x -> x[0] += x[0] < room ? 1 : 0)
        .move(x -> x[0] > 0 ? 1 : 0, x -> x[0]--);
  }

  /** Two queues a and b in tandem. A customer who finds one full is lost. */
  public static Chain tandem(double arrivals, double first, double second, int room) {
    return of("a", "b")
        .arrival(x -> arrivals, x -> x[0] += x[0] < room ? 1 : 0)
        .move(
            x -> x[0] > 0 ? first : 0,
            x -> {
              x[0]--;
              x[1] += x[1] < room ? 1 : 0;
            })
        .move(x -> x[1] > 0 ? second : 0, x -> x[1]--);
  }

  /** This chain with one more transition. */
  public Chain move(ToDoubleFunction<int[]> rate, Consumer<int[]> effect) {
    return with(new Move(rate, effect, false));
  }

  /** This chain with one more transition, which is a reference event. */
  public Chain arrival(ToDoubleFunction<int[]> rate, Consumer<int[]> effect) {
    return with(new Move(rate, effect, true));
  }

  /** This chain from another state. */
  public Chain from(int... state) {
    return new Chain(budget, names, state, moves);
  }

  /** This chain with the small budgets of a host whose events are slow. */
  public Chain slow() {
    return new Chain(Budget.SLOW_EVENTS, names, initial, moves);
  }

  @Override
  public String host() {
    return "chain";
  }

  @Override
  public double copyCost() {
    return budget.equals(Budget.FAST_EVENTS) ? 1 : 3;
  }

  @Override
  public Simulation open() {
    return new ChainSimulation(this);
  }

  @Override
  public void check(Measure measure) {}

  private Chain with(Move move) {
    List<Move> more = new ArrayList<>(moves);
    more.add(move);
    return new Chain(budget, names, initial, more);
  }
}
