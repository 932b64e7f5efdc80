package org.longshot.internal.restart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.importance.LinearCombination;
import org.longshot.internal.pilot.PlainSurvey;
import org.longshot.internal.stats.ThinnedSeries;

/**
 * The quantities whose weights are not learned: the event's own, or those that weigh most in its
 * sum. A short threshold sequence often favours one term of a sum a little. But then the ways to
 * the event by the others arrive at too low an importance, seldom and with great weights, which no
 * fit sees.
 *
 * <p>Quantities are told by their samples, since a model may have two names for one, or keep a sum
 * in a counter of its own.
 */
final class FixedTerms {
  private final List<double[]> held = new ArrayList<>();

  /** The anchors of an event's distance, among the quantities that the survey saw. */
  FixedTerms(Expression distance, PlainSurvey survey) {
    Map<String, ThinnedSeries> seen = survey.quantities();
    List<double[]> counts =
        seen.values().stream()
            .filter(series -> series.whole() && series.fluctuates())
            .map(ThinnedSeries::samples)
            .sorted(Comparator.comparingDouble(samples -> -StatUtils.sum(samples)))
            .toList();
    Collection<String> names =
        distance.names().size() == 1
            ? distance.names()
            : LinearCombination.of(distance).heaviestNames();
    for (String name : names) {
      ThinnedSeries series = seen.get(name);
      if (series != null && survey.distanceVaries()) {
        held.add(series.samples());
        held.addAll(parts(series.samples(), counts));
      }
    }
  }

  boolean include(ThinnedSeries series) {
    double[] samples = series.samples();
    return held.stream().anyMatch(anchor -> Arrays.equals(anchor, samples));
  }

  /** Other counts, taken from the largest down, that add up to a total; none if they do not. */
  private static List<double[]> parts(double[] total, List<double[]> counts) {
    List<double[]> parts = new ArrayList<>();
    double[] rest = total;
    for (double[] count : counts) {
      double[] left = MathArrays.ebeSubtract(rest, count);
      if (!Arrays.equals(count, total) && StatUtils.min(count) >= 0 && StatUtils.min(left) >= 0) {
        parts.add(count);
        rest = left;
      }
    }
    return StatUtils.max(rest) == 0 ? parts : List.of();
  }
}
