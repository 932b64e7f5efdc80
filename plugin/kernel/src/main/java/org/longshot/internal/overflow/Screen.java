package org.longshot.internal.overflow;

import org.longshot.ModelException;
import org.longshot.internal.sampling.Ladder;

/**
 * A cheap first look at whether a fitted rule can serve, so that {@code auto} loses little on a
 * network where it cannot: one with long cycles, or with paths that no rule of cells imitates.
 */
final class Screen {
  /** The limit of a cycle while screening. */
  static final long CYCLE_EVENTS = 50_000;

  private static final long EVENTS = 4_000_000;
  private static final double LONGEST_MEAN_CYCLE = 300;
  private static final double PRECISION = 0.1;
  private static final int HITS = 500;
  private static final double LEAST_EFFECTIVE_SHARE = 0.05;

  private Screen() {}

  /** Whether a rough fit, within a small allowance of events, gives fairly even weights. */
  static boolean passes(Scout scout) {
    if (scout.crudeEvents() > LONGEST_MEAN_CYCLE) {
      return false;
    }
    scout.allow(EVENTS);
    try {
      Rule rule = new Adaptive(scout, Adaptive.affordable(scout.chain(), PRECISION)).fit(PRECISION);
      Ladder.Round round =
          scout.run(rule, scout.event(), new Ladder.Quota(HITS, 20 * HITS, EVENTS), null);
      return round.weights().effectiveSampleSize() >= LEAST_EFFECTIVE_SHARE * HITS;
    } catch (ModelException e) {
      return false;
    }
  }
}
