package org.longshot.analytic;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The probability that a system of independent parts is down. With a repairer for each component
 * this is the long-run unavailability for any laws, if a component is taken to be failed with
 * probability (mean repair) / (mean life + mean repair). Nothing small is found by subtraction.
 */
public final class Structures {
  private Structures() {}

  /** P(at least {@code level} of {@code count} parts are out), each with probability {@code q}. */
  public static double atLeast(int level, int count, double q) {
    double[] law = new double[count + 1];
    law[0] = 1;
    for (int part = 1; part <= count; part++) {
      for (int out = part; out >= 0; out--) {
        law[out] = law[out] * (1 - q) + (out > 0 ? law[out - 1] * q : 0);
      }
    }
    return Arrays.stream(law).skip(level).sum();
  }

  /** P({@code k} neighbours in a line of {@code count} are out), each with probability q. */
  public static double consecutive(int k, int count, double q) {
    double[] run = new double[k];
    run[0] = 1;
    double down = 0;
    for (int part = 0; part < count; part++) {
      down += run[k - 1] * q;
      double alive = Arrays.stream(run).sum();
      for (int length = k - 1; length > 0; length--) {
        run[length] = run[length - 1] * q;
      }
      run[0] = alive * (1 - q);
    }
    return down;
  }

  /**
   * P(no path joins the nodes 0 and 1). It follows, link by link, the law of which nodes are
   * joined, and forgets a node after its last link; so it suits networks that are long and narrow,
   * with their links listed from one end to the other.
   *
   * @param ends for each link, its two nodes
   * @param q for each link, the probability that it is out
   */
  public static double twoTerminal(int[][] ends, double[] q) {
    int nodes = 1 + Arrays.stream(ends).flatMapToInt(Arrays::stream).reduce(1, Math::max);
    int[] lastLink = new int[nodes];
    for (int link = 0; link < ends.length; link++) {
      lastLink[ends[link][0]] = link;
      lastLink[ends[link][1]] = link;
    }
    lastLink[0] = ends.length;
    lastLink[1] = ends.length;
    Map<List<Integer>, Double> law = Map.of(IntStream.range(0, nodes).boxed().toList(), 1.0);
    for (int link = 0; link < ends.length; link++) {
      Map<List<Integer>, Double> next = new HashMap<>();
      for (Map.Entry<List<Integer>, Double> state : law.entrySet()) {
        List<Integer> apart = state.getKey();
        int from = apart.get(ends[link][0]);
        int to = apart.get(ends[link][1]);
        List<Integer> joined = apart.stream().map(part -> part == from ? to : part).toList();
        next.merge(relabel(apart, lastLink, link), state.getValue() * q[link], Double::sum);
        if (!joined.get(0).equals(joined.get(1))) {
          next.merge(
              relabel(joined, lastLink, link), state.getValue() * (1 - q[link]), Double::sum);
        }
      }
      law = next;
    }
    return law.values().stream().mapToDouble(p -> p).sum();
  }

  /** Labels each node with the first node that is joined to it and still has links to come. */
  private static List<Integer> relabel(List<Integer> parts, int[] lastLink, int link) {
    Map<Integer, Integer> first = new HashMap<>();
    return IntStream.range(0, parts.size())
        .mapToObj(
            node ->
                lastLink[node] > link ? first.computeIfAbsent(parts.get(node), p -> node) : node)
        .toList();
  }
}
