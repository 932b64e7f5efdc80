package org.longshot.internal.sampling;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.sim.Steerable;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Measure;

/** A simulation as a measure sees it: what each instant earns, and when a trial is over. */
final class Probe {
  private final Steerable simulation;
  private final Measure measure;
  private final Cancellation cancellation;
  private final long maxCycleEvents;
  private final BooleanSupplier event;
  private final BooleanSupplier until;
  private final Simulation.@Nullable References references;
  private final double horizon;
  private boolean holds;
  private double reward;
  private double span;

  Probe(Steerable simulation, Measure measure, long maxCycleEvents, Cancellation cancellation) {
    this.simulation = simulation;
    this.measure = measure;
    this.maxCycleEvents = maxCycleEvents;
    this.cancellation = cancellation;
    event = condition(measure.event());
    until = condition(Measures.until(measure));
    horizon = Measures.horizon(measure);
    references =
        measure instanceof Measure.AtArrivals ? simulation.watchReferences(measure.event()) : null;
  }

  Steerable simulation() {
    return simulation;
  }

  Measure measure() {
    return measure;
  }

  /** A reader of a condition; null never holds. */
  BooleanSupplier condition(@Nullable Expression expression) {
    if (expression == null) {
      return () -> false;
    }
    DoubleSupplier value = simulation.observe(expression);
    return () -> {
      double truth = value.getAsDouble();
      if (Double.isNaN(truth)) {
        throw new ModelException(expression + " is not a number at " + simulation.now());
      }
      return truth != 0;
    };
  }

  /** Starts a run, and takes it to where the measure begins to look. */
  void start(RandomStream random) {
    if (Measures.longRun(measure)) {
      simulation.startTypical(random);
    } else {
      simulation.start(random);
    }
    long first = simulation.events();
    while (measure instanceof Measure.PerCycle && until.getAsBoolean()) {
      cancellation.poll();
      if (!simulation.advance(horizon) || simulation.events() - first > maxCycleEvents) {
        throw new ModelException("no busy cycle begins: the model stays empty");
      }
    }
    look();
  }

  /** Reads the state anew, after a restore. */
  void look() {
    holds = event.getAsBoolean();
  }

  /** Runs one instant; false if the state lasts until the measure's time, or for ever. */
  boolean step() {
    cancellation.poll();
    boolean held = holds;
    double before = simulation.time();
    if (!simulation.advance(horizon)) {
      if (Measures.longRun(measure)) {
        throw new ModelException(
            "no steady state: "
                + simulation.stopped().orElse("the event list ran empty")
                + " at "
                + simulation.now());
      }
      return false;
    }
    look();
    span = references != null ? references.count() : simulation.time() - before;
    if (references != null) {
      reward = references.hits();
    } else if (measure instanceof Measure.SteadyState) {
      reward = held ? span : 0;
    } else {
      reward = measure instanceof Measure.MeanTimeBetween && holds && !held ? 1 : 0;
    }
    return true;
  }

  /** Whether the event holds. */
  boolean holds() {
    return holds;
  }

  /** Whether the condition holds that ends a trial without a hit. */
  boolean failed() {
    return until.getAsBoolean();
  }

  /** What the latest instant added to the numerator of a long-run measure. */
  double reward() {
    return reward;
  }

  /** What it added to the denominator. */
  double span() {
    return span;
  }

  /** Stops a cycle that began at the event count {@code first} and has reached its limit. */
  void limit(long first, boolean biased) {
    if (simulation.events() - first > maxCycleEvents) {
      throw Measures.endlessCycle(measure, maxCycleEvents, biased);
    }
  }
}
