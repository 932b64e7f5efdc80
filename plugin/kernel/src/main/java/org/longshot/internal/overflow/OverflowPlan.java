package org.longshot.internal.overflow;

import java.util.List;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.queueing.NetworkBacked;
import org.longshot.internal.queueing.NetworkModel;
import org.longshot.internal.sampling.ImportanceSampling;
import org.longshot.internal.sampling.WeightSummary;
import org.longshot.internal.sampling.WeightedMerge;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.stats.LogSum;
import org.longshot.internal.study.Diagnostics;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.Warning;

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
public record OverflowPlan(
    String strategy,
    List<BiasRule> rules,
    int[] home,
    int cycles,
    int unbiasedCycles,
    double crudeEvents,
    long maxCycleEvents,
    List<Warning> warnings)
    implements Plan {
  /** The kind of its entries. */
  public static final String KIND = "jump-chain";

  @Override
  public String method() {
    return ImportanceSampling.METHOD;
  }

  @Override
  public Sampler sampler(Study study, Simulation simulation, Cancellation cancellation) {
    JumpChain chain = JumpChain.of(rules.get(0).simulated(network(study))).orElseThrow();
    JumpChainPath chainPath =
        new JumpChainPath(chain, study.measure(), home, maxCycleEvents, cancellation);
    Cycles biased = new Cycles(chainPath, chain, study.measure(), rules);
    return random -> {
      long before = chainPath.events();
      WeightSummary weights = new WeightSummary();
      LogSum second = new LogSum();
      for (int i = 0; i < cycles; i++) {
        weights.add(biased.run(random));
        second.add(biased.logSecondMoment(), 1);
      }
      double time = 0;
      for (int i = 0; i < unbiasedCycles; i++) {
        time += chainPath.cycle(random);
      }
      WeightedMerge.Outcome outcome =
          unbiasedCycles == 0
              ? new WeightedMerge.Outcome(weights, second.log(), cycles, 1, cycles, 0)
              : new WeightedMerge.Outcome(
                  weights, second.log(), unbiasedCycles, (double) unbiasedCycles / cycles, time, 0);
      return outcome.block(chainPath.events() - before);
    };
  }

  @Override
  public Merge merge(Study study) {
    return new WeightedMerge(study.measure(), crudeEvents);
  }

  @Override
  public List<Diagnostics> diagnostics(Study study) {
    return List.of(new Chosen(this, network(study), study.measure().longRun()));
  }

  @Override
  public Entries encode() {
    return Entries.ofKind(KIND)
        .put("strategy", strategy)
        .put("rules", rules)
        .put("home", home)
        .put("cycles", cycles)
        .put("unbiasedCycles", unbiasedCycles)
        .put("crudeEvents", crudeEvents)
        .put("maxCycleEvents", maxCycleEvents)
        .put("warnings", warnings);
  }

  /** Reads what {@link #encode} wrote. */
  public static OverflowPlan decode(Decoder in) {
    return new OverflowPlan(
        in.get("strategy").text(),
        in.get("rules").listOfEntries(BiasRule::decode),
        in.get("home").counts(),
        in.get("cycles").count(),
        in.get("unbiasedCycles").count(),
        in.get("crudeEvents").real(),
        in.get("maxCycleEvents").whole(),
        in.get("warnings").listOfEntries(Warning::decode));
  }

  /**
   * The bias that was used on a network. Only the cycles of a long-run measure {@code regenerate}.
   */
  public record Chosen(OverflowPlan plan, NetworkModel model, boolean regenerate)
      implements Diagnostics {
    @Override
    public Entries encode() {
      Entries entries = new Entries().put("bias", plan.strategy);
      plan.rules.forEach(rule -> entries.putAll(rule.details(model)));
      return entries
          .putIfPresent("regeneration_state", regenerate ? plan.home : null)
          .put("cycles_per_block", plan.cycles);
    }
  }

  private static NetworkModel network(Study study) {
    return ((NetworkBacked) study.simulator()).network();
  }
}
