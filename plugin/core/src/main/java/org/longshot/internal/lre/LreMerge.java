package org.longshot.internal.lre;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.longshot.TailPoint;
import org.longshot.internal.stats.Estimate;
import org.longshot.internal.stats.LogSum;
import org.longshot.internal.stats.RatioTally;
import org.longshot.internal.study.Block;
import org.longshot.internal.study.Diagnostics;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Warning;
import org.longshot.internal.tail.Levels;
import org.longshot.internal.tail.MeanTally;
import org.longshot.internal.tail.TwoStates;
import org.longshot.lre.LrePoint;
import org.longshot.lre.Sizing;

/** Merges the blocks of an {@link LrePlan} into a curve. */
final class LreMerge implements Merge {
  private static final double NONE = Double.NEGATIVE_INFINITY;
  private static final double LOG_SMALLEST = Math.log(1e-300);

  private final LrePlan plan;
  private final int top;
  private final BlockCounts pooled;
  private final MeanTally mean = new MeanTally();

  // By level; place 0 is not used.
  private final RatioTally[] tails;
  private final double[] logCounts;
  private final double[] logCrossings;

  /**
   * A level in the run that answers for it.
   *
   * @param chain the run's own sequence, split at the level
   * @param squaredError d², with that of the earlier runs added (section 4.2 of the paper)
   */
  private record Level(int number, TwoStates chain, double squaredError) {}

  LreMerge(LrePlan plan) {
    this.plan = plan;
    top = plan.grid().top();
    pooled = new BlockCounts(plan);
    tails = new RatioTally[top + 1];
    Arrays.setAll(tails, level -> RatioTally.ofProbability(0));
    logCounts = new double[top + 1];
    logCrossings = new double[top + 1];
    Arrays.fill(logCounts, NONE);
    Arrays.fill(logCrossings, NONE);
  }

  @Override
  public void add(Block block) {
    BlockCounts counts = new BlockCounts(plan, block.values());
    pooled.add(counts);
    double[] logAbove = new double[top + 2];
    logAbove[top + 1] = NONE;
    double logCount = NONE;
    for (int run = plan.runs() - 1; run >= 0; run--) {
      double logWeight = counts.logWeight(run);
      for (int cell = plan.ceiling(run) - 1; cell >= plan.floor(run); cell--) {
        logAbove[cell] = LogSum.of(logAbove[cell + 1], logWeight + Math.log(counts.weight(cell)));
        logCount = LogSum.of(logCount, logWeight + Math.log(counts.count(cell)));
        logCounts[cell] = LogSum.of(logCounts[cell], logCount);
        if (cell < top) {
          logCrossings[cell + 1] =
              LogSum.of(logCrossings[cell + 1], logWeight + Math.log(counts.crossings(cell + 1)));
        }
      }
    }
    double total = Math.exp(logAbove[0]);
    for (int level = 1; level <= top; level++) {
      tails[level].add(logAbove[level], total);
    }
    mean.add(counts.weightedSum(), total);
  }

  @Override
  public Estimate estimate() {
    if (tails[top].hits() > 0) {
      return tails[top].estimate();
    }
    // The tail falls, so any lower level bounds an event that was never seen.
    double logUpper = 0;
    for (int level = 1; level < top; level++) {
      if (tails[level].hits() >= LreTuning.MIN_BLOCKS_WITH_HITS) {
        logUpper = Math.min(0, tails[level].estimate().logUpper());
      }
    }
    return new Estimate(NONE, NONE, logUpper, logUpper - Math.log(2), 1);
  }

  @Override
  public boolean reached(double relativeError) {
    if (!tails[top].mayReach(relativeError)
        || (tails[top].blocks() < LreTuning.BLOCKS_WHEN_SUSPECT
            && excessVariance() > LreTuning.SUSPECT_VARIANCE)) {
      return false;
    }
    List<Level> levels = levels();
    Level last = levels.get(top - 1);
    double limit =
        plan.options().errorLimit() == null
            ? Double.POSITIVE_INFINITY
            : plan.options().errorLimit();
    boolean mayYetPass =
        last.chain.crossings() < LreTuning.AMPLE_CROSSINGS && last.chain.tail() < 0.5;
    if (last.squaredError > limit * limit
        || !tails[top].reached(relativeError)
        || (mayYetPass && shortfall(last).isPresent())) {
      return false;
    }
    return levels.stream()
        .allMatch(
            level ->
                shortfall(level).isPresent()
                    || (level.squaredError <= limit * limit
                        && tails[level.number].estimate().relativeError() <= relativeError));
  }

  @Override
  public List<TailPoint> distribution() {
    List<TailPoint> points = new ArrayList<>();
    for (Level level : levels()) {
      if (shortfall(level).isEmpty()) {
        points.add(point(level));
      }
    }
    return points;
  }

  @Override
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    Levels.explain(withheld())
        .forEach(text -> warnings.add(Warning.Code.LEVELS_WITHHELD.warning(text)));
    if (tails[top].blocks() >= RatioTally.MIN_BLOCKS
        && excessVariance() > LreTuning.EXCESS_VARIANCE) {
      warnings.add(
          Warning.Code.POOR_IMPORTANCE.warning(
              "States at the same level differ greatly in their chance of rising further, so the levels are a poor guide to the event. The far tail may be too low, with too narrow an interval. One cause is a long delay that restarts cannot draw anew. Check the result with importance-sampling or restart, or its less rare levels with lre."));
    }
    return warnings;
  }

  @Override
  public List<Diagnostics> diagnostics() {
    List<Diagnostics> all = new ArrayList<>();
    if (tails[top].blocks() >= RatioTally.MIN_BLOCKS) {
      all.add(new LreDiagnostics.Mean(plan.grid().level(1) + mean.mean(), mean.standardError()));
    }
    all.add(new LreDiagnostics(plan, plan.pilotTrials() + pooled.trials(), runs(), withheld()));
    Double target = plan.options().target();
    if (target != null) {
      double confidence = plan.options().confidence();
      all.add(
          new LreDiagnostics.Target(
              target, confidence, Sizing.of(distribution(), target, confidence)));
    }
    return all;
  }

  @Override
  public double[] state() {
    return Stream.concat(
            Stream.of(pooled.values(), logCounts, logCrossings, mean.state()),
            Stream.of(tails).map(RatioTally::state))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  @Override
  public void load(double[] state) {
    int at = 0;
    for (double[] part : List.of(pooled.values(), logCounts, logCrossings)) {
      System.arraycopy(state, at, part, 0, part.length);
      at += part.length;
    }
    mean.load(state, at);
    for (int level = 0; level <= top; level++) {
      tails[level].load(state, at + MeanTally.STATE_LENGTH + level * RatioTally.STATE_LENGTH);
    }
  }

  private List<Level> levels() {
    List<Level> levels = new ArrayList<>();
    double earlier = 0;
    for (int run = 0; run < plan.runs(); run++) {
      int floor = plan.floor(run);
      int span = plan.ceiling(run) - floor;
      double[] count = new double[span + 1];
      double[] weight = new double[span + 1];
      count[span] = pooled.countBeyond(run);
      weight[span] = pooled.weightBeyond(run);
      for (int i = span - 1; i >= 0; i--) {
        count[i] = count[i + 1] + pooled.count(floor + i);
        weight[i] = weight[i + 1] + pooled.weight(floor + i);
      }
      for (int i = 1; i <= span && floor + i <= top; i++) {
        TwoStates chain = pooled.split(run, count[i], weight[i], pooled.crossings(floor + i));
        levels.add(new Level(floor + i, chain, earlier + pooled.squaredError(run, chain)));
      }
      earlier += pooled.squaredError(run, pooled.rise(run));
    }
    return levels;
  }

  private Optional<String> shortfall(Level level) {
    TwoStates chain = level.chain;
    if (level.number > plan.ceiling(0)) {
      // The earlier runs supply the observations below the level.
      chain =
          new TwoStates(
              chain.total() + TwoStates.MIN_TOTAL + chain.above(),
              chain.above(),
              chain.crossings());
    }
    RatioTally tail = tails[level.number];
    return chain
        .shortfall()
        .or(
            () ->
                Optional.of("too few blocks reach the level to show the error")
                    .filter(reason -> tail.hits() < LreTuning.MIN_BLOCKS_WITH_HITS))
        .or(
            () ->
                Optional.of("the tail is below 1e-300")
                    .filter(reason -> logCounts[level.number] - logCounts[0] < LOG_SMALLEST));
  }

  private SortedMap<Double, String> withheld() {
    SortedMap<Double, String> withheld = new TreeMap<>();
    for (Level level : levels()) {
      shortfall(level).ifPresent(reason -> withheld.put(plan.grid().level(level.number), reason));
    }
    return withheld;
  }

  private LrePoint point(Level level) {
    Estimate estimate = tails[level.number].estimate();
    double tail = Math.exp(estimate.logValue());
    double leaving = Math.exp(logCrossings[level.number] - logCounts[level.number]);
    return new LrePoint(
        plan.grid().level(level.number),
        tail,
        new TwoStates(1, tail, leaving * tail).localCorrelation(),
        Math.exp(estimate.logStandardError()),
        Math.exp(estimate.logLower()),
        Math.exp(estimate.logUpper()),
        Math.sqrt(level.squaredError));
  }

  /** The relative variance of a block at the last level, over what the plan expects. */
  private double excessVariance() {
    if (plan.runs() == 1 || tails[top].hits() == 0) {
      return 0;
    }
    Estimate estimate = tails[top].estimate();
    double variance = Math.exp(2 * (estimate.logStandardError() - estimate.logValue()));
    return tails[top].blocks() * variance / Math.expm1(plan.plannedVariance());
  }

  private List<LreDiagnostics.Run> runs() {
    List<Level> levels = levels();
    List<LreDiagnostics.Run> rows = new ArrayList<>();
    for (int run = 0; run < plan.runs(); run++) {
      Level end = levels.get(Math.min(top, plan.ceiling(run)) - 1);
      TwoStates chain = run < plan.thresholds().length ? pooled.rise(run) : end.chain;
      rows.add(
          new LreDiagnostics.Run(
              run > 0 ? plan.grid().level(plan.floor(run)) : null,
              run > 0 ? plan.restarts()[run - 1] : null,
              plan.grid().level(end.number),
              chain,
              Math.sqrt(pooled.squaredError(run, chain))));
    }
    return rows;
  }
}
