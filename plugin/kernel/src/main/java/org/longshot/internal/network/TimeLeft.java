package org.longshot.internal.network;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.sim.Steerable;

/**
 * The time up to the first end of a source's delays, or 0 while none runs. Only a deterministic
 * source has one: a redraw would change any other after it had been read.
 */
final class TimeLeft implements DoubleSupplier, Steerable.UnseenDelay {
  private final Steerable simulation;
  private final int own;
  private double least;

  TimeLeft(Steerable simulation, int source) {
    this.simulation = simulation;
    this.own = source;
  }

  /** The sources that have one, by what formulas call it. */
  static Map<String, Integer> sources(IndexedNetwork wiring) {
    Map<String, Integer> found = new LinkedHashMap<>();
    for (int source = 0; source < wiring.law.length; source++) {
      if (!wiring.random[source]) {
        found.put("left(" + wiring.sources.get(source).name() + ")", source);
      }
    }
    return found;
  }

  @Override
  public double getAsDouble() {
    least = Double.POSITIVE_INFINITY;
    simulation.forEachUnseen(this);
    return Double.isFinite(least) ? least : 0;
  }

  @Override
  public void visit(int source, double value, double elapsed, @Nullable Object note) {
    if (source == own) {
      least = Math.min(least, value - elapsed);
    }
  }
}
