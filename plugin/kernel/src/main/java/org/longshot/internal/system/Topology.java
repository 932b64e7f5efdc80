package org.longshot.internal.system;

import static org.longshot.internal.system.ComponentType.require;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.longshot.internal.cutset.DistanceGate;
import org.longshot.internal.cutset.DistanceGates;
import org.longshot.internal.cutset.MinCut;
import org.longshot.internal.system.IndexedSystem.Type;

/**
 * A graph with its nodes numbered. A supplier on which just the links of one node depend stands for
 * that node, and a cut may take the node instead of its links.
 */
final class Topology {
  private static final int SOURCE = 0;
  private static final int TARGET = 1;

  /** The type of each link. */
  final List<Type> types = new ArrayList<>();

  private final int[][] ends;
  private final int nodes;
  private final Map<Integer, List<Type>> suppliersAt = new TreeMap<>();

  Topology(IndexedSystem layout, Structure.Graph graph) {
    require(
        !graph.source().equals(graph.target()),
        "the system can never fail: both terminals are " + graph.source());
    Map<String, Integer> numbers =
        new HashMap<>(Map.of(graph.source(), SOURCE, graph.target(), TARGET));
    ends = new int[graph.links().size()][];
    for (Structure.Link link : graph.links()) {
      int from = numbers.computeIfAbsent(link.from(), name -> numbers.size());
      int to = numbers.computeIfAbsent(link.to(), name -> numbers.size());
      ends[types.size()] = new int[] {from, to};
      types.add(layout.type(link.type(), "down: a link"));
    }
    nodes = numbers.size();
    for (Type type : layout.types) {
      if (type.dependents().length > 0) {
        place(type, new Suppliers(layout, List.of(type)));
      }
    }
  }

  /** Whether a single supplier stands for a node. */
  boolean isNode(Suppliers single) {
    return suppliersAt.values().stream().anyMatch(all -> all.containsAll(single.members()));
  }

  /** The distance to the separation of the terminals, from those of the links and the suppliers. */
  DistanceGate cut(List<DistanceGate> links, Function<Type, DistanceGate> outage) {
    if (suppliersAt.isEmpty()) {
      return new MinCut(links, ends, SOURCE, TARGET);
    }
    // A node that can fail becomes an arc from its entrance to its exit.
    List<DistanceGate> capacities = new ArrayList<>();
    List<int[]> arcs = new ArrayList<>();
    suppliersAt.forEach(
        (node, suppliers) -> {
          capacities.add(DistanceGates.any(suppliers.stream().map(outage).toList()));
          arcs.add(new int[] {node, exit(node)});
        });
    for (int link = 0; link < ends.length; link++) {
      for (int side = 0; side < 2; side++) {
        capacities.add(links.get(link));
        arcs.add(new int[] {exit(ends[link][side]), ends[link][1 - side]});
      }
    }
    return directedCut(capacities, arcs, exit(TARGET));
  }

  /**
   * An arc from u to v becomes the links source–v, u–v and u–target. A cut takes all three if it
   * takes the arc, and otherwise exactly one.
   */
  private static DistanceGate directedCut(
      List<DistanceGate> capacities, List<int[]> arcs, int target) {
    List<DistanceGate> links = new ArrayList<>();
    List<int[]> ends = new ArrayList<>();
    for (int i = 0; i < arcs.size(); i++) {
      int[] arc = arcs.get(i);
      for (int[] link : new int[][] {{SOURCE, arc[1]}, arc, {arc[0], target}}) {
        links.add(capacities.get(i));
        ends.add(link);
      }
    }
    DistanceGate cut = new MinCut(links, ends.toArray(int[][]::new), SOURCE, target);
    DistanceGate total = DistanceGates.all(capacities);
    return DistanceGates.of(List.of(cut, total), () -> (cut.value() - total.value()) / 2);
  }

  private void place(Type supplier, Suppliers out) {
    int[] stopped = IntStream.range(0, ends.length).filter(i -> out.stops(types.get(i))).toArray();
    if (stopped.length < 2) {
      return;
    }
    for (int node : ends[stopped[0]]) {
      if (IntStream.range(0, ends.length)
          .allMatch(i -> out.stops(types.get(i)) == (ends[i][0] == node || ends[i][1] == node))) {
        suppliersAt.computeIfAbsent(node, n -> new ArrayList<>()).add(supplier);
        return;
      }
    }
  }

  private int exit(int node) {
    return suppliersAt.containsKey(node) ? nodes + node : node;
  }
}
