package org.longshot.lre;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import org.longshot.internal.tail.Levels;

/** What an {@link LreEvaluator} has found so far. It does not change with later observations. */
public final class LreCurve {
  private final long observations;
  private final double mean;
  private final double meanStandardError;
  private final List<LrePoint> points;
  private final SortedMap<Double, String> withheld;
  private final List<String> warnings;

  LreCurve(
      long observations,
      double mean,
      double meanStandardError,
      List<LrePoint> points,
      SortedMap<Double, String> withheld,
      List<String> warnings) {
    this.observations = observations;
    this.mean = mean;
    this.meanStandardError = meanStandardError;
    this.points = List.copyOf(points);
    this.withheld = Collections.unmodifiableSortedMap(withheld);
    this.warnings = List.copyOf(warnings);
  }

  /** A curve without figures, and why. */
  static LreCurve none(long observations, String reason) {
    return new LreCurve(
        observations, Double.NaN, Double.NaN, List.of(), new TreeMap<>(), List.of(reason));
  }

  /** How many observations it rests on. */
  public long observations() {
    return observations;
  }

  /** The mean; NaN if the sequence allows no figures, and {@link #warnings} then say why. */
  public double mean() {
    return mean;
  }

  /** The standard error of the mean; NaN if the mean is. */
  public double meanStandardError() {
    return meanStandardError;
  }

  /** The levels that have a figure, in rising order. */
  public List<LrePoint> points() {
    return points;
  }

  /** The levels within the range of the observations that have no figure, each with the reason. */
  public SortedMap<Double, String> withheld() {
    return withheld;
  }

  /** What is missing from the curve and why, in plain words. */
  public List<String> warnings() {
    return warnings;
  }

  /** Whether there are figures, and each has an interval within the relative half-width. */
  public boolean reaches(double relativeError) {
    return !points.isEmpty()
        && points.stream().allMatch(point -> point.relativeError() <= relativeError);
  }

  /** The smallest level whose tail is below {@code target}: see {@link Sizing#of}. */
  public Sizing sizing(double target, double confidence) {
    return Sizing.of(points, target, confidence);
  }

  /** The curve as a table, without the warnings. */
  @Override
  public String toString() {
    StringBuilder text =
        new StringBuilder(String.format(Locale.ROOT, "%,d observations", observations));
    if (!Double.isNaN(mean)) {
      text.append(
          String.format(Locale.ROOT, ", mean %.6g (standard error %.2g)", mean, meanStandardError));
    }
    if (!points.isEmpty()) {
      text.append(
          String.format(
              "%n%12s %11s %11s %8s %8s %8s",
              "x", "P(X >= x)", "std. error", "rho(x)", "cf(x)", "d(x)"));
    }
    for (LrePoint point : points) {
      text.append(
          String.format(
              Locale.ROOT,
              "%n%12s %11.4e %11.2e %8.4f %8.2f %8.4f",
              Levels.text(point.x()),
              point.tail(),
              point.standardError(),
              point.localCorrelation(),
              point.correlationFactor(),
              point.lreError()));
    }
    return text.toString();
  }
}
