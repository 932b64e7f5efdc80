package org.longshot.analytic;

import java.util.Arrays;

/**
 * The finite queue M/G/1/K at any positive load, with K = room up to 2000. Arrivals find the
 * long-run distribution.
 */
public final class MG1K {
  private final int room;
  private final DepartureChain departures;
  private final double[] logStationary;

  /** In a busy cycle, w(n) arrivals find n customers on average, and the others are lost. */
  private MG1K(double arrivalRate, Distribution service, int room) {
    this.room = room;
    departures = new DepartureChain(arrivalRate, service, room + 1);
    double[] arrivals = Arrays.copyOf(departures.logWeights(), room + 1);
    arrivals[room] = departures.logLossesPerCycle(room);
    logStationary = Logs.normalised(arrivals);
  }

  /** The queue with these arrivals and service times. */
  public static MG1K of(double arrivalRate, Distribution service, int room) {
    Require.positive("the arrival rate", arrivalRate);
    Require.between("the room", room, 1, DepartureChain.MAX_LEVEL);
    return new MG1K(arrivalRate, service, room);
  }

  /** The probability of {@code n} customers. */
  public double probability(int n) {
    return n < 0 || n > room ? 0 : Require.representable(Math.exp(logStationary[n]));
  }

  /** The probability of at least {@code level} customers. */
  public double tail(int level) {
    return level > room
        ? 0
        : Require.representable(Math.exp(Logs.sum(logStationary, Math.max(level, 0), room + 1)));
  }

  /** The fraction of arrivals that find the room full. */
  public double loss() {
    return probability(room);
  }

  /** The mean number of customers that a busy cycle loses. */
  public double lossesPerCycle() {
    return Require.representable(Math.exp(departures.logLossesPerCycle(room)));
  }

  /** The probability that a busy cycle loses at least one customer. */
  public double overflowPerCycle() {
    return Require.representable(departures.perCycle(room + 1));
  }

  /** The probability that a busy cycle reaches {@code level}. */
  public double perCycle(int level) {
    return level > room ? 0 : Require.representable(departures.perCycle(Math.max(level, 1)));
  }
}
