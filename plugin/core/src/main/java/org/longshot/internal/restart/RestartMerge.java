package org.longshot.internal.restart;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.longshot.internal.stats.LogSum;
import org.longshot.internal.stats.RatioTally;
import org.longshot.internal.study.Block;
import org.longshot.internal.study.Estimate;
import org.longshot.internal.study.Measure;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Study;

/** Merges the blocks of a {@link RestartPlan}. */
final class RestartMerge implements Merge {
  // A block's values. For each half of it, the log of the reward and the denominator:
  static final int EARLY = 0;
  static final int LATE = 2;

  // Logarithms of sums, as in Earnings:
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

  /** The degrees of freedom that the variance needs when a few rare paths may carry much of it. */
  private static final double WARY_FREEDOM = 60;

  /** The halves of the windows differ by so many standard errors in 1 of 15,000 sound studies. */
  private static final double TREND = 4;

  private final RestartPlan plan;
  private final Measure measure;
  private final double copyCost;
  private final RatioTally all;
  private final RatioTally early = RatioTally.ofRate();
  private final RatioTally late = RatioTally.ofRate();
  private final double[] counts = new double[CENSUS];
  private final Census census;

  RestartMerge(RestartPlan plan, Study study) {
    this.plan = plan;
    this.measure = study.measure();
    this.copyCost = study.simulator().copyCost();
    this.census = new Census(plan.ladder().size());
    Arrays.fill(counts, 0, EVENTS, Double.NEGATIVE_INFINITY);
    this.all =
        measure instanceof Measure.MeanTimeBetween
            ? RatioTally.ofRate()
            : RatioTally.ofProbability((double) Math.max(1, plan.layout().runs()));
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
    return measure instanceof Measure.MeanTimeBetween
        ? all.estimate().reciprocal()
        : all.estimate();
  }

  @Override
  public boolean reached(double relativeError) {
    if (!all.mayReach(relativeError)) {
      return false;
    }
    Estimate estimate = estimate();
    return estimate.relativeError() <= relativeError
        && (estimate.degreesOfFreedom() >= WARY_FREEDOM || !wary());
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (counts[REDUCED] > 0) {
      warnings.add(
          "The retrials multiplied the trials so much that a cap on splitting lowered them in "
              + share(REDUCED)
              + ". The estimate stays unbiased; fewer retrials would be faster.");
    }
    if (counts[HALTED] > 0) {
      warnings.add(
          "A cap on splitting stopped an excursion from splitting further in "
              + share(HALTED)
              + ". The estimate stays unbiased, but its interval may be too narrow.");
    }
    if (counts[EXHAUSTED] > 0) {
      warnings.add(Path.exhaustionWarning((long) counts[EXHAUSTED]));
    }
    if (poor()) {
      warnings.add(plan.review().doubt(plan.ladder().importance()));
    }
    if (trends()) {
      warnings.add(
          "The event is clearly more frequent in one half of a block than in the other: the model"
              + " had not reached a steady state after the warm-up, and the estimate is biased.");
    }
    return warnings;
  }

  @Override
  public Map<String, Object> details() {
    Map<String, Object> details = new LinkedHashMap<>();
    Ladder ladder = plan.ladder();
    if (plan.method().equals(RestartEstimator.METHOD)) {
      details.put("importance", ladder.importance().toString());
      details.put("importance_origin", plan.review().origin());
      details.put("thresholds", Arrays.stream(ladder.thresholds()).boxed().toList());
      details.put("retrials", Arrays.stream(ladder.retrials()).boxed().toList());
      details.put("reschedule", ladder.reschedule());
      details.put("levels", levels());
      details.put("saves", (long) counts[SAVES]);
      details.put("restores", (long) counts[RESTORES]);
      efficiency().ifPresent(account -> details.put("efficiency", account.details()));
    }
    if (plan.layout().runs() > 0) {
      details.put("runs_per_block", plan.layout().runs());
    } else {
      details.put("warm_up", plan.layout().warmUp());
      details.put("window", plan.layout().window());
    }
    details.put("blocks_with_hits", all.hits());
    return details;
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
    return plan.review().better() != null || counts[HALTED] > 0 || poor();
  }

  /** Whether the importance function is poor: by the blocks alone, or by the pilots too. */
  private boolean poor() {
    boolean suspected = plan.review().better() != null;
    return plan.ladder().size() > 0
        && efficiency()
            .map(account -> account.poor(suspected) || (suspected && !all.mayReach(1)))
            .orElse(suspected);
  }

  private Optional<Efficiency> efficiency() {
    Estimate estimate = all.estimate();
    double logSteps = Math.log(census.steps[0]) + census.logRate(census.steps, 0);
    double logCrudeWork = logSteps + counts[SQUARES] - 2 * counts[EARLY];
    double logShare = counts[plan.layout().runs() > 0 ? EARLY : HOLDING] - logSteps;
    double work = counts[STEPS] * Math.exp(2 * (estimate.logStandardError() - estimate.logValue()));
    if (!(Double.isFinite(logCrudeWork + logShare) && work > 0)) {
      return Optional.empty();
    }
    return Optional.of(
        Efficiency.of(census, plan, Math.min(0, logShare), logCrudeWork, work, overhead()));
  }

  private List<Map<String, Object>> levels() {
    List<Map<String, Object>> levels = new ArrayList<>();
    double logAll = census.logRate(census.steps, 0);
    for (int level = 1; level <= census.top(); level++) {
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("threshold", plan.ladder().thresholds()[level - 1]);
      row.put("exit", plan.ladder().exits()[level - 1]);
      row.put("retrials", plan.ladder().retrials()[level - 1]);
      row.put("crossings", (long) census.crossings[level]);
      row.put("crossing_rate", census.perTrial(census.crossings[level], level - 1));
      if (census.steps[level] > 0) {
        row.put("log10_share", (census.logRate(census.steps, level) - logAll) / Math.log(10));
      }
      row.put("steps", (long) census.steps[level]);
      levels.add(row);
    }
    return levels;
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
    return Math.abs(first.logValue() - second.logValue()) > TREND * error + 1e-3;
  }

  private String share(int count) {
    return (long) counts[count] + " of " + all.blocks() + " blocks";
  }
}
