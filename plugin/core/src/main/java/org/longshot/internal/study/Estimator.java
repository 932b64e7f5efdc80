package org.longshot.internal.study;

import org.longshot.internal.sim.Simulation;

/** A method with its options. It turns a study into a plan. */
@FunctionalInterface
public interface Estimator {
  /**
   * Runs the pilots. They are budgeted in events and draw from the study's seed, with a purpose
   * other than "block", so that the plan repeats and their samples stay out of the estimate.
   */
  Plan plan(Study study, Simulation simulation, Cancellation cancellation);

  /** The method's name in study files, for a study that ends before it has a plan. */
  default String method() {
    return "auto";
  }
}
