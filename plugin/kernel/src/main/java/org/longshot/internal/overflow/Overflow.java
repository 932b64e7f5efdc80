package org.longshot.internal.overflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.longshot.InvalidStudyException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.network.Arrivals;
import org.longshot.internal.network.Network;
import org.longshot.internal.network.Node;
import org.longshot.internal.sampling.Approach;
import org.longshot.internal.sampling.Conjugate;
import org.longshot.internal.sampling.ImportanceSampling;
import org.longshot.internal.sampling.Ladder;
import org.longshot.internal.sampling.Measures;
import org.longshot.internal.sampling.SamplingOptions;
import org.longshot.internal.sampling.SteeredPlan;
import org.longshot.internal.sampling.SteeredSampling;
import org.longshot.internal.sampling.Strategy;
import org.longshot.internal.sampling.Ways;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Measure;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;

/** Chooses and prepares importance sampling for a network. */
public final class Overflow implements Estimator {
  private static final int REHEARSAL_HITS = 300;
  private static final int TRIAL_HITS = 3000;

  private final Network network;
  private final SamplingOptions options;

  /** Whether the plan must warn unless a long rehearsal shows sound weights. */
  private final boolean onTrial;

  private Overflow(Network network, SamplingOptions options, boolean onTrial) {
    this.network = network;
    this.options = options;
    this.onTrial = onTrial;
  }

  /** The estimator for these options, unless the general one serves them as well. */
  public static Optional<Estimator> estimator(
      Network network, Measure measure, SamplingOptions options) {
    boolean own =
        switch (options.strategy()) {
          case SWAP -> true;
          case AUTO, CROSS_ENTROPY, STATE_DEPENDENT -> jumps(network, measure, options);
          case SEARCH, EXPLICIT -> false;
        };
    return own ? Optional.of(new Overflow(network, options, false)) : Optional.empty();
  }

  /**
   * The importance sampling that {@code auto} may try: an overflow in a Markovian network, or in a
   * single queue with light tails, where a twist is known to be efficient (Sadowsky, "Large
   * deviations theory and efficient simulation of excessive backlogs in a GI/GI/m queue").
   */
  public static List<Estimator> specialists(Network network, Measure measure) {
    SamplingOptions options = SamplingOptions.of(Strategy.AUTO);
    if (!Approach.ways(measure.event()).stream().allMatch(way -> Shape.overflow(way, network))
        || Double.isFinite(Measures.horizon(measure))) {
      return List.of();
    }
    if (jumps(network, measure, options)) {
      return List.of(new Overflow(network, options, true));
    }
    Node node = network.nodes().get(0);
    Arrivals arrivals = node.arrivals();
    boolean plainQueue =
        network.nodes().size() == 1
            && Shape.parallel(network)
            && node.servers() == 1
            && arrivals != null
            && arrivals.gaps().size() == 1
            && Conjugate.lightTailed(node.service());
    return plainQueue ? List.of(new ImportanceSampling(options)) : List.of();
  }

  @Override
  public String method() {
    return ImportanceSampling.METHOD;
  }

  @Override
  public Plan plan(Study study, Simulation simulation, Cancellation cancellation) {
    Measure measure = study.measure();
    boolean jumps = jumps(network, measure, options);
    if (options.strategy() == Strategy.SWAP) {
      Swap swap = Swap.of(network, measure.event());
      return jumps
          ? swapped(study, swap, cancellation)
          : twisted(study, swap, simulation, cancellation);
    }
    if (onTrial) {
      return screened(study, cancellation);
    }
    Optional<Heuristic> heuristic =
        options.strategy() == Strategy.STATE_DEPENDENT
            ? Heuristic.of(network, measure)
            : Optional.empty();
    return heuristic.isPresent()
        ? heuristic(study, heuristic.get(), cancellation)
        : adaptive(study, 0, cancellation);
  }

  /** Whether the jump chain can answer: it has no clock and no named distributions. */
  private static boolean jumps(Network network, Measure measure, SamplingOptions options) {
    return Double.isInfinite(Measures.horizon(measure))
        && options.throttle() == null
        && options.regeneration() == null
        && options.distributions().isEmpty()
        && JumpChain.of(network).isPresent();
  }

  private Plan swapped(Study study, Swap swap, Cancellation cancellation) {
    Scout scout = scout(study, study.measure(), network, cancellation);
    List<String> warnings =
        network.nodes().size() == 1
            ? List.of()
            : new Audit(scout, Audit.LEAST_PATHS).warnings(swap);
    return planned(Strategy.SWAP, scout, swap, warnings);
  }

  private Plan twisted(Study study, Swap swap, Simulation simulation, Cancellation cancellation) {
    SamplingOptions explicit =
        SamplingOptions.explicit(swap.twists(network))
            .withRegeneration(options.regeneration())
            .withImportance(options.importance())
            .withThrottle(options.throttle())
            .withMaxCycleEvents(options.maxCycleEvents());
    SteeredPlan plan = SteeredSampling.plan(study, explicit, simulation, cancellation);
    return plan.named(Strategy.SWAP, swapCaution());
  }

  private List<String> swapCaution() {
    return network.nodes().size() == 1
        ? List.of()
        : List.of(
            "The swap biases one queue only. In a network it can neglect paths that matter without"
                + " its weights showing it, so compare the result with RESTART.");
  }

  private Plan heuristic(Study study, Heuristic start, Cancellation cancellation) {
    Scout scout = scout(study, study.measure(), start.simulated(network), cancellation);
    Heuristic rule = start;
    if (!options.layers().isEmpty()) {
      int[] given = givenLayers(scout.chain());
      rule =
          start.withRanges(
              Arrays.stream(start.origins(network)).map(node -> given[node]).toArray());
    }
    if (network.nodes().size() == 1) {
      return planned(Strategy.STATE_DEPENDENT, scout, rule, List.of());
    }
    int paths = Adaptive.paths(scout.chain(), study.stopping().relativeError());
    Audit audit = new Audit(scout, Math.max(Audit.LEAST_PATHS, paths / 2));
    if (options.layers().isEmpty()) {
      rule = new RangeSearch(scout.chain(), audit, start).best();
    }
    return planned(Strategy.STATE_DEPENDENT, scout, rule, audit.warnings(rule));
  }

  private static Plan planned(Strategy strategy, Scout scout, Rule rule, List<String> warnings) {
    List<Rule> rules = List.of(rule);
    return scout.plan(strategy, rules, scout.rehearse(rules, REHEARSAL_HITS), 0, warnings);
  }

  /** The plan of a fit that has passed the screen, and otherwise a plain one with a warning. */
  private Plan screened(Study study, Cancellation cancellation) {
    JumpChain chain = JumpChain.of(network).orElseThrow();
    SamplingOptions brief = options.withMaxCycleEvents(Screen.CYCLE_EVENTS);
    long spent = 0;
    for (Expression way : Approach.ways(study.measure().event())) {
      Scout scout =
          new Scout(study, Measures.withEvent(study.measure(), way), chain, brief, cancellation);
      if (!Screen.passes(scout)) {
        List<Rule> plain = List.of(new Rule.Unbiased());
        List<String> warnings = List.of("No bias with even weights was found in short pilot runs.");
        return scout.plan(Strategy.CROSS_ENTROPY, plain, scout.rehearse(plain, 1), spent, warnings);
      }
      spent += scout.events();
    }
    return adaptive(study, spent, cancellation);
  }

  private Plan adaptive(Study study, long spent, Cancellation cancellation) {
    Scout scout = scout(study, study.measure(), network, cancellation);
    JumpChain chain = scout.chain();
    double relativeError = study.stopping().relativeError();
    List<Scout> others = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    Function<Measure, Rule> pilots =
        way -> {
          Scout own = scout;
          if (!way.equals(study.measure())) {
            own = scout(study, way, network, cancellation);
            others.add(own);
          }
          Rule rule =
              options.layers().isEmpty()
                  ? Adaptive.fitted(own, relativeError)
                  : new Adaptive(own, Layers.even(chain, givenLayers(chain))).fit(relativeError);
          if (chain.nodes() > 1 && own.reversal().isPresent()) {
            warnings.addAll(new Audit(own, Audit.LEAST_PATHS).warnings(rule));
          }
          return rule;
        };
    Ways<Rule> ways = Ways.find(study.measure(), pilots, new Rule.Unbiased());
    warnings.addAll(ways.warnings());
    Ladder.Round rehearsal = scout.rehearse(ways.biases(), onTrial ? TRIAL_HITS : REHEARSAL_HITS);
    if (onTrial && !rehearsal.weights().sound()) {
      warnings.add("Its weights were uneven in the pilot runs.");
    }
    if (options.strategy() == Strategy.STATE_DEPENDENT) {
      warnings.add(
          "The state-dependent heuristic is for the population of single servers in tandem or in"
              + " parallel, so the state-dependent bias was fitted by cross-entropy instead.");
    }
    long otherEvents = spent + others.stream().mapToLong(Scout::events).sum();
    return scout.plan(Strategy.CROSS_ENTROPY, ways.biases(), rehearsal, otherEvents, warnings);
  }

  private Scout scout(Study study, Measure measure, Network simulated, Cancellation cancellation) {
    return new Scout(study, measure, JumpChain.of(simulated).orElseThrow(), options, cancellation);
  }

  private int[] givenLayers(JumpChain chain) {
    List<Integer> given = options.layers();
    if (given.size() != 1 && given.size() != chain.nodes()) {
      throw new InvalidStudyException(
          "layers must be one number, or one for each of the "
              + chain.nodes()
              + " nodes, not "
              + given);
    }
    int[] layers = new int[chain.nodes()];
    Arrays.setAll(layers, node -> given.get(node % given.size()));
    if (!Layers.even(chain, layers).fits()) {
      throw new InvalidStudyException("layers " + given + " make too many cells for this network");
    }
    return layers;
  }
}
