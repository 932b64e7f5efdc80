package org.longshot.internal.overflow;

import java.util.List;
import java.util.Locale;
import org.longshot.internal.sampling.Ladder;
import org.longshot.internal.sampling.Weights;
import org.longshot.internal.stats.LogSum;

/**
 * Judges a rule by paths that it did not choose. A rule that neglects some ways to the event hardly
 * ever samples them, so its own weights can look well. But its second moment is p · E[W], with the
 * mean taken over the model's own paths to the event, and a {@link Reversal} draws those.
 */
final class Audit {
  private static final int PATHS = 2000;
  private static final long EVENTS = 20_000_000;

  /** The audit's second moment may be so many times what the rule's own paths show. */
  private static final double TOLERATED = 4;

  private Audit() {}

  /** A warning if a rule's variance is far above what a run of it shows. */
  static List<String> of(Scout scout, Reversal reversal, Rule rule) {
    StepTable table = new StepTable(scout.chain(), rule);
    LogSum weighted = new LogSum();
    LogSum total = new LogSum();
    reversal.draw(
        table.layers(),
        PATHS,
        EVENTS,
        scout.random(),
        (walker, logShare) -> {
          double logWeight = 0;
          for (int i = 0; i < walker.steps(); i++) {
            long step = walker.path()[i];
            logWeight +=
                table.logRatio(
                    table.row(step >>> StepTable.MOVE_BITS), (int) step & StepTable.MOVE_MASK);
          }
          weighted.add(logShare + logWeight, 1);
          total.add(logShare, 1);
        });
    Weights own =
        scout.run(rule, scout.event(), new Ladder.Quota(PATHS, 50 * PATHS, EVENTS), null).weights();
    double moments = Math.exp(weighted.log() - total.log() - own.logMean());
    double shown = 1 + own.relativeVariance();
    if (Double.isFinite(shown) && moments <= TOLERATED * shown) {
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
}
