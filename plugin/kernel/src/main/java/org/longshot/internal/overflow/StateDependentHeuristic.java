package org.longshot.internal.overflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.law.Law;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.queueing.NetworkModel;
import org.longshot.internal.queueing.NetworkNode;

/**
 * The state-dependent heuristic of Nicola and Zaburnenko, "Efficient Heuristics for the Simulation
 * of Population Overflow in Series and Parallel Queues". With s = min(x / b, 1) for a node that
 * holds x customers and has the range b:
 *
 * <ul>
 *   <li>in parallel (equation 9), the node's arrival rate is λ + s (μ − λ) and its service rate μ +
 *       s (λ − μ);
 *   <li>in tandem (equation 6), the rates after node k are s times the model's own with λ and μ_k
 *       exchanged, plus 1 − s times the rates after node k − 1.
 * </ul>
 *
 * <p>The tandem rule wants the slowest server last. The population's law does not depend on the
 * order of the servers (Weber, "The interchangeability of ·/M/1 queues in series"), so they are
 * sorted.
 *
 * @param ranges b for each node of the network that is simulated
 * @param line the nodes in tandem from first to last, or none for nodes in parallel
 */
record StateDependentHeuristic(int[] ranges, List<Integer> line) implements BiasRule {
  static final String KIND = "heuristic";

  /** The heuristic with every range 1, if the network and the measure are of its kind. */
  static Optional<StateDependentHeuristic> of(NetworkModel network, Measure measure) {
    List<Integer> line = NetworkShape.line(network);
    Expression until = measure.until();
    int[] ranges = new int[network.nodes().size()];
    Arrays.fill(ranges, 1);
    StateDependentHeuristic heuristic = new StateDependentHeuristic(ranges, line);
    boolean applies =
        (NetworkShape.parallel(network) || !line.isEmpty())
            && network.nodes().stream().allMatch(node -> node.servers() == 1)
            && NetworkShape.overflow(measure.event(), network)
            && NetworkShape.onPopulation(measure.event(), network);
    boolean interchangeable =
        (until == null || NetworkShape.onPopulation(until, network))
            && network.nodes().stream()
                .allMatch(
                    node ->
                        node.capacity() == NetworkNode.UNLIMITED
                            && (node.initial() == 0 || node.arrivals() != null));
    return applies && (interchangeable || heuristic.simulated(network).equals(network))
        ? Optional.of(heuristic)
        : Optional.empty();
  }

  StateDependentHeuristic withRanges(int[] others) {
    return new StateDependentHeuristic(others, line);
  }

  /** For each node that is simulated, the node of the model whose server it has. */
  int[] origins(NetworkModel model) {
    int[] origins = new int[ranges.length];
    Arrays.setAll(origins, node -> node);
    List<Integer> sorted = new ArrayList<>(line);
    sorted.sort(Comparator.comparingDouble(node -> model.nodes().get(node).service().mean()));
    for (int place = 0; place < line.size(); place++) {
      origins[line.get(place)] = sorted.get(place);
    }
    return origins;
  }

  @Override
  public NetworkModel simulated(NetworkModel model) {
    int[] origins = origins(model);
    List<NetworkNode> nodes = new ArrayList<>();
    for (int i = 0; i < origins.length; i++) {
      NetworkNode node = model.nodes().get(i);
      Law service = model.nodes().get(origins[i]).service();
      nodes.add(
          new NetworkNode(
              node.name(),
              node.arrivals(),
              service,
              node.servers(),
              node.capacity(),
              node.initial(),
              node.next()));
    }
    return new NetworkModel(nodes, model.ties());
  }

  @Override
  public BoundaryLayers layers(JumpChain chain) {
    return BoundaryLayers.even(chain, ranges);
  }

  @Override
  public void bias(JumpChain chain, int[] state, double[] rates) {
    int[] arrival = new int[ranges.length];
    int[] service = new int[ranges.length];
    double[] own = new double[rates.length];
    for (int move = 0; move < own.length; move++) {
      JumpChain.Move step = chain.move(move);
      own[move] = step.rate();
      if (step.from() == chain.nodes()) {
        arrival[step.to()] = move;
      } else {
        service[step.from()] = move;
      }
    }
    double[] biased = own.clone();
    for (int place = 0; place < ranges.length; place++) {
      int node = line.isEmpty() ? place : line.get(place);
      int in = arrival[line.isEmpty() ? node : line.get(0)];
      int out = service[node];
      double share = Math.min(1, (double) state[node] / ranges[node]);
      for (int move = 0; move < own.length; move++) {
        if (!line.isEmpty() || move == in || move == out) {
          double exchanged = own[move == in ? out : move == out ? in : move];
          biased[move] += share * (exchanged - biased[move]);
        }
      }
    }
    Arrays.setAll(rates, move -> rates[move] > 0 ? biased[move] : 0);
  }

  @Override
  public Entries details(NetworkModel model) {
    Integer[] byModel = new Integer[ranges.length];
    int[] origins = origins(model);
    for (int node = 0; node < origins.length; node++) {
      byModel[origins[node]] = ranges[node];
    }
    return new Entries().put("layers", List.of(byModel));
  }

  @Override
  public Entries encode() {
    return Entries.ofKind(KIND).put("ranges", ranges).put("line", line);
  }
}
