package org.longshot.internal.system;

import java.util.ArrayList;
import java.util.List;
import org.longshot.internal.stats.LogSum;

/**
 * The weight that a forced path should have at each level of the rate-weighted importance function:
 * the weight that rises to that level for each forced interval of the main path. About as many
 * paths then reach every level, which is the rule by which RESTART chooses its retrials.
 *
 * <p>In a pilot, a target rises as soon as more weight has come than it allowed for. So a pilot
 * needs no first guess, and its paths cannot multiply without bound.
 */
final class TargetWeights {
  private static final double LEVELS_PER_NAT = 2;
  private static final double NONE = Double.NEGATIVE_INFINITY;

  private final double[] logWeights;

  /** ln of the intervals that a pilot will force; infinite in a plan, whose targets stay. */
  private final double logIntervals;

  private final List<LogSum> flows = new ArrayList<>();

  private TargetWeights(double[] logWeights, double logIntervals) {
    this.logWeights = logWeights;
    this.logIntervals = logIntervals;
  }

  /** The targets of a plan. */
  static TargetWeights fixed(double[] logWeights) {
    return new TargetWeights(logWeights, Double.POSITIVE_INFINITY);
  }

  /** The targets of a pilot that will force about so many intervals. */
  static TargetWeights learning(double[] logWeights, int intervals) {
    return new TargetWeights(logWeights, Math.log(intervals));
  }

  static int level(double importance) {
    return (int) Math.max(0, Math.round(LEVELS_PER_NAT * importance));
  }

  double logWeight(int level) {
    if (logIntervals < Double.POSITIVE_INFINITY) {
      return Math.max(earlier(level), flow(level) - logIntervals);
    }
    return logWeights.length == 0 ? 0 : logWeights[Math.min(level, logWeights.length - 1)];
  }

  /** Notes a weight that has moved from one level to another. */
  void observe(int from, int to, double logWeight) {
    if (logIntervals < Double.POSITIVE_INFINITY) {
      while (flows.size() <= to) {
        flows.add(new LogSum());
      }
      for (int level = from + 1; level <= to; level++) {
        flows.get(level).add(logWeight, 1);
      }
    }
  }

  /** The targets that the flows of so many intervals call for. */
  double[] learnt(long intervals) {
    double[] learnt = new double[Math.max(flows.size(), logWeights.length)];
    for (int level = 0; level < learnt.length; level++) {
      learnt[level] =
          flow(level) == NONE ? earlier(level) : flow(level) - Math.log((double) intervals);
    }
    return learnt;
  }

  private double earlier(int level) {
    return level < logWeights.length ? logWeights[level] : NONE;
  }

  private double flow(int level) {
    return level < flows.size() ? flows.get(level).log() : NONE;
  }
}
