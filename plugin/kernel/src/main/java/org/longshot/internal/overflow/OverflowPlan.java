package org.longshot.internal.overflow;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.longshot.internal.network.Network;
import org.longshot.internal.network.NetworkSimulator;
import org.longshot.internal.sampling.ImportanceSampling;
import org.longshot.internal.sampling.Measures;
import org.longshot.internal.sampling.WeightedMerge;
import org.longshot.internal.sampling.Weights;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.stats.LogSum;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;

/**
 * Importance sampling on a network's jump chain.
 *
 * @param strategy how the rule was found, by its name in study files
 * @param rules one, or one for each way to the event
 * @param home the state in which cycles begin
 * @param cycles the biased cycles of a block
 * @param unbiasedCycles for a long-run measure, the cycles of a block that measure a cycle's length
 * @param crudeEvents the mean events of an unbiased cycle
 */
record OverflowPlan(
    String strategy,
    List<Rule> rules,
    int[] home,
    int cycles,
    int unbiasedCycles,
    double crudeEvents,
    long maxCycleEvents,
    long ownPilotEvents,
    List<String> warnings)
    implements Plan {
  @Override
  public String method() {
    return ImportanceSampling.METHOD;
  }

  @Override
  public Sampler sampler(Study study, Simulation simulation, Cancellation cancellation) {
    JumpChain chain = JumpChain.of(rules.get(0).simulated(network(study))).orElseThrow();
    Walker walker = new Walker(chain, study.measure(), home, maxCycleEvents, cancellation);
    Cycles biased = new Cycles(walker, chain, study.measure(), rules);
    return random -> {
      long before = walker.events();
      Weights weights = new Weights();
      LogSum second = new LogSum();
      for (int i = 0; i < cycles; i++) {
        weights.add(biased.run(random));
        second.add(biased.logSecondMoment(), 1);
      }
      double time = 0;
      for (int i = 0; i < unbiasedCycles; i++) {
        time += walker.cycle(random);
      }
      WeightedMerge.Outcome outcome =
          unbiasedCycles == 0
              ? new WeightedMerge.Outcome(weights, second.log(), cycles, 1, cycles, 0)
              : new WeightedMerge.Outcome(
                  weights, second.log(), unbiasedCycles, (double) unbiasedCycles / cycles, time, 0);
      return outcome.block(walker.events() - before);
    };
  }

  @Override
  public Merge merge(Study study) {
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("bias", strategy);
    rules.forEach(rule -> settings.putAll(rule.details(network(study))));
    if (Measures.longRun(study.measure())) {
      settings.put("regeneration_state", Arrays.stream(home).boxed().toList());
    }
    settings.put("cycles_per_block", cycles);
    return new WeightedMerge(study.measure(), crudeEvents, settings);
  }

  private static Network network(Study study) {
    return ((NetworkSimulator) study.simulator()).network();
  }
}
