package org.longshot.internal.network;

import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Steerable;

/**
 * A way to move a small network of one special kind, several times as fast as {@link Traffic}. It
 * works on the counts and on words of its own that follow them, all of which a save copies.
 */
interface FastPath {
  /**
   * Beyond this ratio of mean delays, a plain floating-point clock might swallow the short ones.
   */
  double MOST_STIFFNESS = 1e6;

  /** How many words of its own it needs. */
  int words();

  /** Sets its words for a run that begins at time 0 with the counts in {@code words}. */
  void start(long[] words, RandomStream random);

  /** Runs the next event, unless it lies beyond the horizon. */
  boolean advance(long[] words, RandomStream random, double horizon, Watchers watchers);

  boolean exhausted(long[] words);

  /** Draws the pending delays anew, if there are any with ends of their own. */
  default void redraw(long[] words, RandomStream random) {}

  /** Visits the pending delays that are not exponential. */
  default void forEachDelay(long[] words, Steerable.UnseenDelay visitor) {}
}
