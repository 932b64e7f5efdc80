package org.longshot.internal.system;

import java.util.ArrayList;
import java.util.List;
import org.longshot.internal.stats.LogSum;

/**
 * The weight that a forced path should have at each level of the rate-weighted importance function:
 * the weight that rises to that level for each forced interval of the main path. About as many
 * paths then reach every level, which is the rule by which RESTART chooses its retrials.
 */
final class Targets {
  private static final double LEVELS_PER_NAT = 2;
  private static final int MOST_COPIES = 10_000;

  /** A pilot's targets may be far too low, as when only a rare short cut has reached a level. */
  private static final int MOST_PILOT_COPIES = 16;

  private static final double UNKNOWN = Double.POSITIVE_INFINITY;

  private final double[] logWeights;
  private final boolean learning;
  private final List<LogSum> flows = new ArrayList<>();

  private Targets(double[] logWeights, boolean learning) {
    this.logWeights = logWeights;
    this.learning = learning;
  }

  /** The targets of the first pilot, in which only the explorers survive. */
  static Targets unknown() {
    return new Targets(new double[0], true);
  }

  /** The targets of a plan. */
  static Targets fixed(double[] logWeights) {
    return new Targets(logWeights, false);
  }

  static int level(double importance) {
    return (int) Math.max(0, Math.round(LEVELS_PER_NAT * importance));
  }

  double logWeight(int level) {
    return level < logWeights.length ? logWeights[level] : UNKNOWN;
  }

  int mostCopies() {
    return learning ? MOST_PILOT_COPIES : MOST_COPIES;
  }

  double[] logWeights() {
    return logWeights.clone();
  }

  /** Notes a weight that has moved from one level to another. */
  void observe(int from, int to, double logWeight) {
    if (learning) {
      while (flows.size() <= to) {
        flows.add(new LogSum());
      }
      for (int level = from + 1; level <= to; level++) {
        flows.get(level).add(logWeight, 1);
      }
    }
  }

  /**
   * The targets that the observed flows call for. Where no weight crossed a level, it keeps its old
   * target or takes that of the level below.
   */
  Targets next(long intervals) {
    double[] learnt = new double[Math.max(flows.size(), logWeights.length)];
    for (int level = 0; level < learnt.length; level++) {
      double flow = level < flows.size() ? flows.get(level).log() : Double.NEGATIVE_INFINITY;
      if (Double.isFinite(flow)) {
        learnt[level] = flow - Math.log((double) intervals);
      } else {
        learnt[level] =
            level < logWeights.length || level == 0 ? logWeight(level) : learnt[level - 1];
      }
    }
    return new Targets(learnt, true);
  }

  /** The greatest change in the logarithm of the ratio between neighbouring targets. */
  double distanceFrom(Targets earlier) {
    if (logWeights.length != earlier.logWeights.length) {
      return Double.POSITIVE_INFINITY;
    }
    double greatest = 0;
    double below = 0;
    for (int level = 0; level < logWeights.length; level++) {
      double change = logWeights[level] - earlier.logWeights[level];
      greatest = Math.max(greatest, Math.abs(change - below));
      below = change;
    }
    return greatest;
  }
}
