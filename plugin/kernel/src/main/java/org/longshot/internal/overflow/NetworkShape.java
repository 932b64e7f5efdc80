package org.longshot.internal.overflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.longshot.internal.expr.Bound;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Operator;
import org.longshot.internal.queueing.LinearForm;
import org.longshot.internal.queueing.NetworkModel;
import org.longshot.internal.queueing.NetworkNode;

/** Recognises the networks and events that a bias was made for. */
final class NetworkShape {
  private NetworkShape() {}

  /** Whether each node has arrivals of its own and passes nobody on. */
  static boolean parallel(NetworkModel network) {
    return network.nodes().stream()
        .allMatch(node -> node.arrivals() != null && successors(node).isEmpty());
  }

  /** The nodes in the order in which every customer passes them; none if they form no such line. */
  static List<Integer> line(NetworkModel network) {
    List<NetworkNode> fed =
        network.nodes().stream().filter(node -> node.arrivals() != null).toList();
    List<Integer> line = new ArrayList<>();
    for (NetworkNode node = fed.size() == 1 ? fed.get(0) : null;
        node != null && line.size() < network.nodes().size(); ) {
      line.add(network.indexOf(node.name()));
      List<Map.Entry<String, Double>> next = successors(node);
      if (next.isEmpty() && line.size() == network.nodes().size()) {
        return line;
      }
      boolean single = next.size() == 1 && next.get(0).getValue() == 1;
      node = single ? network.nodes().get(network.indexOf(next.get(0).getKey())) : null;
    }
    return List.of();
  }

  /** Whether a condition says that a sum of queue lengths with positive weights is high. */
  static boolean overflow(Expression condition, NetworkModel network) {
    return condition
        .asBound()
        .filter(
            bound ->
                bound.comparison() == Operator.AT_LEAST
                    || bound.comparison() == Operator.GREATER
                    || bound.comparison() == Operator.EQUAL)
        .flatMap(bound -> LinearForm.of(bound.quantity(), network))
        .filter(form -> form.weights().values().stream().allMatch(weight -> weight > 0))
        .isPresent();
  }

  /** Whether a condition compares the number of all customers with a level. */
  static boolean onPopulation(Expression condition, NetworkModel network) {
    return condition
        .asBound()
        .map(Bound::quantity)
        .flatMap(quantity -> LinearForm.of(quantity, network))
        .filter(form -> form.weights().size() == network.nodes().size())
        .filter(form -> form.weights().values().stream().distinct().count() == 1)
        .isPresent();
  }

  /** Whether a condition says that the network is empty. */
  static boolean emptiness(Expression condition, NetworkModel network) {
    int[] state = new int[network.nodes().size()];
    DoubleSupplier holds = WatchedCondition.reader(condition, network, state);
    boolean whenEmpty = holds.getAsDouble() != 0;
    state[0] = 1;
    return onPopulation(condition, network) && whenEmpty && holds.getAsDouble() == 0;
  }

  private static List<Map.Entry<String, Double>> successors(NetworkNode node) {
    return node.next().entrySet().stream().filter(route -> route.getValue() > 0).toList();
  }
}
