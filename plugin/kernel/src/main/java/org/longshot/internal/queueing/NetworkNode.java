package org.longshot.internal.queueing;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Parameters;

/**
 * A first-come, first-served queue with its servers.
 *
 * @param arrivals those from outside, or null for none
 * @param servers how many are served at once, or {@link #UNLIMITED}
 * @param capacity the room, those in service included, or {@link #UNLIMITED}; a customer who finds
 *     it full is lost
 * @param initial the customers at time 0, whose services begin then
 * @param next the probability of going to each named node after service; the rest leave
 */
public record NetworkNode(
    String name,
    @Nullable ArrivalStream arrivals,
    Law service,
    int servers,
    int capacity,
    int initial,
    Map<String, Double> next) {
  /** No limit on servers or room. */
  public static final int UNLIMITED = Integer.MAX_VALUE;

  /** Checks the values. */
  public NetworkNode {
    next = Collections.unmodifiableMap(new LinkedHashMap<>(next));
    require(servers >= 1, name, "servers must be at least 1, not " + servers);
    require(capacity >= 1, name, "capacity must be at least 1, not " + capacity);
    require(
        initial >= 0 && initial <= capacity,
        name,
        "initial must lie from 0 to the capacity, not " + initial);
    requireDelay(name, "service", service);
    if (arrivals != null) {
      for (int phase = 0; phase < arrivals.gaps().size(); phase++) {
        // A gap of 0 makes a batch, which must end.
        Law gap = arrivals.gaps().get(phase);
        if (gap.mean() != 0 || gap.variance() != 0 || !arrivals.pausesAfter(phase)) {
          requireDelay(name, "arrivals", gap);
        }
      }
    }
    double sum = 0;
    for (Map.Entry<String, Double> route : next.entrySet()) {
      sum +=
          Parameters.probability(
              "node " + name + ": the routing probability to " + route.getKey(), route.getValue());
    }
    require(
        sum <= 1 + Parameters.ROUNDING,
        name,
        "the routing probabilities in next sum to " + (float) sum + ", which is above 1");
  }

  /** A node with one server, unlimited room, no outside arrivals and no successor. */
  public static NetworkNode of(String name, Law service) {
    return new NetworkNode(name, null, service, 1, UNLIMITED, 0, Map.of());
  }

  /** This node with outside arrivals whose gaps are independent. */
  public NetworkNode withArrivals(Law gap) {
    return withArrivals(ArrivalStream.renewal(gap));
  }

  /** This node with these outside arrivals. */
  public NetworkNode withArrivals(ArrivalStream stream) {
    return new NetworkNode(name, stream, service, servers, capacity, initial, next);
  }

  /** This node with so many servers. */
  public NetworkNode withServers(int count) {
    return new NetworkNode(name, arrivals, service, count, capacity, initial, next);
  }

  /** This node with so much room. */
  public NetworkNode withCapacity(int room) {
    return new NetworkNode(name, arrivals, service, servers, room, initial, next);
  }

  /** This node with so many customers at time 0. */
  public NetworkNode withInitial(int count) {
    return new NetworkNode(name, arrivals, service, servers, capacity, count, next);
  }

  /** This node with one more route. */
  public NetworkNode withNext(String node, double probability) {
    Map<String, Double> routes = new LinkedHashMap<>(next);
    routes.put(node, probability);
    return new NetworkNode(name, arrivals, service, servers, capacity, initial, routes);
  }

  private static void requireDelay(String name, String role, Law law) {
    require(
        law.logSurvival(-Double.MIN_VALUE) == 0,
        name,
        role + " must give no negative time, but " + law + " can");
    require(
        law.mean() > 0 && Double.isFinite(law.mean()),
        name,
        role + " must have a finite mean time above 0, not " + law.mean());
  }

  private static void require(boolean holds, String name, String complaint) {
    if (!holds) {
      throw new InvalidStudyException("node " + name + ": " + complaint);
    }
  }
}
