package org.longshot.internal.lre;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.ModelException;
import org.longshot.internal.expr.Bound;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Operator;
import org.longshot.internal.importance.Importance;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.sim.Gauge;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Study;

/**
 * A simulation as a sequence of observations of one quantity. For {@code at-arrivals} they are the
 * values that reference events find; an instant may have none or several. For {@code steady-state}
 * each instant gives one, the value that it leaves, which weighs as much as it lasts.
 */
final class ObservationSequence {
  private static final int POLL_INSTANTS = 1024;

  private final Simulation simulation;
  private final Cancellation cancellation;
  private final Bound event;
  private final DoubleSupplier quantity;
  private final boolean timed;
  private final Simulation.@Nullable References series;
  private final @Nullable Gauge guide;
  private double[] values = new double[1];
  private int size;
  private long instants;
  private long trials;
  private double latest;
  private double height;

  ObservationSequence(
      Study study, Simulation simulation, Cancellation cancellation, @Nullable Importance guide) {
    this.simulation = simulation;
    this.cancellation = cancellation;
    this.event = event(study.measure());
    this.quantity = simulation.observe(event.quantity());
    this.timed = study.measure().series() == null;
    this.guide = guide == null ? null : guide.on(simulation);
    String name = study.measure().series();
    boolean ofValues = name != null && !study.measure().onState();
    series = name != null && ofValues ? simulation.watch(name, study.measure().observed()) : null;
    if (!timed && !ofValues) {
      simulation.observeReferences(event.quantity(), this::record);
    }
  }

  /**
   * Whether the measure is the share of the time, or of the observations, that lies in the event.
   */
  private static boolean isShare(Measure measure) {
    double ofTime = measure.series() == null ? 1 : 0;
    return !measure.meanTime()
        && measure.reward(0, true, 0) == 0
        && measure.reward(1, false, 0) == ofTime
        && measure.span(1, 0) == ofTime
        && measure.reward(0, false, 1) == 1 - ofTime
        && measure.span(0, 1) == 1 - ofTime;
  }

  /** The measure's event as a quantity and a level, or a refusal. */
  static Bound event(Measure measure) {
    String series = measure.series();
    boolean ofValues = series != null && !measure.onState();
    if (!measure.longRun() || !(ofValues || measure.followsFromEvent()) || !isShare(measure)) {
      throw new InvalidStudyException(
          "LRE estimates a long-run tail, so it needs the measure steady-state, at-arrivals or per-observation, not "
              + measure.kind()
              + (measure.pooled() ? " over runs that end" : ""));
    }
    return measure
        .event()
        .asBound()
        .filter(
            bound ->
                bound.comparison() == Operator.AT_LEAST || bound.comparison() == Operator.GREATER)
        .filter(bound -> !ofValues || bound.quantity() instanceof Expression.Name)
        .orElseThrow(
            () ->
                new InvalidStudyException(
                    "LRE estimates P(X >= x), so it needs an event such as \"queue >= 40\", not \""
                        + measure.event()
                        + "\""));
  }

  Simulation simulation() {
    return simulation;
  }

  /** Whether an observation weighs as much as it lasts. */
  boolean timed() {
    return timed;
  }

  /** Whether the height can lie above the observations. */
  boolean guided() {
    return guide != null;
  }

  /**
   * Whether the latest instant has set the height. With a guide to a series every instant does: the
   * queue that makes a long wait builds up between two observations.
   */
  boolean hasHeight() {
    return size > 0 || (series != null && guide != null);
  }

  /** Goes on from a captured state, whose instant observed these values. */
  void resume(Simulation.State state, double[] observed) {
    simulation.resume(state);
    latest = observed.length == 0 ? Double.NEGATIVE_INFINITY : observed[observed.length - 1];
  }

  /** Starts a run and takes it to the time {@code warmUp}. */
  void start(RandomStream random, double warmUp) {
    size = 0;
    latest = Double.NEGATIVE_INFINITY;
    height = latest;
    simulation.startTypical(random);
    endInstant();
    boolean warming = true;
    while (warming) {
      warming = advance(warmUp);
    }
  }

  /** Runs the next instant, unless it lies beyond the horizon. */
  boolean advance(double horizon) {
    size = 0;
    if (++instants % POLL_INSTANTS == 0) {
      cancellation.poll();
    }
    if (!simulation.advance(horizon)) {
      if (simulation.exhausted()) {
        throw new ModelException(
            "no steady state: "
                + simulation.stopped().orElse("the event list ran empty")
                + " at "
                + simulation.now());
      }
      return false;
    }
    endInstant();
    return true;
  }

  /** The observations of the latest instant, in the first {@link #size} places. */
  double[] values() {
    return values;
  }

  int size() {
    return size;
  }

  /** The latest observation of this run; minus infinity before the first. */
  double latest() {
    return latest;
  }

  /** The highest observation of the latest instant that had any, or its guide if that is higher. */
  double height() {
    return height;
  }

  /** The guide, or else the quantity, as it is now; also between reference events. */
  double position() {
    return guide != null ? guide.read() : quantity.getAsDouble();
  }

  /** How many observations were simulated, in all runs. */
  long trials() {
    return trials;
  }

  private void endInstant() {
    if (timed) {
      record(quantity.getAsDouble());
    }
    for (int i = 0; series != null && i < series.count(); i++) {
      record(series.value(i));
    }
    if (guide != null && hasHeight()) {
      height = Math.max(size > 0 ? height : latest, guide.read());
    }
  }

  private void record(double value) {
    if (!Double.isFinite(value)) {
      throw new ModelException(event.quantity() + " is " + value + " at " + simulation.now());
    }
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    height = size == 0 ? value : Math.max(height, value);
    values[size++] = value;
    latest = value;
    trials++;
  }
}
