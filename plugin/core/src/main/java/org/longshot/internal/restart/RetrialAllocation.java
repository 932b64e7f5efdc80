package org.longshot.internal.restart;

/**
 * Numbers of retrials from a census.
 *
 * <p>Let an unsplit run cross threshold i at the rate B_i, and let a trial from there cost c_i and
 * cross the next threshold n_i times. N_i trials add about 1 / (N_i n_i) to the relative variance,
 * so for a given cost the best N_i = B_i R_1 ⋯ R_i is proportional to 1 / √(n_i c_i). This is
 * equation 12 of "The Rare Event Simulation Method RESTART" (M. and J. Villén-Altamirano), in
 * crossings and with costs.
 */
final class RetrialAllocation {

  private final LevelCounts census;
  private final double[] logRates;
  private final double lastRise;

  /**
   * Tunes to a census.
   *
   * @param complete whether the event comes next after the last threshold
   */
  RetrialAllocation(LevelCounts census, boolean complete) {
    this.census = census;
    this.logRates = census.logCrossingRates();
    double logEntries = census.logRate(census.entries, 0);
    this.lastRise =
        complete && Double.isFinite(logEntries)
            ? Math.exp(Math.min(0, logEntries - logRates[census.top()]))
            : RestartTuning.TYPICAL_RISE;
  }

  /** The best retrials; with {@code whole}, rounded so that the errors do not add up. */
  double[] retrials(boolean whole) {
    double[] retrials = new double[census.top()];
    double logProduct = 0;
    for (int level = 1; level <= census.top(); level++) {
      double logBest = (logRates[1] - Math.log(rise(level) * cost(level))) / 2 - logRates[level];
      double count = Math.max(1, Math.min(1e9, Math.exp(logBest - logProduct)));
      if (whole) {
        double floor = Math.floor(count);
        count = count * count > floor * (floor + 1) ? floor + 1 : floor;
      }
      retrials[level - 1] = count;
      logProduct += Math.log(count);
    }
    return retrials;
  }

  /** The steps that would give a relative variance of 1: (Σ √(c_i / n_i))². */
  double work() {
    double sum = 0;
    for (int level = 0; level <= census.top(); level++) {
      sum += Math.sqrt(cost(level) / rise(level));
    }
    return sum * sum;
  }

  /** The steps of all trials for each step at level 0, under the given retrials. */
  double load(double[] retrials) {
    double sum = 1;
    double logProduct = 0;
    for (int level = 1; level <= Math.min(census.top(), retrials.length); level++) {
      logProduct += Math.log(retrials[level - 1]);
      sum += Math.exp(logRates[level] + logProduct) * census.length(level);
    }
    return sum;
  }

  /** The geometric mean, over the thresholds, of the steps from a crossing to the return. */
  double excursion() {
    double sum = 0;
    for (int level = 1; level <= census.top(); level++) {
      sum += Math.max(0, census.logRate(census.steps, level) - logRates[level]);
    }
    return Math.exp(sum / Math.max(1, census.top()));
  }

  /**
   * By how many thresholds to prolong the retrials. That pays if they are short and often come back
   * to the threshold that they fell below: one threshold then spares nearly half of the saves and
   * restores, and a second a third of the rest, each for about a tenth more events.
   */
  int prolongation(double copyCost) {
    int top = census.top();
    if (top < 2
        || (logRates[top] - logRates[1]) / (top - 1) < Math.log(RestartTuning.RESTLESS_RISE)) {
      return 0;
    }
    if (excursion() > RestartTuning.SHORT_EXCURSION * copyCost) {
      return 0;
    }
    return copyCost >= 2 && excursion() < RestartTuning.SHORT_EXCURSION * copyCost / 2 ? 2 : 1;
  }

  private double rise(int level) {
    return level == census.top() ? lastRise : census.rise(level);
  }

  private double cost(int level) {
    return level == 0 ? 1 : census.length(level) + RestartTuning.TRIAL_START;
  }
}
