package org.longshot.internal.overflow;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Chooses the heuristic's ranges: first one range for all nodes, then each node's alone. Every
 * candidate is judged by an {@link BiasAudit} on the same paths, because its own runs would flatter
 * a range that is too short.
 */
final class RangeSearch {
  private static final int[] RANGES = {1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 13, 16, 20, 26, 34, 48, 64};

  private final JumpChain chain;
  private final BiasAudit audit;
  private final StateDependentHeuristic heuristic;
  private final Map<List<Integer>, Double> costs = new HashMap<>();

  RangeSearch(JumpChain chain, BiasAudit audit, StateDependentHeuristic heuristic) {
    this.chain = chain;
    this.audit = audit;
    this.heuristic = heuristic;
  }

  StateDependentHeuristic best() {
    int[] best = new int[chain.nodes()];
    for (int grade = 1;
        grade < RANGES.length && grade <= best[0] + JumpChainTuning.RANGE_FAILURES;
        grade++) {
      int[] even = new int[best.length];
      Arrays.fill(even, grade);
      best = cost(even) < cost(best) ? even : best;
    }
    for (int sweep = 0; sweep < JumpChainTuning.MOST_SWEEPS; sweep++) {
      for (int node = 0; node < best.length; node++) {
        best = descended(descended(best, node, 1), node, -1);
      }
    }
    return candidate(best);
  }

  /** Moves one node's range in one direction for as long as that lowers the cost. */
  private int[] descended(int[] from, int node, int direction) {
    int[] next = from.clone();
    next[node] += direction;
    boolean better = next[node] >= 0 && next[node] < RANGES.length && cost(next) < cost(from);
    return better ? descended(next, node, direction) : from;
  }

  private double cost(int[] grades) {
    StateDependentHeuristic rule = candidate(grades);
    return costs.computeIfAbsent(
        Arrays.stream(grades).boxed().toList(),
        unused -> rule.layers(chain).fits() ? audit.logMeanWeight(rule) : Double.POSITIVE_INFINITY);
  }

  private StateDependentHeuristic candidate(int[] grades) {
    return heuristic.withRanges(Arrays.stream(grades).map(grade -> RANGES[grade]).toArray());
  }
}
