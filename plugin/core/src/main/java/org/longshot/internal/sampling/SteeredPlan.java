package org.longshot.internal.sampling;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.sim.Steerable;
import org.longshot.internal.stats.LogSum;
import org.longshot.internal.study.Diagnostics;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.Warning;

/**
 * Importance sampling on a steered simulation. A block has a fixed number of cycles or trials, and
 * never a fixed number of events, which would favour short ones.
 *
 * @param strategy how the bias was found, by its name in study files
 * @param warmUp the cycles that a long-run block discards
 * @param size the biased cycles of a long-run block, an even number; otherwise its trials
 * @param stride one in so many cycles of the nominal run gets biased paths
 * @param crudeEvents the mean events of an unbiased cycle or trial
 */
public record SteeredPlan(
    String strategy,
    SamplingScheme scheme,
    int warmUp,
    int size,
    int stride,
    double crudeEvents,
    List<Warning> warnings)
    implements Plan {
  /** The kind of its entries. */
  public static final String KIND = "steered";

  /** This plan for a bias that was found in another way, with what must be said of that. */
  public SteeredPlan named(BiasStrategy origin, List<Warning> cautions) {
    return new SteeredPlan(
        origin.key(),
        scheme,
        warmUp,
        size,
        stride,
        crudeEvents,
        cautions.isEmpty() ? warnings : cautions);
  }

  @Override
  public String method() {
    return ImportanceSampling.METHOD;
  }

  @Override
  public Sampler sampler(Study study, Simulation simulation, Cancellation cancellation) {
    Steerable steerable = SteeredSampling.steerable(simulation);
    BiasableSources sources = SteeredSampling.sources(steerable, study.seed());
    SteeredPath steered =
        new SteeredPath(study.path(simulation, cancellation), scheme.maxCycleEvents());
    return random -> {
      long before = simulation.events();
      try (CycleSampler sampler = new CycleSampler(steered, sources, scheme, random)) {
        WeightedMerge.Outcome outcome =
            study.measure().longRun() ? longRun(sampler, random) : trials(sampler, random);
        return outcome.block(simulation.events() - before);
      }
    };
  }

  @Override
  public Merge merge(Study study) {
    return new WeightedMerge(study.measure(), crudeEvents);
  }

  @Override
  public List<Diagnostics> diagnostics(Study study) {
    return List.of(new Chosen(strategy, scheme, study.measure().longRun()));
  }

  @Override
  public Entries encode() {
    return Entries.ofKind(KIND)
        .put("strategy", strategy)
        .put("scheme", scheme)
        .put("warmUp", warmUp)
        .put("size", size)
        .put("stride", stride)
        .put("crudeEvents", crudeEvents)
        .put("warnings", warnings);
  }

  /** Reads what {@link #encode} wrote. */
  public static SteeredPlan decode(Decoder in) {
    return new SteeredPlan(
        in.get("strategy").text(),
        in.get("scheme").entries(SamplingScheme::decode),
        in.get("warmUp").count(),
        in.get("size").count(),
        in.get("stride").count(),
        in.get("crudeEvents").real(),
        in.get("warnings").listOfEntries(Warning::decode));
  }

  /** The bias that was used. Only a long-run measure is {@code throttled}. */
  public record Chosen(String strategy, SamplingScheme scheme, boolean throttled)
      implements Diagnostics {
    @Override
    public Entries encode() {
      List<Map<String, String>> sets = scheme.biases().stream().map(SteeredPlan::describe).toList();
      Entries entries =
          new Entries()
              .put("bias", strategy)
              .put("biases", sets.size() == 1 ? sets.get(0) : sets)
              .putIfPresent("regeneration", Objects.toString(scheme.regeneration(), null));
      Throttle throttle = scheme.throttle();
      return throttled
          ? entries
              .put("throttle_after", throttle.after())
              .put("throttle_biases", describe(throttle.biases()))
          : entries;
    }
  }

  /** The numerator comes from the biased paths and the cycle length from the nominal run. */
  private WeightedMerge.Outcome longRun(CycleSampler sampler, RandomStream random) {
    for (int i = 0; i < warmUp; i++) {
      sampler.cycle(false);
    }
    WeightSummary weights = new WeightSummary();
    LogSum second = new LogSum();
    double[] halves = new double[2];
    for (int group = 0; group < size; group++) {
      int chosen = random.nextInt(stride);
      for (int i = 0; i < stride; i++) {
        sampler.cycle(i == chosen);
        halves[2 * group / size] += sampler.span();
        if (i == chosen) {
          weights.add(sampler.logEarned());
          second.add(sampler.logSecondMoment(), 1);
        }
      }
    }
    return new WeightedMerge.Outcome(
        weights,
        second.log(),
        (double) size * stride,
        stride,
        halves[0] + halves[1],
        halves[1] - halves[0]);
  }

  /**
   * The chance of a hit is the sum over the nominal run's cycles of the chance that it falls in
   * each.
   */
  private WeightedMerge.Outcome trials(CycleSampler sampler, RandomStream random) {
    WeightSummary weights = new WeightSummary();
    for (int trial = 0; trial < size; trial++) {
      boolean more = true;
      for (long cycle = random.nextInt(stride); more; cycle++) {
        more = sampler.cycle(cycle % stride == 0);
        if (cycle % stride == 0) {
          weights.add(sampler.logEarned());
        }
      }
    }
    return new WeightedMerge.Outcome(weights, weights.logSum(), size, stride, size, 0);
  }

  private static Map<String, String> describe(List<SourceBias> biases) {
    Map<String, String> described = new LinkedHashMap<>();
    biases.forEach(bias -> described.put(bias.source(), bias.describe()));
    return described;
  }
}
