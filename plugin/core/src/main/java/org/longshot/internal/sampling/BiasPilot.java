package org.longshot.internal.sampling;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Steerable;

/** Runs the rounds of a steered simulation's pilots. */
final class BiasPilot {

  private final SteeredPath steered;
  private final BiasableSources sources;
  private final SamplingScheme scheme;
  private final RandomStream random;
  private double pathEvents;

  /** A path under the model's own law takes about {@code pathEvents}. */
  BiasPilot(
      SteeredPath steered,
      BiasableSources sources,
      SamplingScheme scheme,
      double pathEvents,
      RandomStream random) {
    this.steered = steered;
    this.sources = sources;
    this.scheme = scheme;
    this.pathEvents = pathEvents;
    this.random = random;
  }

  BiasableSources sources() {
    return sources;
  }

  Steerable simulation() {
    return steered.simulation();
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
  LevelSchedule.Round aim(
      List<SourceBias> biases,
      Expression stage,
      LevelSchedule.Quota quota,
      LikelihoodRatio.@Nullable Evidence draws,
      DoubleConsumer ends) {
    long first = steered.simulation().events();
    long[] arrivals = {0};
    WeightSummary weights = new WeightSummary();
    try (CycleSampler sampler =
        new CycleSampler(steered, sources, scheme.withBiases(List.of(biases)), random)) {
      sampler
          .paths()
          .get(0)
          .aimAt(
              stage,
              SamplingTuning.LEAST_PATH_EVENTS
                  + (long) (SamplingTuning.PATIENCE_IN_PATHS * pathEvents));
      sampler.listen(
          draws,
          each -> {
            arrivals[0] += steered.scorer().holds() && Double.isFinite(each.logEarned()) ? 1 : 0;
            ends.accept(each.logEarned());
          });
      fill(sampler, weights, quota);
    }
    long events = steered.simulation().events() - first;
    if (2 * weights.hits() >= quota.hits()) {
      pathEvents = Math.max(pathEvents, (double) events / weights.hits());
    }
    return new LevelSchedule.Round(weights, arrivals[0], events);
  }

  /** Runs cycles just as a block would. */
  LevelSchedule.Round rehearse(SamplingScheme chosen, LevelSchedule.Quota quota) {
    long first = steered.simulation().events();
    WeightSummary weights = new WeightSummary();
    try (CycleSampler sampler = new CycleSampler(steered, sources, chosen, random)) {
      fill(sampler, weights, quota);
    }
    return new LevelSchedule.Round(weights, weights.hits(), steered.simulation().events() - first);
  }

  private void fill(CycleSampler sampler, WeightSummary weights, LevelSchedule.Quota quota) {
    long first = steered.simulation().events();
    while (quota.open(weights, steered.simulation().events() - first)) {
      sampler.cycle(true);
      weights.add(sampler.logEarned());
    }
  }
}
