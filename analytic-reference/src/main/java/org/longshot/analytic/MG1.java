package org.longshot.analytic;

/**
 * The queue M/G/1 with unlimited room, for levels up to 2000. Time averages, arrivals and
 * departures all see the same distribution of the number of customers.
 */
public final class MG1 {
  private final double arrivalRate;
  private final Distribution service;

  private MG1(double arrivalRate, Distribution service) {
    this.arrivalRate = arrivalRate;
    this.service = service;
  }

  /** The queue with these arrivals and service times, whose load must lie below 1. */
  public static MG1 of(double arrivalRate, Distribution service) {
    double load = Require.positive("the arrival rate", arrivalRate) * service.mean();
    if (!(load < 1)) {
      throw new IllegalArgumentException("the queue is unstable: its load is " + load);
    }
    return new MG1(arrivalRate, service);
  }

  /** The probability of {@code n} customers. */
  public double probability(int n) {
    double weight = Math.exp(departures(n).logWeights()[n]);
    return Require.representable((1 - arrivalRate * service.mean()) * weight);
  }

  /**
   * The probability of at least {@code level} customers. It equals the mean number of customers
   * that a busy cycle would lose if the room were {@code level}.
   */
  public double tail(int level) {
    return level <= 0
        ? 1
        : Require.representable(Math.exp(departures(level).logLossesPerCycle(level)));
  }

  /** The probability that a busy cycle reaches {@code level}. */
  public double perCycle(int level) {
    return level <= 1 ? 1 : Require.representable(departures(level).perCycle(level));
  }

  private DepartureChain departures(int level) {
    Require.between("the level", level, 0, DepartureChain.MAX_LEVEL);
    return new DepartureChain(arrivalRate, service, level + 1);
  }
}
