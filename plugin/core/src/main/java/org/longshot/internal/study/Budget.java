package org.longshot.internal.study;

/**
 * Sizes of work in events. They are never measured in seconds, because a seed must give one result
 * on every machine, so each simulator states those that suit the cost of its events.
 *
 * @param block the least work that is worth a block of its own
 * @param patience how long to wait for something that may never happen
 */
public record Budget(long block, long patience) {
  /** For events that take tens of nanoseconds, as on flat arrays. */
  public static final Budget FAST_EVENTS = new Budget(10_000, 200_000_000);

  /** For events that take hundreds of nanoseconds or more, as in a model made of objects. */
  public static final Budget SLOW_EVENTS = new Budget(4_000, 10_000_000);

  /**
   * The part of the patience that one step of a pilot may use; the tuning classes name the
   * fractions.
   */
  public long share(double fraction) {
    return Math.round(fraction * patience);
  }
}
