package org.longshot.internal.sampling;

import java.util.Locale;
import org.longshot.InvalidStudyException;

/** How the bias is found. */
public enum BiasStrategy {
  /** The best that suits the model. */
  AUTO,
  /** The arrival rate changes places with the bottleneck's service rate. */
  SWAP,
  /**
   * The heuristic for queues in tandem or in parallel, and elsewhere a fit that reads the state.
   */
  STATE_DEPENDENT,
  /** Pilots fit the bias to the paths that reach the event. */
  CROSS_ENTROPY,
  /** Short runs look for the bias of least scatter and variance. */
  SEARCH,
  /** The user gives it. */
  EXPLICIT;

  /** The strategy with this name in study files. */
  public static BiasStrategy named(String key) {
    for (BiasStrategy strategy : values()) {
      if (strategy != EXPLICIT && strategy.key().equals(key)) {
        return strategy;
      }
    }
    throw new InvalidStudyException(
        "unknown bias "
            + key
            + "; use auto, swap, state-dependent, cross-entropy or search,"
            + " or give a bias for each named distribution");
  }

  /** The name in study files. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
