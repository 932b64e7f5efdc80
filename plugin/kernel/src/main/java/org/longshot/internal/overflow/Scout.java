package org.longshot.internal.overflow;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.sampling.Approach;
import org.longshot.internal.sampling.Ladder;
import org.longshot.internal.sampling.Measures;
import org.longshot.internal.sampling.SamplingOptions;
import org.longshot.internal.sampling.Strategy;
import org.longshot.internal.sampling.Weights;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Effort;
import org.longshot.internal.study.Measure;
import org.longshot.internal.study.Study;

/** Runs the pilots of a jump chain, and turns the rule that they found into a plan. */
final class Scout {
  private static final int SURVEY_STEPS = 10_000;
  private static final int SURVEY_CYCLES = 1000;
  private static final int LEAST_SURVEY_CYCLES = 20;
  private static final long SURVEY_EVENTS = 200_000;
  private static final long LEAST_PATIENCE = 10_000;
  private static final int PATIENCE_IN_PATHS = 30;
  private static final int[] BLOCK_SIZES = {20, 50, 100, 200, 500, 1000};

  /** Pilots go on only while the blocks would cost so many times what the next round does. */
  private static final double WORTHWHILE = 3;

  private final JumpChain chain;
  private final Measure measure;
  private final SamplingOptions options;
  private final Effort effort;
  private final RandomStream random;
  private final int[] home;
  private final Walker walker;
  private final SummaryStatistics spans = new SummaryStatistics();
  private final double crudeEvents;
  private final @Nullable Reversal reversal;
  private long allowance = Long.MAX_VALUE;
  private long surveyEvents;
  private double pathEvents;

  Scout(
      Study study,
      Measure measure,
      JumpChain chain,
      SamplingOptions options,
      Cancellation cancellation) {
    this.chain = chain;
    this.options = options;
    this.measure = measure;
    effort = Effort.of(study.simulator());
    random = RandomStream.of(study.seed(), "overflow pilot", 0);
    boolean longRun = Measures.longRun(measure);
    home = longRun ? commonestState(cancellation) : chain.initial();
    walker = new Walker(chain, measure, home, options.maxCycleEvents(), cancellation);
    StepTable unbiased = new StepTable(chain, new Rule.Unbiased());
    int cycles = 0;
    while (cycles < LEAST_SURVEY_CYCLES
        || (cycles < SURVEY_CYCLES && walker.events() < SURVEY_EVENTS)) {
      if (longRun) {
        spans.addValue(walker.cycle(random));
      } else {
        walker.climb(unbiased, walker.event(), options.maxCycleEvents(), false, random);
        if (walker.cycleEvents() > options.maxCycleEvents()) {
          throw Measures.endlessCycle(measure, options.maxCycleEvents(), false);
        }
      }
      cycles++;
    }
    crudeEvents = Math.max(1, (double) walker.events() / cycles);
    pathEvents = crudeEvents;
    reversal = Reversal.of(chain, measure, home, cancellation).orElse(null);
  }

  /** Whether blocks like this round would cost enough to justify a pilot of so many events. */
  static boolean worthwhile(Ladder.Round round, double relativeError, double pilotEvents) {
    return round.dearerThan(WORTHWHILE * pilotEvents, relativeError);
  }

  /** From now on, a round that would take the pilots beyond so many events in all is cut short. */
  void allow(long events) {
    allowance = events;
  }

  /** The events that the pilots may still spend. */
  long left() {
    return allowance - events();
  }

  /** The mean events of an unbiased cycle. */
  double crudeEvents() {
    return crudeEvents;
  }

  JumpChain chain() {
    return chain;
  }

  RandomStream random() {
    return random;
  }

  Expression event() {
    return measure.event();
  }

  long events() {
    return surveyEvents + walker.events() + (reversal == null ? 0 : reversal.events());
  }

  int[] home() {
    return home.clone();
  }

  double replay(StepTable table, int[] from, short[] moves) {
    return walker.replay(table, from, moves);
  }

  Optional<Reversal> reversal() {
    return Optional.ofNullable(reversal);
  }

  Ladder ladder(Ladder.Learner learner, int hits) {
    Expression importance = options.importance();
    Approach approach =
        importance != null
            ? Approach.along(event(), importance)
            : Approach.of(event(), this::atHome);
    return new Ladder(learner, approach, atHome(approach.progress()), hits, effort.patience() / 4);
  }

  /**
   * Runs paths up to their first hit of a stage. One that is far longer than those seen so far is
   * given up, which would bias an estimate but does no harm to the choice of a rule.
   *
   * @param hits hears of each path that hit, with the logarithm of its weight
   */
  Ladder.Round run(
      Rule rule, Expression stage, Ladder.Quota quota, @Nullable ObjDoubleConsumer<Walker> hits) {
    if (left() <= 0) {
      throw new ModelException("the pilots have used up their " + allowance + " events");
    }
    StepTable table = new StepTable(chain, rule);
    Tripwire goal = walker.watch(stage);
    Weights weights = new Weights();
    long first = walker.events();
    long patience = LEAST_PATIENCE + (long) (PATIENCE_IN_PATHS * pathEvents);
    long arrivals = 0;
    long hitEvents = 0;
    while (quota.open(weights, walker.events() - first) && left() > 0) {
      double logWeight = walker.climb(table, goal, patience, hits != null, random);
      weights.add(logWeight);
      if (logWeight != Walker.MISS) {
        walker.event().reset();
        arrivals += walker.event().holds() ? 1 : 0;
        hitEvents += walker.cycleEvents();
        if (hits != null) {
          hits.accept(walker, logWeight);
        }
      }
    }
    pathEvents = Math.max(pathEvents, (double) hitEvents / Math.max(1, weights.hits()));
    return new Ladder.Round(weights, arrivals, walker.events() - first);
  }

  /** Runs cycles just as a block would. */
  Ladder.Round rehearse(List<Rule> rules, int hits) {
    Cycles cycles = new Cycles(walker, chain, measure, rules);
    Ladder.Quota quota = new Ladder.Quota(hits, 20L * hits, effort.patience() / 20);
    Weights weights = new Weights();
    long first = walker.events();
    while (quota.open(weights, walker.events() - first)) {
      weights.add(cycles.run(random));
    }
    return new Ladder.Round(weights, weights.hits(), walker.events() - first);
  }

  /** The work is split between numerator and denominator so that the ratio's variance is least. */
  OverflowPlan plan(
      Strategy strategy,
      List<Rule> rules,
      Ladder.Round rehearsal,
      long otherEvents,
      List<String> warnings) {
    double biasedEvents = Math.max(1, (double) rehearsal.events() / rehearsal.weights().count());
    int size =
        Arrays.stream(BLOCK_SIZES)
            .filter(n -> n * biasedEvents >= effort.block())
            .findFirst()
            .orElse(BLOCK_SIZES[BLOCK_SIZES.length - 1]);
    int unbiased = 0;
    if (Measures.longRun(measure)) {
      double spanVariance = spans.getVariance() / (spans.getMean() * spans.getMean());
      double variance = Math.max(0.01, rehearsal.weights().relativeVariance());
      double ratio = Math.sqrt(spanVariance * biasedEvents / (variance * crudeEvents));
      unbiased = (int) Math.max(BLOCK_SIZES[0], size * ratio);
    }
    return new OverflowPlan(
        strategy.key(),
        rules,
        home,
        size,
        unbiased,
        crudeEvents,
        options.maxCycleEvents(),
        events() + otherEvents,
        warnings);
  }

  private double atHome(Expression formula) {
    return Tripwire.reader(formula, chain.network(), home).getAsDouble();
  }

  /**
   * Every state of a Markov chain regenerates it, and the commonest gives the shortest cycles. The
   * empty network is taken if it is not far behind.
   */
  private int[] commonestState(Cancellation cancellation) {
    Walker rambler = new Walker(chain, measure, chain.initial(), Long.MAX_VALUE, cancellation);
    Map<List<Integer>, Integer> visits = new LinkedHashMap<>();
    rambler.begin();
    // A long initial queue must have drained, or states that will never recur would be counted.
    long warmUp = SURVEY_STEPS + 100L * Arrays.stream(chain.initial()).asLongStream().sum();
    for (long step = 0; step < warmUp + SURVEY_STEPS; step++) {
      rambler.step(random);
      if (step >= warmUp) {
        visits.merge(Arrays.stream(rambler.state()).boxed().toList(), 1, Integer::sum);
      }
    }
    surveyEvents = rambler.events();
    var commonest = visits.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow();
    int[] empty = new int[chain.nodes()];
    int emptyVisits = visits.getOrDefault(Arrays.stream(empty).boxed().toList(), 0);
    return 3 * emptyVisits >= commonest.getValue()
        ? empty
        : commonest.getKey().stream().mapToInt(Integer::intValue).toArray();
  }
}
