package org.longshot.analytic;

import org.apache.commons.math3.special.Gamma;
import org.longshot.analytic.Distribution.Atom;

/**
 * What departures leave behind in a queue with Poisson arrivals and one server.
 *
 * <p>Let A be the number of arrivals during a service. Crossings of each level balance, so w(j) P(A
 * = 0) = w(0) P(A &gt; j−1) + Σ w(i) P(A &gt; j−i) over 0 &lt; i &lt; j, with w(0) = 1. These
 * weights do not depend on the room.
 */
final class DepartureChain {
  static final int MAX_LEVEL = 2000;

  private final double[] logExcess;
  private final double[] logWeights;

  /** Covers the numbers below {@code size}. */
  DepartureChain(double arrivalRate, Distribution service, int size) {
    double[] above = new double[size];
    double[] excess = new double[size];
    double[] logFactorials = new double[size + 1];
    for (int k = 1; k <= size; k++) {
      logFactorials[k] = Gamma.logGamma(k + 1);
    }
    double logNone = Logs.ZERO;
    for (Atom atom : service.atoms(size)) {
      double mean = arrivalRate * atom.time();
      logNone = Logs.add(logNone, Math.log(atom.weight()) - mean);
      addPoisson(mean, atom.weight(), logFactorials, above, excess);
    }
    logExcess = new double[size];
    logWeights = new double[size];
    double[] logAbove = new double[size];
    for (int k = 0; k < size; k++) {
      logAbove[k] = Math.log(above[k]);
      logExcess[k] = Math.log(excess[k]);
    }
    for (int j = 1; j < size; j++) {
      logWeights[j] = convolve(logAbove, j) - logNone;
    }
  }

  /** The logarithms of w(0), w(1), and so on. */
  double[] logWeights() {
    return logWeights.clone();
  }

  /** The logarithm of the mean losses in a busy cycle, if the room were {@code room}. */
  double logLossesPerCycle(int room) {
    return convolve(logExcess, room);
  }

  /**
   * The probability that a busy cycle reaches {@code level}, given room for it: w(level−1) / (w(0)
   * + … + w(level−1)).
   */
  double perCycle(int level) {
    return Math.exp(logWeights[level - 1] - Logs.sum(logWeights, 0, level));
  }

  private double convolve(double[] logTerms, int level) {
    double sum = logTerms[level - 1];
    for (int i = 1; i < level; i++) {
      sum = Logs.add(sum, logWeights[i] + logTerms[level - i]);
    }
    return sum;
  }

  /** Adds P(A &gt; k) and E max(A − k, 0) of a Poisson count, from the far end downwards. */
  private static void addPoisson(
      double mean, double weight, double[] logFactorials, double[] above, double[] excess) {
    int size = above.length;
    double logMean = Math.log(mean);
    double term = Math.exp(size * logMean - mean - logFactorials[size]);
    double tail = 0;
    double beyond = 0;
    if (mean > size) {
      tail = mean > 1e3 + 10.0 * size ? 1 : Gamma.regularizedGammaP(size + 1, mean);
      beyond = (mean - size) * tail + mean * term;
    } else {
      for (int k = size + 1; term > 1e-20 * tail; k++) {
        term *= mean / k;
        tail += term;
        beyond += (k - size) * term;
      }
    }
    for (int k = size - 1; k >= 0; k--) {
      tail += Math.exp((k + 1) * logMean - mean - logFactorials[k + 1]);
      beyond += tail;
      above[k] += weight * tail;
      excess[k] += weight * beyond;
    }
  }
}
