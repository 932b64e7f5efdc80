package org.longshot.internal.study;

/** A method with its options. It turns a study into a plan. */
@FunctionalInterface
public interface Estimator {
  /** Runs the pilots. They are budgeted in events, so that the plan repeats with the seed. */
  Plan plan(PilotRun run);

  /** The method's name in study files, for a study that ends before it has a plan. */
  default String method() {
    return "auto";
  }
}
