package org.longshot.internal.tail;

import java.util.Optional;

/**
 * A sequence split at one level, seen as a Markov chain of two states. The formulas are equation 3
 * of Görg and Schreiber, "The RESTART/LRE method for rare event simulation".
 *
 * @param total n, all observations
 * @param above v, those at or above the level
 * @param crossings c, the steps across the level in one direction
 */
public record TwoStates(double total, double above, double crossings) {
  /** The fewest observations from which anything is reported. */
  public static final int MIN_TOTAL = 1000;

  private static final int MIN_SIDE = 100;
  private static final int MIN_STEPS = 10;

  /** G = v / n. */
  public double tail() {
    return above / total;
  }

  /** ρ = 1 − (c / v) / (1 − v / n). */
  public double localCorrelation() {
    return 1 - crossings / above / (1 - tail());
  }

  /** cf = (1 + ρ) / (1 − ρ). */
  public static double correlationFactor(double localCorrelation) {
    return Math.max(0, (1 + localCorrelation) / (1 - localCorrelation));
  }

  /** d² = cf · (1 − v / n) / v. */
  public double squaredError() {
    return above >= total && above > 0
        ? 0
        : correlationFactor(localCorrelation()) * (1 - tail()) / above;
  }

  /** Which of the paper's large-sample conditions fails, in plain words, if any does. */
  public Optional<String> shortfall() {
    double below = total - above;
    if (above < MIN_SIDE) {
      return Optional.of("fewer than " + MIN_SIDE + " observations reach the level");
    }
    if (total < MIN_TOTAL) {
      return Optional.of("there are fewer than " + MIN_TOTAL + " observations");
    }
    if (below < MIN_SIDE) {
      return Optional.of("fewer than " + MIN_SIDE + " observations lie below the level");
    }
    if (crossings < MIN_STEPS) {
      return Optional.of("the level was crossed fewer than " + MIN_STEPS + " times");
    }
    if (Math.min(above, below) - crossings < MIN_STEPS) {
      return Optional.of(
          "two observations in a row lay "
              + (above < below ? "at or above" : "below")
              + " the level fewer than "
              + MIN_STEPS
              + " times");
    }
    return Optional.empty();
  }
}
