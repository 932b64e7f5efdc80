package org.longshot.internal.network;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.longshot.ModelException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.sim.Simulation;

/** Counts the outside arrivals of an instant, and those that find each watched condition true. */
final class Watchers {
  private Watcher[] watchers = {};
  private int arrivals;

  /** Starts to watch a condition, unless it is watched already. */
  Simulation.References watch(Expression condition, Observers observers) {
    for (Watcher watcher : watchers) {
      if (watcher.condition.equals(condition)) {
        return watcher;
      }
    }
    Watcher watcher = new Watcher(condition, observers.of(condition));
    watchers = Arrays.copyOf(watchers, watchers.length + 1);
    watchers[watchers.length - 1] = watcher;
    return watcher;
  }

  boolean any() {
    return watchers.length > 0;
  }

  void beginInstant() {
    arrivals = 0;
    for (Watcher watcher : watchers) {
      watcher.hits = 0;
    }
  }

  /** Called just before an outside arrival. */
  void arrival() {
    arrivals++;
    for (Watcher watcher : watchers) {
      double holds = watcher.holds.getAsDouble();
      if (Double.isNaN(holds)) {
        throw new ModelException(
            "the condition " + watcher.condition + " is not a number at an arrival");
      }
      watcher.hits += holds != 0 ? 1 : 0;
    }
  }

  private final class Watcher implements Simulation.References {
    private final Expression condition;
    private final DoubleSupplier holds;
    private int hits;

    Watcher(Expression condition, DoubleSupplier holds) {
      this.condition = condition;
      this.holds = holds;
    }

    @Override
    public int count() {
      return arrivals;
    }

    @Override
    public int hits() {
      return hits;
    }
  }
}
