package org.longshot.internal.network;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.sim.Simulation;

/** Counts the outside arrivals of an instant, and those that find each watched condition true. */
final class ArrivalCounter {
  private Watcher[] watchers = {};
  private int arrivals;
  private @Nullable Runnable report;
  private boolean any;

  /** Starts to watch a condition, unless it is watched already. */
  Simulation.References watch(Expression condition, CompiledExpressions observers) {
    for (Watcher watcher : watchers) {
      if (watcher.condition.equals(condition)) {
        return watcher;
      }
    }
    Watcher watcher = new Watcher(condition, observers.of(condition));
    watchers = Arrays.copyOf(watchers, watchers.length + 1);
    watchers[watchers.length - 1] = watcher;
    any = true;
    return watcher;
  }

  /** Hands a quantity's value at each arrival to {@code sink}, in place of any earlier report. */
  void report(DoubleSupplier quantity, DoubleConsumer sink) {
    report = () -> sink.accept(quantity.getAsDouble());
    any = true;
  }

  boolean any() {
    return any;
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
    if (report != null) {
      report.run();
    }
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
