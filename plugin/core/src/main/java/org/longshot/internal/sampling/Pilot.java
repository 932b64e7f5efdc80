package org.longshot.internal.sampling;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Steerable;

/** Runs the rounds of a steered simulation's pilots. */
final class Pilot {
  private static final long LEAST_PATIENCE = 2000;
  private static final int PATIENCE_IN_PATHS = 20;

  private final Probe probe;
  private final Sources sources;
  private final Course course;
  private final RandomStream random;
  private double pathEvents;

  /** A path under the model's own law takes about {@code pathEvents}. */
  Pilot(Probe probe, Sources sources, Course course, double pathEvents, RandomStream random) {
    this.probe = probe;
    this.sources = sources;
    this.course = course;
    this.pathEvents = pathEvents;
    this.random = random;
  }

  Sources sources() {
    return sources;
  }

  Steerable simulation() {
    return probe.simulation();
  }

  RandomStream random() {
    return random;
  }

  /**
   * Runs paths up to their first hit of a stage. One that is far longer than those seen so far is
   * given up, which would bias an estimate but does no harm to the choice of a bias.
   *
   * @param ends hears the logarithm of each path's weight
   */
  Ladder.Round aim(
      List<SourceBias> biases,
      Expression stage,
      Ladder.Quota quota,
      Steersman.@Nullable Evidence draws,
      DoubleConsumer ends) {
    long first = probe.simulation().events();
    long[] arrivals = {0};
    Weights weights = new Weights();
    try (Walk walk = new Walk(probe, sources, course.withBiases(List.of(biases)), random)) {
      walk.branches().get(0).aimAt(stage, LEAST_PATIENCE + (long) (PATIENCE_IN_PATHS * pathEvents));
      walk.listen(
          draws,
          branch -> {
            arrivals[0] += probe.holds() && Double.isFinite(branch.logEarned()) ? 1 : 0;
            ends.accept(branch.logEarned());
          });
      fill(walk, weights, quota);
    }
    long events = probe.simulation().events() - first;
    if (2 * weights.hits() >= quota.hits()) {
      pathEvents = Math.max(pathEvents, (double) events / weights.hits());
    }
    return new Ladder.Round(weights, arrivals[0], events);
  }

  /** Runs cycles just as a block would. */
  Ladder.Round rehearse(Course chosen, Ladder.Quota quota) {
    long first = probe.simulation().events();
    Weights weights = new Weights();
    try (Walk walk = new Walk(probe, sources, chosen, random)) {
      fill(walk, weights, quota);
    }
    return new Ladder.Round(weights, weights.hits(), probe.simulation().events() - first);
  }

  private void fill(Walk walk, Weights weights, Ladder.Quota quota) {
    long first = probe.simulation().events();
    while (quota.open(weights, probe.simulation().events() - first)) {
      walk.cycle(true);
      weights.add(walk.logEarned());
    }
  }
}
