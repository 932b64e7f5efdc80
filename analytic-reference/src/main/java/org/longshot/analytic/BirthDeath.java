package org.longshot.analytic;

import java.util.function.IntToDoubleFunction;

/**
 * A birth-death chain on the states 0 to {@link #top}, with birth rates λ(n) and death rates μ(n).
 * Its long-run probabilities are π(n) ∝ λ(0)…λ(n−1) / (μ(1)…μ(n)).
 */
public final class BirthDeath {
  private final double[] births;
  private final double[] deaths;
  private final double[] logStationary;

  private BirthDeath(double[] births, double[] deaths) {
    this.births = births;
    this.deaths = deaths;
    double[] weights = new double[births.length];
    for (int n = 1; n < weights.length; n++) {
      weights[n] = weights[n - 1] + Math.log(births[n - 1]) - Math.log(deaths[n]);
    }
    logStationary = Logs.normalised(weights);
  }

  /**
   * The chain with the given rates in each state. The birth rate in {@code top} counts arrivals
   * that are lost, and may be 0.
   */
  public static BirthDeath of(int top, IntToDoubleFunction birth, IntToDoubleFunction death) {
    Require.atLeast("the top state", top, 1);
    Require.states(top + 1.0, MarkovChain.MAX_STATES);
    double[] births = new double[top + 1];
    double[] deaths = new double[top + 1];
    for (int n = 0; n < top; n++) {
      births[n] = Require.positive("the birth rate in state " + n, birth.applyAsDouble(n));
      deaths[n + 1] =
          Require.positive("the death rate in state " + (n + 1), death.applyAsDouble(n + 1));
    }
    births[top] = Require.nonNegative("the birth rate in state " + top, birth.applyAsDouble(top));
    return new BirthDeath(births, deaths);
  }

  /** The queue M/M/c/K, with c {@code servers} and K = {@code room}. */
  public static BirthDeath queue(double arrivalRate, double serviceRate, int servers, int room) {
    Require.positive("the arrival rate", arrivalRate);
    Require.positive("the service rate", serviceRate);
    Require.atLeast("the number of servers", servers, 1);
    Require.atLeast("the room", room, 1);
    return of(room, n -> arrivalRate, n -> Math.min(n, servers) * serviceRate);
  }

  /** The number of failed machines, each of which fails and is repaired at the given rates. */
  public static BirthDeath machineRepair(
      int machines, double failureRate, double repairRate, int repairers) {
    Require.atLeast("the number of machines", machines, 1);
    Require.positive("the failure rate", failureRate);
    Require.positive("the repair rate", repairRate);
    Require.atLeast("the number of repairers", repairers, 1);
    return of(
        machines, n -> (machines - n) * failureRate, n -> Math.min(n, repairers) * repairRate);
  }

  /** The highest state. */
  public int top() {
    return births.length - 1;
  }

  /** The long-run fraction of time in state {@code n}. */
  public double probability(int n) {
    return Math.exp(logProbability(n));
  }

  /** The natural logarithm of {@link #probability}. */
  public double logProbability(int n) {
    return n < 0 || n > top() ? Logs.ZERO : logStationary[n];
  }

  /** The long-run fraction of time at or above {@code level}. */
  public double tail(int level) {
    return Math.exp(logTail(level));
  }

  /** The natural logarithm of {@link #tail}. */
  public double logTail(int level) {
    return level <= 0 ? 0 : Logs.sum(logStationary, level, logStationary.length);
  }

  /** The fraction of arrivals, lost ones included, that find at least {@code level}. */
  public double tailAtArrivals(int level) {
    double[] flows = new double[births.length];
    for (int n = 0; n < flows.length; n++) {
      flows[n] = logStationary[n] + Math.log(births[n]);
    }
    return Math.exp(Logs.sum(Logs.normalised(flows), Math.max(level, 0), flows.length));
  }

  /** The long-run mean time between rises to {@code level}: 1 / (π(level−1) λ(level−1)). */
  public double meanTimeBetween(int level) {
    Require.between("the level", level, 1, top());
    return Math.exp(-logStationary[level - 1]) / births[level - 1];
  }

  /** The probability of reaching {@code level} before {@code floor}, from {@code start}. */
  public double before(int start, int level, int floor) {
    return Math.exp(logBefore(start, level, floor));
  }

  /**
   * The natural logarithm of {@link #before}, which is R(start) / R(level), where R(k) adds up 1 /
   * (π(n) λ(n)) over floor ≤ n &lt; k.
   */
  public double logBefore(int start, int level, int floor) {
    Require.between("the start", start, 0, top());
    Require.between("the floor", floor, 0, start);
    if (start >= level) {
      return 0;
    }
    if (level > top()) {
      return Logs.ZERO;
    }
    double[] resistances = new double[level];
    for (int n = floor; n < level; n++) {
      resistances[n] = -logStationary[n] - Math.log(births[n]);
    }
    return Logs.sum(resistances, floor, start) - Logs.sum(resistances, floor, level);
  }

  /**
   * The mean time from {@code start} up to {@code level}: the sum of P(X ≤ n) / (π(n) λ(n)) over
   * start ≤ n &lt; level.
   */
  public double meanTimeTo(int start, int level) {
    Require.between("the start", start, 0, top());
    Require.between("the level", level, 0, top());
    double below = Logs.sum(logStationary, 0, start);
    double time = 0;
    for (int n = start; n < level; n++) {
      below = Logs.add(below, logStationary[n]);
      time += Math.exp(below - logStationary[n]) / births[n];
    }
    return time;
  }

  /** The probability of reaching {@code level} by {@code time}, from {@code start}. */
  public double within(int start, int level, double time) {
    return chain(start).within(state -> state[0] >= level, time);
  }

  /** The probability of being at or above {@code level} at {@code time}, from {@code start}. */
  public double at(int start, int level, double time) {
    return chain(start).at(state -> state[0] >= level, time);
  }

  private MarkovChain chain(int start) {
    Require.between("the start", start, 0, top());
    return MarkovChain.explore(
        new int[] {start},
        (state, transitions) -> {
          int n = state[0];
          transitions.add(n < top() ? births[n] : 0, n + 1);
          transitions.add(deaths[n], n - 1);
        });
  }
}
