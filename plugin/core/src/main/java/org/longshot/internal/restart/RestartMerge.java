package org.longshot.internal.restart;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.stats.Estimate;
import org.longshot.internal.stats.LogSum;
import org.longshot.internal.stats.RatioTally;
import org.longshot.internal.study.Block;
import org.longshot.internal.study.Diagnostics;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.Warning;

/** Merges the blocks of a {@link RestartPlan}. */
final class RestartMerge implements Merge {
  // A block's values. For each half of it, the log of the reward and the denominator:
  static final int EARLY = 0;
  static final int LATE = 2;

  // Logarithms of sums, as in WeightedRewards:
  static final int SQUARES = 4;
  static final int HOLDING = 5;

  // Counts, the last being the start of a Census:
  static final int EVENTS = 6;
  static final int STEPS = 7;
  static final int SAVES = 8;
  static final int RESTORES = 9;
  static final int REDUCED = 10;
  static final int HALTED = 11;
  static final int EXHAUSTED = 12;
  static final int CENSUS = 13;

  private final RestartPlan plan;
  private final Measure measure;
  private final double copyCost;
  private final RatioTally all;
  private final RatioTally early = RatioTally.ofRate();
  private final RatioTally late = RatioTally.ofRate();
  private final double[] counts = new double[CENSUS];
  private final LevelCounts census;

  RestartMerge(RestartPlan plan, Study study) {
    this.plan = plan;
    this.measure = study.measure();
    this.copyCost = study.simulator().copyCost();
    this.census = new LevelCounts(plan.thresholds().size());
    Arrays.fill(counts, 0, EVENTS, Double.NEGATIVE_INFINITY);
    this.all = measure.tally((double) Math.max(1, plan.blockSize().runs()));
  }

  @Override
  public void add(Block block) {
    double[] values = block.values();
    double logReward = LogSum.of(values[EARLY], values[LATE]);
    all.add(logReward, values[EARLY + 1] + values[LATE + 1]);
    early.add(values[EARLY], values[EARLY + 1]);
    late.add(values[LATE], values[LATE + 1]);
    counts[EARLY] = LogSum.of(counts[EARLY], logReward);
    counts[SQUARES] = LogSum.of(counts[SQUARES], values[SQUARES]);
    counts[HOLDING] = LogSum.of(counts[HOLDING], values[HOLDING]);
    for (int i = EVENTS; i < CENSUS; i++) {
      counts[i] += values[i];
    }
    census.add(values, CENSUS);
  }

  @Override
  public Estimate estimate() {
    return measure.estimate(all);
  }

  @Override
  public boolean reached(double relativeError) {
    if (!all.mayReach(relativeError)) {
      return false;
    }
    Estimate estimate = estimate();
    return estimate.relativeError() <= relativeError
        && (estimate.degreesOfFreedom() >= RestartTuning.WARY_FREEDOM || !wary());
  }

  @Override
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    if (counts[REDUCED] > 0) {
      warnings.add(
          Warning.Code.RETRIALS_LOWERED.warning(
              "The retrials multiplied the trials so much that a cap on splitting lowered them in "
                  + share(REDUCED)
                  + ". The estimate stays unbiased; fewer retrials would be faster."));
    }
    if (counts[HALTED] > 0) {
      warnings.add(
          Warning.Code.SPLITTING_CAPPED.warning(
              "A cap on splitting stopped an excursion from splitting further in "
                  + share(HALTED)
                  + ". The estimate stays unbiased, but its interval may be too narrow."));
    }
    if (counts[EXHAUSTED] > 0) {
      warnings.add(Warning.exhausted((long) counts[EXHAUSTED]));
    }
    if (poor()) {
      warnings.add(plan.review().doubt(plan.thresholds().importance()));
    }
    if (trends()) {
      warnings.add(
          Warning.Code.UNSETTLED.warning(
              "The event is clearly more frequent in one half of a block than in the other: the model"
                  + " had not reached a steady state after the warm-up, and the estimate is biased."));
    }
    return warnings;
  }

  @Override
  public List<Diagnostics> diagnostics() {
    Diagnostics blocks = new RestartDiagnostics.Blocks(plan.blockSize(), all.hits());
    return plan.method().equals(CrudeEstimator.METHOD)
        ? List.of(blocks)
        : List.of(
            new RestartDiagnostics(
                plan.thresholds(),
                plan.review().origin(),
                levels(),
                (long) counts[SAVES],
                (long) counts[RESTORES],
                efficiency().orElse(null)),
            blocks);
  }

  @Override
  public double overhead() {
    return 1 + copyCost * (counts[SAVES] + counts[RESTORES]) / Math.max(1, counts[EVENTS]);
  }

  @Override
  public double[] state() {
    return join(all.state(), early.state(), late.state(), counts, census.toArray());
  }

  @Override
  public void load(double[] state) {
    int tally = RatioTally.STATE_LENGTH;
    all.load(state, 0);
    early.load(state, tally);
    late.load(state, 2 * tally);
    System.arraycopy(state, 3 * tally, counts, 0, CENSUS);
    census.clear();
    census.add(state, 3 * tally + CENSUS);
  }

  static double[] join(double[]... parts) {
    DoubleBuffer joined =
        DoubleBuffer.allocate(Arrays.stream(parts).mapToInt(part -> part.length).sum());
    for (double[] part : parts) {
      joined.put(part);
    }
    return joined.array();
  }

  private boolean wary() {
    return plan.review().suspect() || counts[HALTED] > 0 || poor();
  }

  /** Whether the importance function is poor: by the blocks alone, or by the pilots too. */
  private boolean poor() {
    boolean suspected = plan.review().suspect();
    return plan.thresholds().size() > 0
        && efficiency()
            .map(account -> account.poor(suspected) || (suspected && !all.mayReach(1)))
            .orElse(suspected);
  }

  private Optional<Efficiency> efficiency() {
    Estimate estimate = all.estimate();
    double logSteps = Math.log(census.steps[0]) + census.logRate(census.steps, 0);
    double logCrudeWork = logSteps + counts[SQUARES] - 2 * counts[EARLY];
    double logShare = counts[plan.blockSize().runs() > 0 ? EARLY : HOLDING] - logSteps;
    double work = counts[STEPS] * Math.exp(2 * (estimate.logStandardError() - estimate.logValue()));
    if (!(Double.isFinite(logCrudeWork + logShare) && work > 0)) {
      return Optional.empty();
    }
    return Optional.of(
        Efficiency.of(census, plan, Math.min(0, logShare), logCrudeWork, work, overhead()));
  }

  private List<RestartDiagnostics.Crossings> levels() {
    double logAll = census.logRate(census.steps, 0);
    Thresholds thresholds = plan.thresholds();
    return IntStream.rangeClosed(1, census.top())
        .mapToObj(
            level ->
                new RestartDiagnostics.Crossings(
                    thresholds.values()[level - 1],
                    thresholds.exits()[level - 1],
                    thresholds.retrials()[level - 1],
                    (long) census.crossings[level],
                    census.perTrial(census.crossings[level], level - 1),
                    (census.logRate(census.steps, level) - logAll) / Math.log(10),
                    (long) census.steps[level]))
        .toList();
  }

  private boolean trends() {
    if (!(early.mayReach(1) && late.mayReach(1))) {
      return false;
    }
    Estimate first = early.estimate();
    Estimate second = late.estimate();
    double error =
        Math.hypot(
            Math.exp(first.logStandardError() - first.logValue()),
            Math.exp(second.logStandardError() - second.logValue()));
    return Math.abs(first.logValue() - second.logValue()) > RestartTuning.TREND * error + 1e-3;
  }

  private String share(int count) {
    return (long) counts[count] + " of " + all.blocks() + " blocks";
  }
}
