package org.longshot.internal.overflow;

import java.util.List;
import org.longshot.internal.sampling.Approach;
import org.longshot.internal.sampling.Measures;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.stats.LogSum;
import org.longshot.internal.study.Measure;

/**
 * Biased cycles as blocks run them. With one rule for each of the event's {@link Approach#ways}, a
 * cycle is one path under each rule, and a path counts only if it first hits in its own way.
 */
final class Cycles {
  private final Walker walker;
  private final boolean longRun;
  private final StepTable[] tables;
  private final Tripwire[] ways;
  private double logSecondMoment;

  Cycles(Walker walker, JumpChain chain, Measure measure, List<Rule> rules) {
    this.walker = walker;
    longRun = Measures.longRun(measure);
    tables = rules.stream().map(rule -> new StepTable(chain, rule)).toArray(StepTable[]::new);
    ways =
        rules.size() == 1
            ? new Tripwire[0]
            : Approach.ways(measure.event()).stream().map(walker::watch).toArray(Tripwire[]::new);
  }

  /** The logarithm of what one cycle earns. It is biased up to its first hit, and no further. */
  double run(RandomStream random) {
    double logEarned = Walker.MISS;
    logSecondMoment = Walker.MISS;
    for (int rule = 0; rule < tables.length; rule++) {
      double logWeight = walker.climb(tables[rule], random);
      if (logWeight != Walker.MISS && way() == rule) {
        double logReward = longRun ? Math.log(walker.descend(random)) : 0;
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
    return logSum == Walker.MISS ? logTerm : LogSum.of(logSum, logTerm);
  }
}
