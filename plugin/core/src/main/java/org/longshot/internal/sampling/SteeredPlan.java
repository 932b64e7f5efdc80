package org.longshot.internal.sampling;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.sim.Steerable;
import org.longshot.internal.stats.LogSum;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;

/**
 * Importance sampling on a steered simulation. A block has a fixed number of cycles or trials, and
 * never a fixed number of events, which would favour short ones.
 *
 * @param strategy how the bias was found, by its name in study files
 * @param warmUp the cycles that a long-run block discards
 * @param size the biased cycles of a long-run block, an even number; otherwise its trials
 * @param stride one in so many cycles of the trunk gets branches
 * @param crudeEvents the mean events of an unbiased cycle or trial
 */
public record SteeredPlan(
    String strategy,
    Course course,
    int warmUp,
    int size,
    int stride,
    double crudeEvents,
    List<String> warnings)
    implements Plan {
  /** This plan for a bias that was found in another way, with what must be said of that. */
  public SteeredPlan named(Strategy origin, List<String> cautions) {
    return new SteeredPlan(
        origin.key(),
        course,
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
    Sources sources = SteeredSampling.sources(steerable, study.seed());
    Probe probe = new Probe(steerable, study.measure(), course.maxCycleEvents(), cancellation);
    return random -> {
      long before = simulation.events();
      try (Walk walk = new Walk(probe, sources, course, random)) {
        WeightedMerge.Outcome outcome =
            Measures.longRun(study.measure()) ? longRun(walk, random) : trials(walk, random);
        return outcome.block(simulation.events() - before);
      }
    };
  }

  @Override
  public Merge merge(Study study) {
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("bias", strategy);
    List<Map<String, String>> sets = course.biases().stream().map(SteeredPlan::describe).toList();
    settings.put("biases", sets.size() == 1 ? sets.get(0) : sets);
    if (course.regeneration() != null) {
      settings.put("regeneration", course.regeneration().toString());
    }
    if (Measures.longRun(study.measure())) {
      Throttle throttle = course.throttle();
      settings.put("throttle_after", throttle.after());
      settings.put("throttle_biases", describe(throttle.biases()));
    }
    return new WeightedMerge(study.measure(), crudeEvents, settings);
  }

  /** The numerator comes from the branches and the cycle length from the trunk. */
  private WeightedMerge.Outcome longRun(Walk walk, RandomStream random) {
    for (int i = 0; i < warmUp; i++) {
      walk.cycle(false);
    }
    Weights weights = new Weights();
    LogSum second = new LogSum();
    double[] halves = new double[2];
    for (int group = 0; group < size; group++) {
      int chosen = random.nextInt(stride);
      for (int i = 0; i < stride; i++) {
        walk.cycle(i == chosen);
        halves[2 * group / size] += walk.span();
        if (i == chosen) {
          weights.add(walk.logEarned());
          second.add(walk.logSecondMoment(), 1);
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

  /** The chance of a hit is the sum over the trunk's cycles of the chance that it falls in each. */
  private WeightedMerge.Outcome trials(Walk walk, RandomStream random) {
    Weights weights = new Weights();
    for (int trial = 0; trial < size; trial++) {
      boolean more = true;
      for (long cycle = random.nextInt(stride); more; cycle++) {
        more = walk.cycle(cycle % stride == 0);
        if (cycle % stride == 0) {
          weights.add(walk.logEarned());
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
