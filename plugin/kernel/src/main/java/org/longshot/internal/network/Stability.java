package org.longshot.internal.network;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import org.longshot.InvalidStudyException;
import org.longshot.internal.expr.Expression.Name;
import org.longshot.internal.law.Parameters;
import org.longshot.internal.queueing.NetworkNode;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Simulator;

/** Refuses a long-run study of a network in which some queue grows without end. */
final class Stability {
  private static final int PILOT_EVENTS = 1_000_000;
  private static final int LEAST_GROWTH = 50;

  private Stability() {}

  static void require(IndexedNetwork wiring, TrafficEquations flows, Simulator simulator) {
    IntPredicate limited = node -> wiring.capacity[node] != NetworkNode.UNLIMITED;
    BitSet thinned = flows.downstream(limited);
    BitSet drained =
        flows.upstream(
            node -> limited.test(node) || wiring.successors[node][0] == IndexedNetwork.NONE);
    List<Integer> doubtful = new ArrayList<>();
    for (int node = 0; node < wiring.nodes; node++) {
      if (flows.offered[node] > 0 && !drained.get(node)) {
        throw overloaded(wiring, node, "customers arrive there and can never leave the network");
      }
      if (!limited.test(node) && flows.load(node) >= 1 - Parameters.ROUNDING) {
        if (!thinned.get(node)) {
          throw overloaded(
              wiring,
              node,
              String.format(
                  Locale.ROOT,
                  "its load is %.4g (arrival rate %.4g, service rate %.4g)",
                  flows.load(node),
                  flows.offered[node],
                  flows.service[node]));
        }
        doubtful.add(node);
      }
    }
    if (!doubtful.isEmpty()) {
      measure(wiring, doubtful, simulator);
    }
  }

  /**
   * Losses upstream may or may not relieve these nodes, so a run decides: a queue is overloaded if
   * it never gives a server a rest in the last three quarters.
   */
  private static void measure(IndexedNetwork wiring, List<Integer> doubtful, Simulator simulator) {
    try (Simulation simulation = simulator.open()) {
      Map<Integer, DoubleSupplier> restless = new LinkedHashMap<>();
      doubtful.forEach(
          node ->
              restless.put(node, simulation.observe(new Name(wiring.network.names().get(node)))));
      simulation.start(RandomStream.of(0, "stability", 0));
      for (int event = 0;
          event < PILOT_EVENTS
              && !restless.isEmpty()
              && simulation.advance(Double.POSITIVE_INFINITY);
          event++) {
        if (event > PILOT_EVENTS / 4) {
          restless
              .entrySet()
              .removeIf(node -> node.getValue().getAsDouble() < wiring.servers[node.getKey()]);
        }
      }
      for (Map.Entry<Integer, DoubleSupplier> node : restless.entrySet()) {
        long length = (long) node.getValue().getAsDouble();
        if (length - wiring.network.nodes().get(node.getKey()).initial() > LEAST_GROWTH) {
          throw overloaded(
              wiring,
              node.getKey(),
              "in a trial run it grew to " + length + " customers without a pause");
        }
      }
    }
  }

  private static InvalidStudyException overloaded(IndexedNetwork wiring, int node, String reason) {
    return new InvalidStudyException(
        "no steady state: node "
            + wiring.network.names().get(node)
            + " is overloaded, since "
            + reason
            + ". Give it a capacity or faster service, or choose a measure over a limited time");
  }
}
