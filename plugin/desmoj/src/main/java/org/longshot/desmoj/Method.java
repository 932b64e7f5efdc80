package org.longshot.desmoj;

/** The ways to estimate. */
public enum Method {
  /** The best that applies; the result says which and why. */
  AUTO,
  /** Plain simulation. */
  CRUDE,
  /** Splitting at thresholds, with retrials that end below their threshold. */
  RESTART,
  /** Splitting with a fixed effort at each stage, for the measures that end. */
  SPLITTING,
  /** The whole tail, by plain simulation. */
  LRE,
  /** The whole tail, by RESTART. */
  RESTART_LRE,
  /** Sampling under a bias, weighted by the likelihood ratio. */
  IMPORTANCE_SAMPLING,

  /** Splitting and roulette on a learned importance, with probes for rare steps: for any model. */
  WEIGHT_WINDOWS
}
