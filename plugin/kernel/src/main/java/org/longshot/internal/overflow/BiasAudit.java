package org.longshot.internal.overflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.longshot.internal.sampling.LevelSchedule;
import org.longshot.internal.sampling.WeightSummary;
import org.longshot.internal.stats.LogSum;
import org.longshot.internal.study.Warning;

/**
 * Judges rules by paths that they did not choose. A rule that neglects some ways to the event
 * hardly ever samples them, so its own weights can look well. But its second moment is p · E[W],
 * with the mean taken over the model's own paths to the event. Those come from a {@link
 * TimeReversal}, or else, with their weights, from a fitted rule.
 */
final class BiasAudit {

  private final JumpChainPilot pilot;
  private final int[] start;
  private final List<Path> paths = new ArrayList<>();

  /** Draws so many paths. */
  BiasAudit(JumpChainPilot pilot, int wanted) {
    this.pilot = pilot;
    JumpChain chain = pilot.chain();
    TimeReversal reversal = pilot.reversal().orElse(null);
    start = reversal == null ? pilot.home() : reversal.home();
    if (reversal != null) {
      reversal.draw(
          BoundaryLayers.graded(chain, 1),
          wanted,
          JumpChainTuning.AUDIT_EVENTS,
          pilot.random(),
          (chainPath, logShare) -> keep(chainPath, logShare, true));
    } else {
      BiasRule fitted =
          new AdaptiveFit(pilot, AdaptiveFit.affordable(chain, JumpChainTuning.AUDIT_PRECISION))
              .fit(JumpChainTuning.AUDIT_PRECISION);
      LevelSchedule.Quota quota =
          new LevelSchedule.Quota(wanted, 20L * wanted, JumpChainTuning.AUDIT_EVENTS);
      pilot.run(
          fitted,
          pilot.event(),
          quota,
          (chainPath, logWeight) -> keep(chainPath, logWeight, false));
    }
  }

  /** ln E[W] under a rule: the logarithm of its second moment over p. */
  double logMeanWeight(BiasRule rule) {
    return logMeanWeight(rule, 0);
  }

  /** The same without the paths that would add the most. */
  private double logMeanWeight(BiasRule rule, int leftOut) {
    StepTable table = new StepTable(pilot.chain(), rule);
    LogSum weighted = new LogSum();
    LogSum total = new LogSum();
    paths.forEach(path -> total.add(path.logShare, 1));
    paths.stream()
        .mapToDouble(path -> path.logShare + pilot.replay(table, start, path.moves))
        .sorted()
        .limit(paths.size() - leftOut)
        .forEach(term -> weighted.add(term, 1));
    return weighted.log() - total.log();
  }

  /** A warning if a rule's variance is far above what a run of it shows. */
  List<Warning> warnings(BiasRule rule) {
    if (paths.isEmpty()) {
      return List.of(
          Warning.Code.UNREACHED.warning(
              "The audit of the bias found no path to the event, so compare the result with RESTART."));
    }
    LevelSchedule.Quota quota =
        new LevelSchedule.Quota(
            JumpChainTuning.AUDIT_PATHS,
            JumpChainTuning.AUDIT_TRIALS_PER_PATH * JumpChainTuning.AUDIT_PATHS,
            JumpChainTuning.AUDIT_EVENTS);
    WeightSummary own = pilot.run(rule, pilot.event(), quota, null).weights();
    // One path in a thousand may be neglected: it can move the estimate by no more than that share.
    double moments = Math.exp(logMeanWeight(rule, paths.size() / 1000) - own.logMean());
    double shown = 1 + own.relativeVariance();
    if (own.hits() == 0) {
      return List.of(
          Warning.Code.UNREACHED.warning(
              "This bias did not reach the event in a pilot run. Use another, or RESTART."));
    }
    if (moments <= JumpChainTuning.AUDIT_TOLERANCE * shown) {
      return List.of();
    }
    return List.of(
        Warning.Code.NEGLECTED_PATHS.warning(
            String.format(
                Locale.ROOT,
                "This bias neglects paths to the event that matter in this network: an audit puts the"
                    + " relative variance of a cycle at %.3g, where a pilot's own weights show %.3g."
                    + " The estimate may be far too low and the interval too narrow. Use another bias,"
                    + " or RESTART.",
                moments - 1,
                shown - 1)));
  }

  private void keep(JumpChainPath chainPath, double logShare, boolean backwards) {
    short[] moves = new short[chainPath.steps()];
    for (int i = 0; i < moves.length; i++) {
      moves[backwards ? moves.length - 1 - i : i] =
          (short) (chainPath.path()[i] & StepTable.MOVE_MASK);
    }
    paths.add(new Path(moves, logShare));
  }

  private record Path(short[] moves, double logShare) {}
}
