package org.longshot.lre;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.internal.stats.Estimate;
import org.longshot.internal.stats.RatioTally;
import org.longshot.internal.tail.Grid;
import org.longshot.internal.tail.Levels;
import org.longshot.internal.tail.MeanTally;
import org.longshot.internal.tail.TwoStates;

/**
 * Turns counts into figures. The standard errors come from the spread of the batches. If
 * neighbouring batches have the correlation r &gt; 0, the variance is raised by (1 + r) / (1 − r);
 * if r is large, the run is too short to show its own error, and no figure is given.
 */
final class CurveEstimator {
  /** Independent batches exceed this correlation about once in 500 times. */
  static final double TOO_CORRELATED = 0.35;

  private static final int MIN_BATCHES_ON_A_SIDE = 15;

  /** A batch must be this many times as long as the memory that the local correlations show. */
  private static final int MEMORIES_IN_A_BATCH = 5;

  /** Below this many, the runs that pass tend to be the quiet ones. */
  private static final int AMPLE_MEMORIES = 12;

  /** Only levels with this share of the observations on either side show that memory well. */
  private static final double BULK = 0.05;

  private final Batches batches;
  private final boolean tooShort;
  private final double memories;
  private final double meanCorrelation;

  /** A level's figure, or why it has none. */
  private record Outcome(@Nullable LrePoint point, String reason, boolean settled) {}

  CurveEstimator(Batches batches) {
    this.batches = batches;
    this.meanCorrelation = neighbourCorrelation(batches.sums);
    this.memories = batches.size(0) / Math.max(1e-9, memory());
    this.tooShort = meanCorrelation > TOO_CORRELATED || memories < MEMORIES_IN_A_BATCH;
  }

  LreCurve curve() {
    if (batches.minimum == batches.maximum) {
      return LreCurve.none(
          batches.total,
          "The sequence is constant: every sample is " + Levels.text(batches.minimum) + ".");
    }
    if (tooShort) {
      return LreCurve.none(
          batches.total,
          "Too few samples for so correlated a sequence, or it has a trend or is sorted: even long stretches of it resemble their neighbours.");
    }
    Grid grid = batches.grid;
    List<LrePoint> points = new ArrayList<>();
    SortedMap<Double, String> withheld = new TreeMap<>();
    double[] above = new double[batches.count()];
    long crossings = 0;
    for (int level = grid.top(); level > grid.cell(batches.minimum); level--) {
      addCell(above, level);
      crossings -= batches.crossingChanges[level + 1];
      if (batches.covering && level > grid.cell(batches.maximum)) {
        continue;
      }
      Outcome outcome = outcome(level, above, crossings);
      if (outcome.point != null) {
        points.add(outcome.point);
      } else {
        withheld.put(grid.level(level), outcome.reason);
      }
    }
    Collections.reverse(points);
    MeanTally mean = new MeanTally();
    for (int batch = 0; batch < batches.count(); batch++) {
      mean.add(batches.sums[batch], (double) batches.size(batch));
    }
    return new LreCurve(
        batches.total,
        batches.origin + grid.step() * mean.mean(),
        grid.step() * mean.standardError() * widening(meanCorrelation),
        points,
        withheld,
        warnings(points, withheld));
  }

  boolean precise(double x, double relativeError) {
    Outcome outcome = at(x);
    return outcome.point != null
        && outcome.settled
        && outcome.point.relativeError() <= relativeError;
  }

  boolean withinLimit(double x, double limit) {
    LrePoint point = at(x).point;
    return point != null && point.lreError() <= limit;
  }

  private List<String> warnings(List<LrePoint> points, SortedMap<Double, String> withheld) {
    List<String> warnings = new ArrayList<>(Levels.explain(withheld));
    Grid grid = batches.grid;
    if (memories < AMPLE_MEMORIES) {
      warnings.add(
          "The sequence is barely long enough for its correlation, so the errors may be too small.");
    }
    if (points.isEmpty() && withheld.isEmpty()) {
      warnings.add(
          "No level lies between the smallest and the largest sample. Choose other levels or a finer step.");
    }
    if (batches.covering
        && !points.isEmpty()
        && (points.get(0).x() == grid.level(1)
            || points.get(points.size() - 1).x() == grid.entry())) {
      warnings.add(
          "Many samples lie outside the levels, which run from "
              + Levels.text(grid.level(1))
              + " to "
              + Levels.text(grid.entry())
              + ". A larger step covers more.");
    }
    return warnings;
  }

  private Outcome at(double x) {
    Grid grid = batches.grid;
    if (!(x <= grid.entry())) {
      throw new InvalidStudyException("the levels end at " + grid.entry() + ", below " + x);
    }
    int wanted = grid.cell(Math.nextDown(x)) + 1;
    double[] above = new double[batches.count()];
    long crossings = 0;
    for (int level = grid.top(); level >= wanted; level--) {
      addCell(above, level);
      crossings -= batches.crossingChanges[level + 1];
    }
    return outcome(wanted, above, crossings);
  }

  private void addCell(double[] above, int cell) {
    for (int batch = 0; batch < above.length; batch++) {
      above[batch] += (double) batches.counts[batch][cell];
    }
  }

  private Outcome outcome(int level, double[] above, long crossings) {
    TwoStates chain =
        new TwoStates((double) batches.total, Arrays.stream(above).sum(), (double) crossings);
    Optional<String> shortfall = chain.shortfall();
    if (shortfall.isPresent()) {
      return new Outcome(null, shortfall.get(), false);
    }
    RatioTally tally = RatioTally.ofProbability(0);
    int batchesWithLower = 0;
    for (int batch = 0; batch < above.length; batch++) {
      tally.add(Math.log(above[batch]), (double) batches.size(batch));
      batchesWithLower += above[batch] < batches.size(batch) ? 1 : 0;
    }
    double correlation = neighbourCorrelation(above);
    if (Math.min(tally.hits(), batchesWithLower) < MIN_BATCHES_ON_A_SIDE
        || correlation > TOO_CORRELATED
        || tooShort) {
      return new Outcome(null, "the visits come in too few clusters to show the error", false);
    }
    Estimate estimate = tally.estimate();
    double tail = chain.tail();
    double widening = widening(correlation);
    LrePoint point =
        new LrePoint(
            batches.grid.level(level),
            tail,
            chain.localCorrelation(),
            widening * Math.exp(estimate.logStandardError()),
            Math.max(0, tail - widening * (tail - Math.exp(estimate.logLower()))),
            Math.min(1, tail + widening * (Math.exp(estimate.logUpper()) - tail)),
            Math.sqrt(chain.squaredError()));
    return new Outcome(point, "", memories >= AMPLE_MEMORIES && (tail > 0.5 || tally.mayReach(1)));
  }

  /** The largest correlation factor in the bulk of the distribution, in observations. */
  private double memory() {
    double[] above = new double[batches.count()];
    long crossings = 0;
    double largest = 0;
    for (int level = batches.grid.top(); level > 0; level--) {
      addCell(above, level);
      crossings -= batches.crossingChanges[level + 1];
      TwoStates chain =
          new TwoStates((double) batches.total, Arrays.stream(above).sum(), (double) crossings);
      if (Math.min(chain.tail(), 1 - chain.tail()) >= BULK) {
        largest = Math.max(largest, TwoStates.correlationFactor(chain.localCorrelation()));
      }
    }
    return largest;
  }

  static double widening(double correlation) {
    return Math.sqrt(TwoStates.correlationFactor(Math.max(0, correlation)));
  }

  /** The correlation of each full batch's value with the next one's. */
  private double neighbourCorrelation(double[] values) {
    return neighbourCorrelation(values, batches.count() - 1);
  }

  /** The correlation of each of the first {@code full} values with the next. */
  static double neighbourCorrelation(double[] values, int full) {
    double mean = Arrays.stream(values, 0, full).sum() / full;
    double squares = 0;
    double products = 0;
    for (int batch = 0; batch < full; batch++) {
      squares += (values[batch] - mean) * (values[batch] - mean);
      products += batch == 0 ? 0 : (values[batch] - mean) * (values[batch - 1] - mean);
    }
    return squares > 1e-24 * mean * mean ? products / squares : 0;
  }
}
