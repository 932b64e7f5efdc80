package org.longshot.analytic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.PoissonDistribution;

/**
 * Transient probabilities as Σ Poisson(k; Λt) p(k), where p(k) is the probability after k steps of
 * the chain seen at a Poisson clock of rate Λ (Jensen, "Markoff chains as an aid in the study of
 * Markoff processes"). The sum ends when the rest is small against the result, not against 1.
 */
final class Uniformisation {
  private static final double MAX_OPERATIONS = 1e11;
  private static final double TOLERANCE = 1e-13;

  private Uniformisation() {}

  /**
   * The probability of being in {@code event} at {@code time}, with {@code atStart} averaging over
   * the initial states.
   */
  static double probability(
      Rates rates,
      ToDoubleFunction<double[]> atStart,
      BitSet event,
      BitSet absorbing,
      double time) {
    double[] totals = rates.totals();
    // The margin keeps the probability of staying clear of cancellation.
    double clock = 1.02 * Arrays.stream(totals).max().orElseThrow();
    double mean = clock * time;
    if (mean * (rates.first[rates.size] + 100.0) > MAX_OPERATIONS) {
      throw new IllegalArgumentException(
          "the time " + time + " is too long: it needs " + Math.round(mean) + " steps");
    }
    PoissonDistribution steps = new PoissonDistribution(null, mean, TOLERANCE, 1);
    double[] chance = new double[rates.size];
    double[] next = new double[rates.size];
    event.stream().forEach(i -> chance[i] = 1);
    double sum = 0;
    for (int k = 0; ; k++) {
      double weight = steps.probability(k);
      sum += weight * atStart.applyAsDouble(chance);
      // Past the mean the weights fall faster than a geometric series of ratio mean / (k + 1).
      if (k > mean && weight * mean / (k + 1 - mean) <= TOLERANCE * sum) {
        return sum;
      }
      for (int i = 0; i < rates.size; i++) {
        next[i] =
            absorbing.get(i)
                ? chance[i]
                : rates.weigh(i, chance, (clock - totals[i]) * chance[i]) / clock;
      }
      System.arraycopy(next, 0, chance, 0, next.length);
    }
  }
}
