package org.longshot.internal.windows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.stats.Estimate;
import org.longshot.internal.stats.RatioTally;
import org.longshot.internal.study.Block;
import org.longshot.internal.study.Diagnostics;
import org.longshot.internal.study.FoundSensitivities;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Warning;
import org.longshot.internal.ways.Cast;
import org.longshot.internal.ways.PathSample;
import org.longshot.internal.ways.SensitivityTally;

/** Merges the blocks of a {@link WindowsPlan}. */
final class WindowsMerge implements Merge {
  // A block's values.
  static final int SCORE = 0;
  static final int SPAN = 1;

  /** The most that the paths on which the model failed could have scored. */
  static final int LOST = 2;

  static final int EXHAUSTED = 3;

  /** 1 if the block's long run never came home. */
  static final int HOMELESS = 4;

  /** What the learned importance expects the block to score. */
  static final int EXPECTED = 5;

  static final int VALUES = 6;

  /** The pilots have explored ways that the blocks miss, if they expect so many times the score. */
  private static final double SHORTFALL = 8;

  /** The share of the estimate up to which failed paths do not matter. */
  static final double LOST_SHARE = 0.01;

  private final Measure measure;
  private final RatioTally tally;
  private final PathSample paths;
  private final SensitivityTally slopes;
  private final int pathsAt;
  private final double[] sums = new double[VALUES];

  WindowsMerge(Measure measure, long plainRuns, Cast cast) {
    pathsAt = VALUES + cast.parameters().length();
    slopes = new SensitivityTally(cast.parameters());
    paths = new PathSample(cast);
    this.measure = measure;
    tally = measure.tally((double) plainRuns);
  }

  @Override
  public void add(Block block) {
    double[] values = block.values();
    if (values.length > VALUES) {
      paths.add(tally.blocks(), values[SCORE], values, pathsAt);
      slopes.add(values[SCORE], values[SPAN], values, VALUES);
    }
    tally.add(Math.log(values[SCORE]), values[SPAN]);
    Arrays.setAll(sums, i -> sums[i] + values[i]);
  }

  @Override
  public Estimate estimate() {
    return measure.estimate(tally);
  }

  @Override
  public boolean reached(double relativeError) {
    return tally.mayReach(relativeError) && estimate().relativeError() <= relativeError;
  }

  @Override
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    if (sums[LOST] > LOST_SHARE * sums[SCORE]) {
      warnings.add(
          Warning.Code.NEGLECTED_PATHS.warning(
              "The model failed on rare paths that could add more than 1 % to the estimate. Look for a"
                  + " sample that can be negative or huge."));
    }
    if (tally.hits() >= RatioTally.MIN_BLOCKS / 2 && sums[EXPECTED] > SHORTFALL * sums[SCORE]) {
      warnings.add(
          Warning.Code.POOR_IMPORTANCE.warning(
              "The pilots' exploring found the event far likelier than the runs did, so these may"
                  + " miss a way to it. Name a quantity that shows the approach, as the method's importance."));
    }
    if (sums[HOMELESS] > 0) {
      warnings.add(
          Warning.Code.UNSETTLED.warning(
              "Some long runs never came to the states that were usual in the pilots, so the model may"
                  + " have no single steady state. Ask about a stretch of time (\"within\")."));
    }
    if (sums[EXHAUSTED] > 0) {
      warnings.add(Warning.exhausted((long) sums[EXHAUSTED]));
    }
    return warnings;
  }

  @Override
  public List<Diagnostics> diagnostics() {
    return List.of(
        () -> new Entries().put("blocks_with_hits", tally.hits()), paths.ways(), sensitivities());
  }

  private FoundSensitivities sensitivities() {
    double log = estimate().logValue();
    return slopes.found(log).through(log, measure.meanTime() ? -1 : 1);
  }

  @Override
  public double[] state() {
    return Stream.of(sums, tally.state(), slopes.state(), paths.state())
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  @Override
  public void load(double[] state) {
    System.arraycopy(state, 0, sums, 0, VALUES);
    tally.load(state, VALUES);
    paths.load(state, slopes.load(state, VALUES + RatioTally.STATE_LENGTH));
  }
}
