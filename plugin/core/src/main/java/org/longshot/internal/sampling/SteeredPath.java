package org.longshot.internal.sampling;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.measure.Path;
import org.longshot.internal.measure.Scorer;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Gauge;
import org.longshot.internal.sim.Steerable;

/** A {@link Path} of a simulation that can be steered, with the limit on the length of a cycle. */
final class SteeredPath {
  private final Path path;
  private final Steerable simulation;
  private final long maxCycleEvents;

  SteeredPath(Path path, long maxCycleEvents) {
    this.path = path;
    this.simulation = SteeredSampling.steerable(path.simulation());
    this.maxCycleEvents = maxCycleEvents;
  }

  Path path() {
    return path;
  }

  Scorer scorer() {
    return path.scorer();
  }

  Steerable simulation() {
    return simulation;
  }

  Measure measure() {
    return path.measure();
  }

  /** A reader of a condition; null never holds. */
  BooleanSupplier condition(@Nullable Expression expression) {
    return expression == null ? () -> false : Gauge.condition(expression, simulation)::holds;
  }

  /** Starts a run of weight 1, and takes it to where the measure begins to look. */
  void start(RandomStream random) {
    long exhaustions = scorer().exhaustions();
    path.begin(random);
    if (scorer().exhaustions() > exhaustions) {
      throw new ModelException("no busy cycle begins: the model stays empty");
    }
  }

  /** As {@link Scorer#advance}, unless the study is cancelled. */
  boolean step() {
    path.cancellation().poll();
    return scorer().advance();
  }

  /** Stops a cycle that began at the event count {@code first} and has reached its limit. */
  void limit(long first, boolean biased) {
    if (simulation.events() - first > maxCycleEvents) {
      throw ImportanceSampling.endlessCycle(measure(), maxCycleEvents, biased);
    }
  }
}
