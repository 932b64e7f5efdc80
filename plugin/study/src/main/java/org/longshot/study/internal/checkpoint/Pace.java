package org.longshot.study.internal.checkpoint;

/**
 * Says when to save: at once, and then at pauses that grow with the run from half a second to ten
 * seconds. On a slow disk they grow further, so that saving takes at most 1 % of the time. Times
 * are in nanoseconds.
 */
final class Pace {
  private static final long SHORTEST = 500_000_000;
  private static final long LONGEST = 10_000_000_000L;
  private static final int PAUSES_PER_AGE = 10;
  private static final int PAUSE_PER_COST = 100;

  private final long started;
  private long due;
  private long lastCost;

  Pace(long now) {
    started = now;
    due = now;
  }

  boolean isDue(long now) {
    return now - due >= 0;
  }

  /** One slow save, such as the first with its cold code, does not lengthen the pause. */
  void saved(long began, long now) {
    long cost = Math.min(now - began, lastCost);
    lastCost = now - began;
    long byAge = Math.max(SHORTEST, Math.min(LONGEST, (now - started) / PAUSES_PER_AGE));
    due = now + Math.max(byAge, PAUSE_PER_COST * cost);
  }
}
