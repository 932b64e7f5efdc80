package org.longshot.internal.overflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.linear.RealMatrix;
import org.longshot.Bias;
import org.longshot.InvalidStudyException;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.law.Law;
import org.longshot.internal.queueing.NetworkModel;
import org.longshot.internal.queueing.NetworkNode;
import org.longshot.internal.sampling.Conjugate;
import org.longshot.internal.sampling.SourceBias;

/**
 * The bottleneck's arrival and service rates change places (Parekh and Walrand, "A quick simulation
 * method for excessive backlogs in networks of queues"). With routing, a move from i to j has its
 * rate multiplied by z(j) / z(i), where z(i) = 1 + r(i) (1 / ρ − 1), ρ is the bottleneck's load and
 * r(i) the chance that a customer at i gets there (Juneja and Nicola, "Efficient simulation of
 * buffer overflow probabilities in Jackson networks with feedback").
 *
 * @param potentials z for each node, and then 1 for the outside
 */
record Swap(int bottleneck, double[] potentials) implements BiasRule {
  static final String KIND = "swap";

  /** The swap at the most loaded of the nodes that the event names. */
  static Swap of(NetworkModel network, Expression event) {
    int nodes = network.nodes().size();
    Routes routes =
        Routes.of(network)
            .orElseThrow(
                () ->
                    new InvalidStudyException(
                        "bias swap needs independent gaps, and a network that every customer can leave"));
    RealMatrix visits = routes.visits();
    int bottleneck = -1;
    double highest = 0;
    for (int i = 0; i < nodes; i++) {
      NetworkNode node = network.nodes().get(i);
      double load = routes.load(network, i);
      if (event.names().contains(node.name()) && load > 0 && load >= highest * (1 - 1e-12)) {
        bottleneck = i;
        highest = load;
      }
    }
    if (bottleneck < 0 || highest >= 1) {
      throw new InvalidStudyException(
          "bias swap needs an event on nodes whose highest load lies between 0 and 1");
    }
    double[] potentials = new double[nodes + 1];
    for (int i = 0; i <= nodes; i++) {
      double reaches =
          i == nodes ? 0 : visits.getEntry(i, bottleneck) / visits.getEntry(bottleneck, bottleneck);
      potentials[i] = 1 + reaches * (1 / highest - 1);
    }
    return new Swap(bottleneck, potentials);
  }

  /** The swap as twists of two distributions, for nodes in a line or in parallel. */
  List<SourceBias> twists(NetworkModel network) {
    List<Integer> line = NetworkShape.line(network);
    if (line.isEmpty() && !NetworkShape.parallel(network)) {
      throw new InvalidStudyException(
          "for this network and these options, bias swap needs nodes in a line or in parallel");
    }
    NetworkNode slowest = network.nodes().get(bottleneck);
    NetworkNode entrance = line.isEmpty() ? slowest : network.nodes().get(line.get(0));
    int servers = JumpChain.busiest(slowest);
    double theta = Conjugate.twist(gap(entrance), slowest.service(), servers);
    List<SourceBias> twists = new ArrayList<>();
    if (gap(entrance).variance() > 0) {
      twists.add(SourceBias.of(entrance.name() + ".arrivals", Bias.Kind.TWIST, -theta));
    }
    if (slowest.service().variance() > 0) {
      twists.add(SourceBias.of(slowest.name() + ".service", Bias.Kind.TWIST, theta / servers));
    }
    return twists;
  }

  @Override
  public BoundaryLayers layers(JumpChain chain) {
    return BoundaryLayers.graded(chain, 1);
  }

  @Override
  public void bias(JumpChain chain, int[] state, double[] rates) {
    Arrays.setAll(
        rates,
        move ->
            rates[move] * potentials[chain.move(move).to()] / potentials[chain.move(move).from()]);
  }

  @Override
  public Entries details(NetworkModel model) {
    return new Entries().put("bottleneck", model.nodes().get(bottleneck).name());
  }

  @Override
  public Entries encode() {
    return Entries.ofKind(KIND).put("bottleneck", bottleneck).put("potentials", potentials);
  }

  private static Law gap(NetworkNode node) {
    return Objects.requireNonNull(node.arrivals()).gaps().get(0);
  }
}
