package org.longshot.internal.network;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.law.Deterministic;
import org.longshot.internal.law.Discrete;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Gamma;
import org.longshot.internal.law.Geometric;
import org.longshot.internal.law.Hyperexponential;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Poisson;
import org.longshot.internal.law.Uniform;
import org.longshot.internal.queueing.NetworkModel;
import org.longshot.internal.queueing.NetworkNode;
import org.longshot.internal.queueing.Ties;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Simulation;

/** Networks that between them take every path through the kernel. */
final class Networks {
  private Networks() {}

  /** Queues q1, q2, … in a row, fed at rate 1. */
  static NetworkModel tandem(Law... services) {
    List<NetworkNode> nodes = new ArrayList<>();
    for (int i = 1; i <= services.length; i++) {
      NetworkNode node = NetworkNode.of("q" + i, services[i - 1]);
      node = i == 1 ? node.withArrivals(new Exponential(1)) : node;
      nodes.add(i < services.length ? node.withNext("q" + (i + 1), 1) : node);
    }
    return new NetworkModel(nodes, Ties.DEPARTURE_FIRST);
  }

  /** Queues q1, q2, … in a ring. Each is fed at rate 1 and passes half of its customers on. */
  static NetworkModel ring(int size, Law service) {
    return new NetworkModel(
        IntStream.rangeClosed(1, size)
            .mapToObj(
                i ->
                    NetworkNode.of("q" + i, service)
                        .withArrivals(new Exponential(1))
                        .withNext("q" + (i % size + 1), 0.3)
                        .withNext("q" + ((i + 1) % size + 1), 0.2))
            .toList(),
        Ties.DEPARTURE_FIRST);
  }

  /** Two nodes with feedback, a loop, several servers and limited room. */
  static NetworkModel feedback(Law gap, Law first, Law second) {
    return NetworkModel.of(
        NetworkNode.of("q1", first)
            .withArrivals(gap)
            .withServers(2)
            .withCapacity(4)
            .withNext("q2", 0.7)
            .withNext("q1", 0.1),
        NetworkNode.of("q2", second).withCapacity(3).withInitial(2).withNext("q1", 0.4));
  }

  /** Two single servers with feedback and limited room; the second also has Poisson arrivals. */
  static NetworkModel singleServers(Law gap, Law first, Law second) {
    return NetworkModel.of(
        NetworkNode.of("q1", first)
            .withArrivals(gap)
            .withCapacity(4)
            .withNext("q2", 0.7)
            .withNext("q1", 0.1),
        NetworkNode.of("q2", second)
            .withArrivals(new Exponential(0.3))
            .withCapacity(3)
            .withInitial(2)
            .withNext("q1", 0.4));
  }

  /** One queue whose gaps are 2.1 or 0.7. */
  static NetworkModel lattice(double service, int room, Ties ties) {
    Law gap = new Discrete(new double[] {2.1, 0.7}, new double[] {0.6, 0.4});
    return new NetworkModel(
        List.of(
            NetworkNode.of("q1", new Deterministic(service)).withArrivals(gap).withCapacity(room)),
        ties);
  }

  static Stream<Named<NetworkModel>> all() {
    Law mixed = new Hyperexponential(new double[] {0.8, 0.2}, new double[] {4, 0.5});
    return Stream.of(
        Named.of(
            "small and exponential",
            feedback(new Exponential(1), new Exponential(1), new Exponential(2))),
        Named.of("small and general", feedback(mixed, Gamma.erlang(2, 1), new Exponential(2))),
        Named.of("single servers", singleServers(mixed, Gamma.erlang(2, 0.5), new Exponential(2))),
        Named.of(
            "single Erlang servers",
            singleServers(Gamma.erlang(2, 1), Gamma.erlang(3, 0.5), new Exponential(2))),
        Named.of("single servers, one fixed", ring(1, new Deterministic(0.4))),
        Named.of("big and exponential", ring(30, new Exponential(3))),
        Named.of("big and mostly idle", ring(30, new Exponential(40))),
        Named.of(
            "big with ties",
            ring(30, new Discrete(new double[] {0.1, 0.3}, new double[] {0.5, 0.5}))),
        Named.of("big and general", ring(30, Gamma.erlang(3, 0.3))),
        Named.of(
            "unlimited servers",
            NetworkModel.of(
                NetworkNode.of("q1", new Uniform(5, 25))
                    .withArrivals(new Exponential(1))
                    .withServers(NetworkNode.UNLIMITED))),
        Named.of(
            "with ties", feedback(new Geometric(0.5, 0), new Deterministic(2), new Poisson(1))));
  }

  static Simulation started(NetworkModel network) {
    Simulation simulation = new NetworkSimulator(network).open();
    simulation.start(RandomStream.of(1, "test", 0));
    return simulation;
  }

  static DoubleSupplier observe(Simulation simulation, String expression) {
    return simulation.observe(Expression.parse(expression));
  }
}
