package org.longshot.study.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.longshot.analytic.Structures;
import org.longshot.study.internal.input.Entry;

/** Solves a graph or a consecutive system in which each component has its own repairer. */
public final class ExactStructure {
  private ExactStructure() {}

  private record Link(int[] ends, double out) {}

  /** The long-run probability of {@code down}, which depends on the laws' means alone. */
  public static double unavailability(Entry study) {
    Part system = new Part("", study).get("model").get("system").only("components", "down");
    Part components = system.get("components");
    if (system.get("down").has("graph")) {
      return graph(components, system.get("down").get("graph"));
    }
    Part line = system.get("down").get("consecutive").only("of", "k");
    Part type = components.get(line.get("of").text());
    return Structures.consecutive((int) line.at("k"), type.get("count").count(1), failed(type));
  }

  private static double graph(Part components, Part graph) {
    Map<String, Integer> nodes = new HashMap<>();
    graph.get("terminals").items().forEach(node -> nodes.put(node.text(), nodes.size()));
    List<Link> links = new ArrayList<>();
    for (String name : graph.get("links").keys()) {
      Part type = components.get(name);
      int count = type.get("count").count(1);
      double out = Structures.atLeast(count - type.get("needs").count(1) + 1, count, failed(type));
      for (Part link : graph.get("links").get(name).items()) {
        List<String> ends = link.items().stream().map(Part::text).toList();
        ends.forEach(node -> nodes.putIfAbsent(node, nodes.size()));
        links.add(new Link(ends.stream().mapToInt(n -> nodes.getOrDefault(n, 0)).toArray(), out));
      }
    }
    int[] hops = hops(links, nodes.size());
    links.sort(Comparator.comparingInt(link -> hops[link.ends[0]] + hops[link.ends[1]]));
    return Structures.twoTerminal(
        links.stream().map(Link::ends).toArray(int[][]::new),
        links.stream().mapToDouble(Link::out).toArray());
  }

  /** How many links lie between each node and the first terminal. */
  private static int[] hops(List<Link> links, int nodes) {
    int[] hops = new int[nodes];
    Arrays.fill(hops, 1, nodes, nodes);
    for (int round = 0; round < nodes; round++) {
      for (Link link : links) {
        hops[link.ends[0]] = Math.min(hops[link.ends[0]], hops[link.ends[1]] + 1);
        hops[link.ends[1]] = Math.min(hops[link.ends[1]], hops[link.ends[0]] + 1);
      }
    }
    return hops;
  }

  private static double failed(Part type) {
    double repair =
        type.only("count", "needs", "lifetime", "repair").get("repair").distribution().mean();
    return repair / (repair + type.get("lifetime").distribution().mean());
  }
}
