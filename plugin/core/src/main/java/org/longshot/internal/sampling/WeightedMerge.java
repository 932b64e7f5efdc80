package org.longshot.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.stats.Estimate;
import org.longshot.internal.stats.LogSum;
import org.longshot.internal.stats.RatioTally;
import org.longshot.internal.study.Block;
import org.longshot.internal.study.Diagnostics;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Warning;

/**
 * Merges the blocks of importance sampling. The interval comes from the spread of whole blocks, and
 * the weights of single cycles say whether it can be believed.
 */
public final class WeightedMerge implements Merge {
  private static final int NUMERATOR = 0;
  private static final int DENOMINATOR = 1;
  private static final int SECOND_MOMENT = 2;
  private static final int UNITS = 3;
  private static final int DRIFT = 4;
  private static final int WEIGHTS = 5;
  private static final int OWN_STATE = 6;

  private final Measure measure;
  private final double crudeEventsPerUnit;

  private final RatioTally tally;
  private WeightSummary weights = new WeightSummary();
  private double logNumerator = Double.NEGATIVE_INFINITY;
  private double logSecondMoment = Double.NEGATIVE_INFINITY;
  private double units;
  private double events;
  private double drift;
  private double driftSquares;

  /**
   * The merge of no blocks.
   *
   * @param crudeEventsPerUnit the mean events of an unbiased cycle (for a long-run measure) or
   *     trial
   */
  public WeightedMerge(Measure measure, double crudeEventsPerUnit) {
    this.measure = measure;
    this.crudeEventsPerUnit = crudeEventsPerUnit;
    tally = measure.tally(0);
  }

  /**
   * The outcome of a block that stands for so many unbiased cycles or trials.
   *
   * @param weights what each biased cycle earned
   * @param logSecondMoment the logarithm of the sum of the weights times their unweighted rewards
   * @param standsFor the unbiased cycles or trials that the block stands for
   * @param thinning how many cycles of the unbiased model each biased one stands for
   * @param denominator the total length of the unbiased cycles, or the number of trials
   * @param drift the length of the later half of the unbiased cycles less that of the earlier half
   */
  public record Outcome(
      WeightSummary weights,
      double logSecondMoment,
      double standsFor,
      double thinning,
      double denominator,
      double drift) {
    /** This outcome as a block of so many events. */
    public Block block(long events) {
      double[] values = new double[WEIGHTS + WeightSummary.SIZE];
      values[NUMERATOR] = weights.logSum() + Math.log(thinning);
      values[DENOMINATOR] = denominator;
      values[SECOND_MOMENT] = logSecondMoment + Math.log(thinning);
      values[UNITS] = standsFor;
      values[DRIFT] = drift;
      weights.write(values, WEIGHTS);
      return new Block(values, events);
    }
  }

  @Override
  public void add(Block block) {
    double[] values = block.values();
    tally.add(values[NUMERATOR], values[DENOMINATOR]);
    weights.merge(values, WEIGHTS);
    logNumerator = LogSum.of(logNumerator, values[NUMERATOR]);
    logSecondMoment = LogSum.of(logSecondMoment, values[SECOND_MOMENT]);
    units += values[UNITS];
    events += (double) block.events();
    drift += values[DRIFT];
    driftSquares += values[DRIFT] * values[DRIFT];
  }

  @Override
  public Estimate estimate() {
    return measure.estimate(tally);
  }

  @Override
  public boolean reached(double relativeError) {
    return tally.mayReach(relativeError)
        && weights.settled()
        && estimate().relativeError() <= relativeError;
  }

  @Override
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(weights.warnings());
    if (drift * drift
        > SamplingTuning.SIGNIFICANT_DRIFT * SamplingTuning.SIGNIFICANT_DRIFT * driftSquares) {
      warnings.add(
          Warning.Code.UNSETTLED.warning(
              "Cycles keep growing or shrinking long after the start, so the estimate depends on the"
                  + " initial state. Give a regeneration condition at which the model forgets its past,"
                  + " or use RESTART."));
    }
    return warnings;
  }

  @Override
  public List<Diagnostics> diagnostics() {
    Estimate ratio = tally.estimate();
    if (weights.hits() == 0 || tally.blocks() < 2 || !Double.isFinite(ratio.logValue())) {
      return List.of(weights.diagnostics());
    }
    double timeVariance = events * Math.exp(2 * (ratio.logStandardError() - ratio.logValue()));
    double logMoments = Math.log(units) + logSecondMoment - 2 * logNumerator;
    double logCrude = logMoments + Math.log(-Math.expm1(-logMoments) * crudeEventsPerUnit);
    return List.of(
        weights.diagnostics(),
        new VarianceReduction(timeVariance, logCrude - Math.log(timeVariance)));
  }

  /**
   * What the bias gained (Nicola and Zaburnenko, "Efficient Heuristics for the Simulation of
   * Population Overflow in Series and Parallel Queues", section IV).
   *
   * @param timeVariance the events times the squared relative standard error
   * @param logReduction the logarithm of that figure for plain simulation over this one
   */
  public record VarianceReduction(double timeVariance, double logReduction) implements Diagnostics {
    @Override
    public Entries encode() {
      Entries entries =
          new Entries()
              .put("relative_time_variance", timeVariance)
              .put("relative_time_variance_unit", "events");
      return Double.isFinite(logReduction)
          ? entries
              .put("variance_reduction", Math.min(Double.MAX_VALUE, Math.exp(logReduction)))
              .put("log10_variance_reduction", logReduction / Math.log(10))
          : entries;
    }
  }

  @Override
  public double[] state() {
    double[] own = {logNumerator, logSecondMoment, units, events, drift, driftSquares};
    double[] state = Arrays.copyOf(own, OWN_STATE + RatioTally.STATE_LENGTH + WeightSummary.SIZE);
    System.arraycopy(tally.state(), 0, state, OWN_STATE, RatioTally.STATE_LENGTH);
    weights.write(state, OWN_STATE + RatioTally.STATE_LENGTH);
    return state;
  }

  @Override
  public void load(double[] state) {
    logNumerator = state[0];
    logSecondMoment = state[1];
    units = state[2];
    events = state[3];
    drift = state[4];
    driftSquares = state[5];
    tally.load(state, OWN_STATE);
    weights = new WeightSummary();
    weights.merge(state, OWN_STATE + RatioTally.STATE_LENGTH);
  }
}
