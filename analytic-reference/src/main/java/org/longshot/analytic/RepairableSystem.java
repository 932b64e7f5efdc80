package org.longshot.analytic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.longshot.analytic.MarkovChain.Transitions;

/**
 * Components that fail independently and are repaired in the order of their failures. All work at
 * time 0.
 *
 * <p>The chain has exponential times. With a repairer for each component, its steady-state
 * probabilities and its mean time between failures hold for any distributions with the same means.
 */
public final class RepairableSystem {
  private final List<Type> types;

  private record Type(int count, double failureRate, double repairRate) {}

  private RepairableSystem(List<Type> types) {
    this.types = types;
  }

  /** A system of {@code count} equal components. */
  public static RepairableSystem of(int count, double meanLifetime, double meanRepairTime) {
    return new RepairableSystem(List.of()).and(count, meanLifetime, meanRepairTime);
  }

  /** A copy with one more type of component. */
  public RepairableSystem and(int count, double meanLifetime, double meanRepairTime) {
    List<Type> more = new ArrayList<>(types);
    more.add(
        new Type(
            Require.between("the number of components", count, 1, 10_000),
            1 / Require.positive("the mean lifetime", meanLifetime),
            1 / Require.positive("the mean repair time", meanRepairTime)));
    return new RepairableSystem(more);
  }

  /** The chain with a repairer for each component. A state holds the failed ones of each type. */
  public MarkovChain chain() {
    return chain(components());
  }

  /**
   * The chain with shared repairers. A state begins with the failed components of each type; the
   * order of those that wait follows.
   */
  public MarkovChain chain(int repairers) {
    int crew = Math.min(Require.atLeast("the number of repairers", repairers, 1), components());
    int places = types.size() == 1 ? 0 : components() - crew;
    double product = types.stream().mapToDouble(t -> t.count + 1).reduce(1, (a, b) -> a * b);
    Require.states(product, MarkovChain.MAX_STATES);
    if (places > 0) {
      Require.states(countFullyBusyStates(crew), MarkovChain.MAX_STATES);
    }
    return MarkovChain.explore(
        new int[types.size() + places], (state, out) -> from(state, crew, out));
  }

  /** The rate of component failures in a state of the chain. */
  public double failureRate(int[] state) {
    double rate = 0;
    for (int i = 0; i < types.size(); i++) {
      rate += (types.get(i).count - state[i]) * types.get(i).failureRate;
    }
    return rate;
  }

  /** A waiting place holds the number of a type plus 1, or 0 if it is free. */
  private void from(int[] state, int crew, Transitions out) {
    int head = types.size();
    boolean ordered = state.length > head;
    int failed = Arrays.stream(state, 0, head).sum();
    for (int i = 0; i < head; i++) {
      Type type = types.get(i);
      if (state[i] < type.count) {
        int[] next = state.clone();
        next[i]++;
        if (ordered && failed >= crew) {
          next[head + failed - crew] = i + 1;
        }
        out.add((type.count - state[i]) * type.failureRate, next);
      }
      int inRepair = ordered ? state[i] : Math.min(state[i], crew);
      for (int place = head; place < state.length; place++) {
        inRepair -= state[place] == i + 1 ? 1 : 0;
      }
      int[] next = state.clone();
      next[i]--;
      if (ordered) {
        System.arraycopy(state, head + 1, next, head, state.length - head - 1);
        next[state.length - 1] = 0;
      }
      out.add(inRepair * type.repairRate, next);
    }
  }

  /** {@code ways[r][w]} counts the states with r components in repair and w in line. */
  private double countFullyBusyStates(int crew) {
    double[][] ways = new double[crew + 1][components() - crew + 1];
    ways[0][0] = 1;
    for (Type type : types) {
      double[][] more = new double[ways.length][ways[0].length];
      for (int r = 0; r < ways.length; r++) {
        for (int w = 0; w < ways[r].length; w++) {
          if (ways[r][w] > 0) {
            addType(type.count, r, w, ways[r][w], more);
          }
        }
      }
      ways = more;
    }
    return Arrays.stream(ways[crew]).sum();
  }

  private static void addType(int count, int r, int w, double ways, double[][] more) {
    for (int waiting = 0; waiting <= count && w + waiting < more[0].length; waiting++) {
      double orders = CombinatoricsUtils.binomialCoefficientDouble(w + waiting, waiting);
      for (int busy = 0; busy + waiting <= count && r + busy < more.length; busy++) {
        more[r + busy][w + waiting] += ways * orders;
      }
    }
  }

  private int components() {
    return types.stream().mapToInt(Type::count).sum();
  }
}
