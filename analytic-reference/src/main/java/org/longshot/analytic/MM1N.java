package org.longshot.analytic;

/**
 * The finite queue M/M/1/N at any positive load. Its room is N + 1: N waiting places and the
 * server. Arrivals are Poisson, so they find the long-run distribution.
 */
public final class MM1N {
  private final double load;
  private final int room;
  private final BirthDeath chain;

  private MM1N(double load, int room) {
    this.load = load;
    this.room = room;
    chain = BirthDeath.queue(load, 1, 1, room);
  }

  /** The queue whose arrival rate is {@code load} times its service rate. */
  public static MM1N of(double load, int room) {
    return new MM1N(Require.positive("the load", load), room);
  }

  /** The probability of {@code n} customers, which is proportional to load^n. */
  public double probability(int n) {
    return chain.probability(n);
  }

  /** G(x) = P(X ≥ x) at x = {@code level}. */
  public double tail(int level) {
    return chain.tail(level);
  }

  /** The natural logarithm of {@link #tail}. */
  public double logTail(int level) {
    return chain.logTail(level);
  }

  /** The fraction of arrivals that find the room full. */
  public double loss() {
    return probability(room);
  }

  /** The probability that a busy cycle loses at least one customer. */
  public double overflowPerCycle() {
    return BirthDeath.queue(load, 1, 1, room + 1).before(1, room + 1, 0);
  }

  /** The mean number of customers that a busy cycle loses: load^room. */
  public double lossesPerCycle() {
    return Math.pow(load, room);
  }

  /**
   * The correlation ρ(x) between the indicators of X ≥ x at two successive arrivals: 1 − c / (G(x)
   * (1 − G(x))). Here c = π(x−1) load / (1 + load) is the probability that the first finds less
   * than x and the second does not.
   */
  public double localCorrelation(int level) {
    return 1 - decorrelation(level);
  }

  /** (1 + ρ(x)) / (1 − ρ(x)): the variance factor if those indicators were a Markov chain. */
  public double correlationFactor(int level) {
    return 2 / decorrelation(level) - 1;
  }

  /** The limit of n times the variance of the fraction of n arrivals that find X ≥ x. */
  public double asymptoticVariance(int level) {
    return Math.exp(logAsymptoticVariance(level));
  }

  /**
   * The true counterpart of {@link #correlationFactor}: {@link #asymptoticVariance} divided by the
   * variance G(x) (1 − G(x)) of one indicator.
   */
  public double varianceFactor(int level) {
    return Math.exp(logAsymptoticVariance(level) - logTail(level) - logBelow(level));
  }

  private double decorrelation(int level) {
    Require.between("the level", level, 1, room);
    return Math.exp(chain.logProbability(level - 1) - logTail(level) - logBelow(level))
        * (load / (1 + load));
  }

  /**
   * The sum of the squared jumps of the martingale that solves Poisson's equation. With F(n) = P(X
   * ≤ n), a state n below x adds G(x)² (F(n−1)² + F(n)²) / π(n), and any other state adds F(x−1)²
   * (G(n)² + G(n+1)²) / π(n).
   */
  private double logAsymptoticVariance(int level) {
    Require.between("the level", level, 1, room);
    return Logs.add(
        2 * logTail(level) + logSquaredJumps(0, level, 1),
        2 * logBelow(level) + logSquaredJumps(room, level - 1, -1));
  }

  private double logSquaredJumps(int from, int to, int step) {
    double passed = Logs.ZERO;
    double sum = Logs.ZERO;
    for (int n = from; n != to; n += step) {
      double here = chain.logProbability(n);
      double including = Logs.add(passed, here);
      sum = Logs.add(sum, Logs.add(2 * passed, 2 * including) - here);
      passed = including;
    }
    return sum;
  }

  private double logBelow(int level) {
    double sum = Logs.ZERO;
    for (int n = 0; n < level; n++) {
      sum = Logs.add(sum, chain.logProbability(n));
    }
    return sum;
  }
}
