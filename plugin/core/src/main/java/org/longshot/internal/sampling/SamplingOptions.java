package org.longshot.internal.sampling;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.internal.expr.Expression;

/**
 * The options of importance sampling.
 *
 * @param biases the user's own, if the strategy is {@link BiasStrategy#EXPLICIT}
 * @param regeneration the condition at which cycles begin, or null to find one
 * @param importance what leads the pilots towards the event, or null to derive it from the event
 * @param distributions those that the pilots may bias, or none for all
 * @param layers the boundary layers of a network: one number for all nodes or one for each, or none
 *     to leave them to the pilots
 * @param throttle when a cycle's bias ends, or null to leave it to the pilots
 * @param maxCycleEvents the most events that one cycle may take
 */
public record SamplingOptions(
    BiasStrategy strategy,
    List<SourceBias> biases,
    @Nullable Expression regeneration,
    @Nullable Expression importance,
    List<String> distributions,
    List<Integer> layers,
    @Nullable Throttle throttle,
    long maxCycleEvents) {
  /** The limit of a cycle, unless the user sets another. */
  public static final long DEFAULT_MAX_CYCLE_EVENTS = 2_000_000;

  /** Refuses options that contradict each other. */
  public SamplingOptions {
    biases = List.copyOf(biases);
    distributions = List.copyOf(distributions);
    layers = List.copyOf(layers);
    boolean explicit = strategy == BiasStrategy.EXPLICIT;
    boolean tuned =
        !explicit && strategy != BiasStrategy.SWAP && strategy != BiasStrategy.STATE_DEPENDENT;
    String bias = explicit ? "an explicit bias" : "bias " + strategy.key();
    require(!explicit || !biases.isEmpty(), "an explicit bias must name a distribution");
    require(explicit || biases.isEmpty(), bias + " takes no explicit biases");
    require(tuned || distributions.isEmpty(), "distributions has no meaning with " + bias);
    require(
        layers.isEmpty()
            || !(explicit || strategy == BiasStrategy.SWAP || strategy == BiasStrategy.SEARCH),
        "layers has no meaning with " + bias);
    require(layers.stream().allMatch(b -> b >= 1), "layers must be at least 1, not " + layers);
    require(maxCycleEvents >= 1, "max-cycle-events must be at least 1, not " + maxCycleEvents);
  }

  /** A strategy with nothing else set. */
  public static SamplingOptions of(BiasStrategy strategy) {
    return plain(strategy, List.of());
  }

  /** The user's own biases with nothing else set. */
  public static SamplingOptions explicit(List<SourceBias> biases) {
    return plain(BiasStrategy.EXPLICIT, biases);
  }

  /** These options with cycles that begin where {@code condition} begins to hold. */
  public SamplingOptions withRegeneration(@Nullable Expression condition) {
    return new SamplingOptions(
        strategy, biases, condition, importance, distributions, layers, throttle, maxCycleEvents);
  }

  /** These options with pilots that follow {@code function}. */
  public SamplingOptions withImportance(@Nullable Expression function) {
    return new SamplingOptions(
        strategy, biases, regeneration, function, distributions, layers, throttle, maxCycleEvents);
  }

  /** These options with pilots that bias only the distributions named. */
  public SamplingOptions withDistributions(List<String> names) {
    return new SamplingOptions(
        strategy, biases, regeneration, importance, names, layers, throttle, maxCycleEvents);
  }

  /** These options with fixed boundary layers. */
  public SamplingOptions withLayers(List<Integer> counts) {
    return new SamplingOptions(
        strategy,
        biases,
        regeneration,
        importance,
        distributions,
        counts,
        throttle,
        maxCycleEvents);
  }

  /** These options with a fixed throttle. */
  public SamplingOptions withThrottle(@Nullable Throttle fixed) {
    return new SamplingOptions(
        strategy, biases, regeneration, importance, distributions, layers, fixed, maxCycleEvents);
  }

  /** These options with another limit for a cycle. */
  public SamplingOptions withMaxCycleEvents(long events) {
    return new SamplingOptions(
        strategy, biases, regeneration, importance, distributions, layers, throttle, events);
  }

  private static SamplingOptions plain(BiasStrategy strategy, List<SourceBias> biases) {
    return new SamplingOptions(
        strategy, biases, null, null, List.of(), List.of(), null, DEFAULT_MAX_CYCLE_EVENTS);
  }

  private static void require(boolean holds, String complaint) {
    if (!holds) {
      throw new InvalidStudyException(complaint);
    }
  }
}
