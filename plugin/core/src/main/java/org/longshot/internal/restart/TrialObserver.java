package org.longshot.internal.restart;

/** Lets a pilot watch the trials. A level is the number of thresholds that a trial holds. */
interface TrialObserver {
  /** A trial has risen to {@code level}, and is about to be split. */
  default void crossed(int level, double importance) {}

  /** One of the trials from a crossing of {@code level} begins; for level 0, a run. */
  default void began(int level) {}

  /** A trial is about to step from the current state. */
  default void leaves(int level, double importance, double logWeight) {}

  /** That step entered the event. */
  default void entered(int level) {}

  /** That step earned a reward. */
  default void earned(int level, double logWeight, double reward) {}

  /** A piece of the run that is nearly independent of the others has ended. */
  default void batchEnded() {}
}
