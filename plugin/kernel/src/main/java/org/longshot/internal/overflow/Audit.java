package org.longshot.internal.overflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.longshot.internal.sampling.Ladder;
import org.longshot.internal.sampling.Weights;
import org.longshot.internal.stats.LogSum;

/**
 * Judges rules by paths that they did not choose. A rule that neglects some ways to the event
 * hardly ever samples them, so its own weights can look well. But its second moment is p · E[W],
 * with the mean taken over the model's own paths to the event. Those come from a {@link Reversal},
 * or else, with their weights, from a fitted rule.
 */
final class Audit {
  static final int LEAST_PATHS = 2000;

  private static final long EVENTS = 20_000_000;

  /** The audit's second moment may be so many times what the rule's own paths show. */
  private static final double TOLERATED = 10;

  /** The precision for which a fitted rule is prepared. */
  private static final double PRECISION = 0.03;

  private final Scout scout;
  private final int[] start;
  private final List<Path> paths = new ArrayList<>();

  /** Draws so many paths. */
  Audit(Scout scout, int wanted) {
    this.scout = scout;
    JumpChain chain = scout.chain();
    Reversal reversal = scout.reversal().orElse(null);
    start = reversal == null ? scout.home() : reversal.home();
    if (reversal != null) {
      reversal.draw(
          Layers.graded(chain, 1),
          wanted,
          EVENTS,
          scout.random(),
          (walker, logShare) -> keep(walker, logShare, true));
    } else {
      Rule fitted = new Adaptive(scout, Adaptive.affordable(chain, PRECISION)).fit(PRECISION);
      Ladder.Quota quota = new Ladder.Quota(wanted, 20L * wanted, EVENTS);
      scout.run(
          fitted, scout.event(), quota, (walker, logWeight) -> keep(walker, logWeight, false));
    }
  }

  /** ln E[W] under a rule: the logarithm of its second moment over p. */
  double logMeanWeight(Rule rule) {
    return logMeanWeight(rule, 0);
  }

  /** The same without the paths that would add the most. */
  private double logMeanWeight(Rule rule, int leftOut) {
    StepTable table = new StepTable(scout.chain(), rule);
    LogSum weighted = new LogSum();
    LogSum total = new LogSum();
    paths.forEach(path -> total.add(path.logShare, 1));
    paths.stream()
        .mapToDouble(path -> path.logShare + scout.replay(table, start, path.moves))
        .sorted()
        .limit(paths.size() - leftOut)
        .forEach(term -> weighted.add(term, 1));
    return weighted.log() - total.log();
  }

  /** A warning if a rule's variance is far above what a run of it shows. */
  List<String> warnings(Rule rule) {
    if (paths.isEmpty()) {
      return List.of(
          "The audit of the bias found no path to the event, so compare the result with RESTART.");
    }
    Ladder.Quota quota = new Ladder.Quota(LEAST_PATHS, 50 * LEAST_PATHS, EVENTS);
    Weights own = scout.run(rule, scout.event(), quota, null).weights();
    // One path in a thousand may be neglected: it can move the estimate by no more than that share.
    double moments = Math.exp(logMeanWeight(rule, paths.size() / 1000) - own.logMean());
    double shown = 1 + own.relativeVariance();
    if (own.hits() == 0) {
      return List.of("This bias did not reach the event in a pilot run. Use another, or RESTART.");
    }
    if (moments <= TOLERATED * shown) {
      return List.of();
    }
    return List.of(
        String.format(
            Locale.ROOT,
            "This bias neglects paths to the event that matter in this network: an audit puts the"
                + " relative variance of a cycle at %.3g, where a pilot's own weights show %.3g."
                + " The estimate may be far too low and the interval too narrow. Use another bias,"
                + " or RESTART.",
            moments - 1,
            shown - 1));
  }

  private void keep(Walker walker, double logShare, boolean backwards) {
    short[] moves = new short[walker.steps()];
    for (int i = 0; i < moves.length; i++) {
      moves[backwards ? moves.length - 1 - i : i] =
          (short) (walker.path()[i] & StepTable.MOVE_MASK);
    }
    paths.add(new Path(moves, logShare));
  }

  private record Path(short[] moves, double logShare) {}
}
