package org.longshot.internal.study;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.longshot.InvalidStudyException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Simulation;

/** Runs a {@link Chain}. As in an event list, the next move is drawn before it happens. */
public class ChainSimulation implements Simulation, Simulation.References {
  private final Chain chain;
  private final Chain.Move[] moves;
  private final double[] rates;
  private final int[] state;
  private final Deque<Copy> saved = new ArrayDeque<>();
  private RandomStream random;
  private DoubleSupplier watched = () -> 0;
  private double time;
  private double nextTime;
  private int nextMove;
  private long events;
  private int count;
  private int hits;

  private record Copy(int[] state, double time, double nextTime, int nextMove) implements State {}

  /** Prepares to run a chain. */
  public ChainSimulation(Chain chain) {
    this.chain = chain;
    this.moves = chain.moves().toArray(Chain.Move[]::new);
    this.rates = new double[moves.length];
    this.state = chain.initial().clone();
  }

  @Override
  public List<String> quantities() {
    return chain.names();
  }

  @Override
  public DoubleSupplier observe(Expression expression) {
    return expression.bind(
        name -> {
          int index = chain.names().indexOf(name);
          if (index < 0) {
            throw new InvalidStudyException(name + " is not one of " + chain.names());
          }
          return () -> state[index];
        });
  }

  @Override
  public void start(RandomStream stream) {
    random = stream;
    resume(new Copy(chain.initial(), 0, 0, 0));
    redraw();
  }

  @Override
  public boolean advance(double horizon) {
    if (exhausted() || nextTime > horizon) {
      return false;
    }
    count = moves[nextMove].arrival() ? 1 : 0;
    hits = count > 0 && watched.getAsDouble() != 0 ? 1 : 0;
    time = nextTime;
    moves[nextMove].effect().accept(state);
    events++;
    redraw();
    return true;
  }

  @Override
  public void redraw() {
    double total = 0;
    for (int i = 0; i < moves.length; i++) {
      total += moves[i].rate().applyAsDouble(state);
      rates[i] = total;
    }
    nextTime = total == 0 ? Double.POSITIVE_INFINITY : time + random.nextExponential() / total;
    double pick = random.nextDouble() * total;
    nextMove = 0;
    while (nextMove < moves.length - 1 && rates[nextMove] <= pick) {
      nextMove++;
    }
  }

  @Override
  public double time() {
    return time;
  }

  @Override
  public boolean exhausted() {
    return nextTime == Double.POSITIVE_INFINITY;
  }

  @Override
  public long events() {
    return events;
  }

  @Override
  public void save() {
    saved.push(copy());
  }

  @Override
  public void restore() {
    load(saved.element());
  }

  @Override
  public void discard() {
    saved.pop();
  }

  @Override
  public State capture() {
    return copy();
  }

  @Override
  public void resume(State captured) {
    saved.clear();
    load((Copy) captured);
  }

  @Override
  public int stateSize() {
    return state.length + 3;
  }

  @Override
  public References watchReferences(Expression condition) {
    watched = observe(condition);
    return this;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int hits() {
    return hits;
  }

  @Override
  public void close() {}

  private Copy copy() {
    return new Copy(state.clone(), time, nextTime, nextMove);
  }

  private void load(Copy copy) {
    System.arraycopy(copy.state, 0, state, 0, state.length);
    time = copy.time;
    nextTime = copy.nextTime;
    nextMove = copy.nextMove;
  }
}
