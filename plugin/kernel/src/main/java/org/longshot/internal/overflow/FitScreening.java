package org.longshot.internal.overflow;

import org.longshot.ModelException;
import org.longshot.internal.sampling.LevelSchedule;

/**
 * A cheap first look at whether a fitted rule can serve, so that {@code auto} loses little on a
 * network where it cannot: one with long cycles, or with paths that no rule of cells imitates.
 */
final class FitScreening {

  private FitScreening() {}

  /** Whether a rough fit, within a small allowance of events, gives fairly even weights. */
  static boolean passes(JumpChainPilot pilot) {
    if (pilot.crudeEvents() > JumpChainTuning.LONGEST_MEAN_CYCLE) {
      return false;
    }
    pilot.allow(JumpChainTuning.SCREEN_EVENTS);
    try {
      BiasRule rule =
          new AdaptiveFit(
                  pilot, AdaptiveFit.affordable(pilot.chain(), JumpChainTuning.SCREEN_PRECISION))
              .fit(JumpChainTuning.SCREEN_PRECISION);
      LevelSchedule.Round round =
          pilot.run(
              rule,
              pilot.event(),
              LevelSchedule.Quota.ofFitted(
                  JumpChainTuning.SCREEN_HITS, JumpChainTuning.SCREEN_EVENTS),
              null);
      return round.weights().effectiveSampleSize()
          >= JumpChainTuning.SCREEN_EFFECTIVE_SHARE * JumpChainTuning.SCREEN_HITS;
    } catch (ModelException e) {
      return false;
    }
  }
}
