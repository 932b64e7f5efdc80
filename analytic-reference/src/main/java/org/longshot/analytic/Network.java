package org.longshot.analytic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A network of queues with probabilistic routing. Nodes are numbered from 0 in the order given. A
 * customer who finds a node full is lost.
 *
 * <pre>{@code
 * Network tandem = Network.of(
 *     Node.of(exponential(2)).withArrivals(exponential(3)).withRoom(20).withNext(1, 1),
 *     Node.of(erlang(2, 0.1)).withRoom(20));
 * double full = tandem.chain().steadyState(customers -> customers[1] == 20);
 * }</pre>
 *
 * @see Jackson
 */
public final class Network {
  /** For servers, room or population: no limit. */
  public static final int UNLIMITED = Integer.MAX_VALUE;

  private final List<Node> nodes;

  /** One queue. It starts with one server, unlimited room, no arrivals and no routes. */
  public static final class Node {
    final Distribution service;
    @Nullable Distribution gaps;
    int servers = 1;
    int room = UNLIMITED;
    int initial;
    double[] routes = {};

    private Node(Distribution service) {
      this.service = service;
    }

    /** A node with these service times. */
    public static Node of(Distribution service) {
      return new Node(service);
    }

    /** A copy with arrivals from outside, whose gaps are independent. */
    public Node withArrivals(Distribution gaps) {
      Node copy = copy();
      copy.gaps = gaps;
      return copy;
    }

    /** A copy with so many servers. */
    public Node withServers(int servers) {
      Node copy = copy();
      copy.servers = Require.atLeast("the number of servers", servers, 1);
      return copy;
    }

    /** A copy with room for so many customers, those in service included. */
    public Node withRoom(int room) {
      Node copy = copy();
      copy.room = Require.atLeast("the room", room, 1);
      return copy;
    }

    /** A copy that holds so many customers at time 0. */
    public Node withInitial(int customers) {
      Node copy = copy();
      copy.initial = Require.atLeast("the initial number of customers", customers, 0);
      return copy;
    }

    /** A copy that sends this share of its customers to another node. The rest leave. */
    public Node withNext(int node, double probability) {
      Require.between("the next node", node, 0, Short.MAX_VALUE);
      Node copy = copy();
      copy.routes = Arrays.copyOf(routes, Math.max(routes.length, node + 1));
      copy.routes[node] = Require.nonNegative("a routing probability", probability);
      double sum = Arrays.stream(copy.routes).sum();
      if (sum > 1 + 1e-12) {
        throw new IllegalArgumentException("the routing probabilities add up to " + sum);
      }
      return copy;
    }

    double leaving() {
      double rest = 1 - Arrays.stream(routes).sum();
      return rest > 1e-12 ? rest : 0;
    }

    private Node copy() {
      Node copy = new Node(service);
      copy.gaps = gaps;
      copy.servers = servers;
      copy.room = room;
      copy.initial = initial;
      copy.routes = routes;
      return copy;
    }
  }

  private Network(List<Node> nodes) {
    this.nodes = nodes;
    Require.atLeast("the number of nodes", nodes.size(), 1);
    for (Node node : nodes) {
      Require.between("the next node", Math.max(0, node.routes.length - 1), 0, nodes.size() - 1);
      Require.between("the initial number of customers", node.initial, 0, node.room);
    }
  }

  /** The network of these nodes. */
  public static Network of(Node... nodes) {
    return new Network(List.of(nodes));
  }

  /** The nodes in series: all that leave one go to the next. */
  public static Network tandem(Node... nodes) {
    List<Node> linked = new ArrayList<>();
    for (int i = 0; i < nodes.length; i++) {
      linked.add(i + 1 < nodes.length ? nodes[i].withNext(i + 1, 1) : nodes[i]);
    }
    return new Network(linked);
  }

  /**
   * The Markov chain of a network with finite room and phase-type times. A state begins with the
   * number of customers at each node; the phases follow.
   */
  public MarkovChain chain() {
    return chain(UNLIMITED);
  }

  /**
   * As {@link #chain()}, but arrivals from outside are lost while the network holds {@code
   * population} customers. That leaves the first passage to this population exact.
   */
  public MarkovChain chain(int population) {
    return new NetworkDynamics(nodes, Require.atLeast("the population", population, 1)).explore();
  }

  /** The rate of arrivals from outside, lost ones included, in a state of the chain. */
  public double arrivalRate(int[] state) {
    return NetworkDynamics.arrivalRate(nodes, state);
  }

  List<Node> nodes() {
    return nodes;
  }
}
