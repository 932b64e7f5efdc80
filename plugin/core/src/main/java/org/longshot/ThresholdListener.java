package org.longshot;

/**
 * Hears of the threshold crossings of RESTART, pilots excluded. Thresholds count from 1. With
 * several threads it is called from all of them, also for blocks that the result does not need.
 */
@FunctionalInterface
public interface ThresholdListener {
  /** A trial rose to {@code threshold} at simulated {@code time} and is about to be split. */
  void crossedUp(int threshold, double time);

  /** A trial fell below {@code threshold} at simulated {@code time}. */
  default void crossedDown(int threshold, double time) {}
}
