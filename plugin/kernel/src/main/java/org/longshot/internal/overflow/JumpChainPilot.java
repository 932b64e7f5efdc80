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
import org.longshot.internal.measure.Measure;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sampling.BiasStrategy;
import org.longshot.internal.sampling.ImportanceSampling;
import org.longshot.internal.sampling.LevelSchedule;
import org.longshot.internal.sampling.ProgressFunction;
import org.longshot.internal.sampling.SamplingOptions;
import org.longshot.internal.sampling.WeightSummary;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.study.PilotRun;
import org.longshot.internal.study.Warning;

/** Runs the pilots of a jump chain, and turns the rule that they found into a plan. */
final class JumpChainPilot {
  private static final int[] BLOCK_SIZES = {20, 50, 100, 200, 500, 1000};

  private final JumpChain chain;
  private final Measure measure;
  private final SamplingOptions options;
  private final PilotRun run;
  private final RandomStream random;
  private final int[] home;
  private final JumpChainPath chainPath;
  private final SummaryStatistics spans = new SummaryStatistics();
  private final double crudeEvents;
  private final @Nullable TimeReversal reversal;
  private long allowance = Long.MAX_VALUE;
  private long surveyEvents;
  private double pathEvents;

  JumpChainPilot(PilotRun run, JumpChain chain, SamplingOptions options) {
    this.run = run;
    this.chain = chain;
    this.options = options;
    measure = run.measure();
    random = run.random("overflow pilot");
    Cancellation cancellation = run.cancellation();
    boolean longRun = measure.longRun();
    home = longRun ? commonestState(cancellation) : chain.initial();
    chainPath = new JumpChainPath(chain, measure, home, options.maxCycleEvents(), cancellation);
    StepTable unbiased = new StepTable(chain, new BiasRule.Unbiased());
    int cycles = 0;
    while (cycles < JumpChainTuning.LEAST_SURVEY_CYCLES
        || (cycles < JumpChainTuning.SURVEY_CYCLES
            && chainPath.events() < JumpChainTuning.SURVEY_EVENTS)) {
      if (longRun) {
        spans.addValue(chainPath.cycle(random));
      } else {
        chainPath.climb(unbiased, chainPath.event(), options.maxCycleEvents(), false, random);
        if (chainPath.cycleEvents() > options.maxCycleEvents()) {
          throw ImportanceSampling.endlessCycle(measure, options.maxCycleEvents(), false);
        }
      }
      cycles++;
    }
    crudeEvents = Math.max(1, (double) chainPath.events() / cycles);
    pathEvents = crudeEvents;
    reversal = TimeReversal.of(chain, measure, home, cancellation).orElse(null);
  }

  /** Whether blocks like this round would cost enough to justify a pilot of so many events. */
  static boolean worthwhile(LevelSchedule.Round round, double relativeError, double pilotEvents) {
    return round.dearerThan(JumpChainTuning.WORTHWHILE * pilotEvents, relativeError);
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
    return surveyEvents + chainPath.events() + (reversal == null ? 0 : reversal.events());
  }

  int[] home() {
    return home.clone();
  }

  double replay(StepTable table, int[] from, short[] moves) {
    return chainPath.replay(table, from, moves);
  }

  Optional<TimeReversal> reversal() {
    return Optional.ofNullable(reversal);
  }

  LevelSchedule schedule(LevelSchedule.Learner learner, int hits) {
    Expression importance = options.importance();
    ProgressFunction approach =
        importance != null
            ? ProgressFunction.along(event(), importance)
            : ProgressFunction.of(event(), this::atHome);
    return new LevelSchedule(
        learner,
        approach,
        atHome(approach.progress()),
        hits,
        run.budget().share(JumpChainTuning.CLIMB_SHARE));
  }

  /**
   * Runs paths up to their first hit of a stage. One that is far longer than those seen so far is
   * given up, which would bias an estimate but does no harm to the choice of a rule.
   *
   * @param hits hears of each path that hit, with the logarithm of its weight
   */
  LevelSchedule.Round run(
      BiasRule rule,
      Expression stage,
      LevelSchedule.Quota quota,
      @Nullable ObjDoubleConsumer<JumpChainPath> hits) {
    if (left() <= 0) {
      throw new ModelException("the pilots have used up their " + allowance + " events");
    }
    StepTable table = new StepTable(chain, rule);
    WatchedCondition goal = chainPath.watch(stage);
    WeightSummary weights = new WeightSummary();
    long first = chainPath.events();
    long patience =
        JumpChainTuning.LEAST_PATH_EVENTS + (long) (JumpChainTuning.PATIENCE_IN_PATHS * pathEvents);
    long arrivals = 0;
    long hitEvents = 0;
    while (quota.open(weights, chainPath.events() - first) && left() > 0) {
      double logWeight = chainPath.climb(table, goal, patience, hits != null, random);
      weights.add(logWeight);
      if (logWeight != JumpChainPath.MISS) {
        chainPath.event().reset();
        arrivals += chainPath.event().holds() ? 1 : 0;
        hitEvents += chainPath.cycleEvents();
        if (hits != null) {
          hits.accept(chainPath, logWeight);
        }
      }
    }
    pathEvents = Math.max(pathEvents, (double) hitEvents / Math.max(1, weights.hits()));
    return new LevelSchedule.Round(weights, arrivals, chainPath.events() - first);
  }

  /** Runs cycles just as a block would. */
  LevelSchedule.Round rehearse(List<BiasRule> rules, int hits) {
    Cycles cycles = new Cycles(chainPath, chain, measure, rules);
    LevelSchedule.Quota quota =
        new LevelSchedule.Quota(
            hits, 20L * hits, run.budget().share(JumpChainTuning.REHEARSAL_SHARE));
    WeightSummary weights = new WeightSummary();
    long first = chainPath.events();
    while (quota.open(weights, chainPath.events() - first)) {
      weights.add(cycles.run(random));
    }
    return new LevelSchedule.Round(weights, weights.hits(), chainPath.events() - first);
  }

  /** The work is split between numerator and denominator so that the ratio's variance is least. */
  OverflowPlan plan(
      BiasStrategy strategy,
      List<BiasRule> rules,
      LevelSchedule.Round rehearsal,
      List<Warning> warnings) {
    double biasedEvents = Math.max(1, (double) rehearsal.events() / rehearsal.weights().count());
    int size =
        Arrays.stream(BLOCK_SIZES)
            .filter(n -> n * biasedEvents >= run.budget().block())
            .findFirst()
            .orElse(BLOCK_SIZES[BLOCK_SIZES.length - 1]);
    int unbiased = 0;
    if (measure.longRun()) {
      double spanVariance = spans.getVariance() / (spans.getMean() * spans.getMean());
      double variance = rehearsal.weights().believedVariance();
      double ratio = Math.sqrt(spanVariance * biasedEvents / (variance * crudeEvents));
      unbiased = (int) Math.max(BLOCK_SIZES[0], size * ratio);
    }
    run.charge(events());
    return new OverflowPlan(
        strategy.key(),
        rules,
        home,
        size,
        unbiased,
        crudeEvents,
        options.maxCycleEvents(),
        warnings);
  }

  private double atHome(Expression formula) {
    return WatchedCondition.reader(formula, chain.network(), home).getAsDouble();
  }

  /**
   * Every state of a Markov chain regenerates it, and the commonest gives the shortest cycles. The
   * empty network is taken if it is not far behind.
   */
  private int[] commonestState(Cancellation cancellation) {
    JumpChainPath plain =
        new JumpChainPath(chain, measure, chain.initial(), Long.MAX_VALUE, cancellation);
    Map<List<Integer>, Integer> visits = new LinkedHashMap<>();
    plain.begin();
    // A long initial queue must have drained, or states that will never recur would be counted.
    long warmUp =
        JumpChainTuning.SURVEY_STEPS + 100L * Arrays.stream(chain.initial()).asLongStream().sum();
    for (long step = 0; step < warmUp + JumpChainTuning.SURVEY_STEPS; step++) {
      plain.step(random);
      if (step >= warmUp) {
        visits.merge(Arrays.stream(plain.state()).boxed().toList(), 1, Integer::sum);
      }
    }
    surveyEvents = plain.events();
    var commonest = visits.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow();
    int[] empty = new int[chain.nodes()];
    int emptyVisits = visits.getOrDefault(Arrays.stream(empty).boxed().toList(), 0);
    return JumpChainTuning.EMPTY_PREFERENCE * emptyVisits >= commonest.getValue()
        ? empty
        : commonest.getKey().stream().mapToInt(Integer::intValue).toArray();
  }
}
