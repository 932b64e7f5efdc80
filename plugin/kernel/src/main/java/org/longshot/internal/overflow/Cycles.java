package org.longshot.internal.overflow;

import java.util.List;
import org.longshot.internal.importance.Distance;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.stats.LogSum;

/**
 * Biased cycles as blocks run them. With one rule for each of the event's {@link
 * Distance#alternatives}, a cycle is one path under each rule, and a path counts only if it first
 * hits in its own way.
 */
final class Cycles {
  private final JumpChainPath chainPath;
  private final boolean longRun;
  private final StepTable[] tables;
  private final WatchedCondition[] ways;
  private double logSecondMoment;

  Cycles(JumpChainPath chainPath, JumpChain chain, Measure measure, List<BiasRule> rules) {
    this.chainPath = chainPath;
    longRun = measure.longRun();
    tables = rules.stream().map(rule -> new StepTable(chain, rule)).toArray(StepTable[]::new);
    ways =
        rules.size() == 1
            ? new WatchedCondition[0]
            : Distance.alternatives(measure.event()).stream()
                .map(chainPath::watch)
                .toArray(WatchedCondition[]::new);
  }

  /** The logarithm of what one cycle earns. It is biased up to its first hit, and no further. */
  double run(RandomStream random) {
    double logEarned = JumpChainPath.MISS;
    logSecondMoment = JumpChainPath.MISS;
    for (int rule = 0; rule < tables.length; rule++) {
      double logWeight = chainPath.climb(tables[rule], random);
      if (logWeight != JumpChainPath.MISS && way() == rule) {
        double logReward = longRun ? Math.log(chainPath.descend(random)) : 0;
        logEarned = add(logEarned, logWeight + logReward);
        logSecondMoment = add(logSecondMoment, logWeight + 2 * logReward);
      }
    }
    return logEarned;
  }

  /** The latest cycle's estimate of the logarithm of an unbiased cycle's mean squared reward. */
  double logSecondMoment() {
    return logSecondMoment;
  }

  private int way() {
    for (int way = 0; way < ways.length; way++) {
      ways[way].reset();
      if (ways[way].holds()) {
        return way;
      }
    }
    return 0;
  }

  private static double add(double logSum, double logTerm) {
    return logSum == JumpChainPath.MISS ? logTerm : LogSum.of(logSum, logTerm);
  }
}
