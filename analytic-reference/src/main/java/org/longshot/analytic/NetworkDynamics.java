package org.longshot.analytic;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.longshot.analytic.Distribution.Phases;
import org.longshot.analytic.MarkovChain.Transitions;
import org.longshot.analytic.Network.Node;

/**
 * The transitions of a network with phase-type times. A state holds the customers at each node,
 * then the phase of each arrival stream that has several, then for each node with several service
 * phases the number of servers in each.
 */
final class NetworkDynamics {
  private final List<Node> nodes;
  private final int population;
  private final int[] gapAt;
  private final int[] serviceAt;
  private final int width;

  NetworkDynamics(List<Node> nodes, int population) {
    this.nodes = nodes;
    gapAt = new int[nodes.size()];
    serviceAt = new int[nodes.size()];
    int next = nodes.size();
    for (int i = 0; i < nodes.size(); i++) {
      gapAt[i] = gapPhases(nodes.get(i)) > 1 ? next++ : -1;
    }
    for (int i = 0; i < nodes.size(); i++) {
      int phases = nodes.get(i).service.phases().count();
      serviceAt[i] = phases > 1 ? next : -1;
      next += phases > 1 ? phases : 0;
    }
    width = next;
    int initial = nodes.stream().mapToInt(node -> node.initial).sum();
    Require.between("the initial population", initial, 0, population);
    this.population = nodes.stream().allMatch(node -> node.gaps == null) ? initial : population;
  }

  static double arrivalRate(List<Node> nodes, int[] state) {
    double rate = 0;
    int next = nodes.size();
    for (Node node : nodes) {
      if (node.gaps != null) {
        Phases gaps = node.gaps.phases();
        int phase = gaps.count() > 1 ? state[next++] : 0;
        rate += gaps.endsAfter(phase) ? gaps.rates()[phase] : 0;
      }
    }
    return rate;
  }

  /** Times that begin in a random phase make the start random too, so it is a list of states. */
  MarkovChain explore() {
    Require.states(countStates(), MarkovChain.MAX_STATES);
    return MarkovChain.explore(out -> begin(0, new int[width], 1, out), width, this::from);
  }

  private void begin(int i, int[] state, double chance, Transitions out) {
    if (i == nodes.size()) {
      out.add(chance, state);
      return;
    }
    int[] filled = state.clone();
    filled[i] = nodes.get(i).initial;
    int busy = serviceAt[i] < 0 ? 0 : Math.min(filled[i], nodes.get(i).servers);
    beginGap(
        i,
        filled,
        chance,
        (p, s) -> beginServices(i, busy, s, p, (q, t) -> begin(i + 1, t, q, out)));
  }

  private void from(int[] state, Transitions out) {
    int total = 0;
    for (int i = 0; i < nodes.size(); i++) {
      total += state[i];
    }
    for (int i = 0; i < nodes.size(); i++) {
      arrivals(i, state, total < population, out);
      services(i, state, out);
    }
  }

  private void arrivals(int i, int[] state, boolean open, Transitions out) {
    Distribution law = nodes.get(i).gaps;
    if (law == null) {
      return;
    }
    int phase = gapAt[i] < 0 ? 0 : state[gapAt[i]];
    double rate = law.phases().rates()[phase];
    if (law.phases().endsAfter(phase)) {
      beginGap(i, state, rate, open ? (r, next) -> admit(i, next, r, out) : out);
    } else {
      out.add(rate, plus(state, gapAt[i], 1));
    }
  }

  private void services(int i, int[] state, Transitions out) {
    Node node = nodes.get(i);
    Phases phases = node.service.phases();
    for (int phase = 0; phase < phases.count(); phase++) {
      int busy = serviceAt[i] < 0 ? Math.min(state[i], node.servers) : state[serviceAt[i] + phase];
      if (busy == 0) {
        continue;
      }
      double rate = busy * phases.rates()[phase];
      int[] left = serviceAt[i] < 0 ? state : plus(state, serviceAt[i] + phase, -1);
      if (phases.endsAfter(phase)) {
        int waiting = state[i] > node.servers ? 1 : 0;
        beginServices(i, waiting, plus(left, i, -1), rate, (r, next) -> route(node, next, r, out));
      } else {
        out.add(rate, plus(left, serviceAt[i] + phase + 1, 1));
      }
    }
  }

  private void route(Node node, int[] state, double rate, Transitions out) {
    out.add(rate * node.leaving(), state);
    for (int j = 0; j < node.routes.length; j++) {
      if (node.routes[j] > 0) {
        admit(j, state, rate * node.routes[j], out);
      }
    }
  }

  private void admit(int i, int[] state, double rate, Transitions out) {
    Node node = nodes.get(i);
    if (state[i] == node.room) {
      out.add(rate, state);
    } else {
      beginServices(i, state[i] < node.servers ? 1 : 0, plus(state, i, 1), rate, out);
    }
  }

  private void beginGap(int i, int[] state, double rate, Transitions out) {
    Distribution law = nodes.get(i).gaps;
    if (law == null || gapAt[i] < 0) {
      out.add(rate, state);
      return;
    }
    double[] entry = law.phases().entry();
    for (int phase = 0; phase < entry.length; phase++) {
      if (entry[phase] > 0) {
        out.add(rate * entry[phase], plus(state, gapAt[i], phase - state[gapAt[i]]));
      }
    }
  }

  private void beginServices(int i, int count, int[] state, double rate, Transitions out) {
    if (count == 0 || serviceAt[i] < 0) {
      out.add(rate, state);
      return;
    }
    double[] entry = nodes.get(i).service.phases().entry();
    for (int phase = 0; phase < entry.length; phase++) {
      if (entry[phase] > 0) {
        beginServices(i, count - 1, plus(state, serviceAt[i] + phase, 1), rate * entry[phase], out);
      }
    }
  }

  /** The ways to place at most the population, and to spread busy servers over their phases. */
  private double countStates() {
    double[] ways = {1};
    double gapStates = 1;
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      int most = Math.min(node.room, population);
      if (most == Network.UNLIMITED) {
        throw new IllegalArgumentException("node " + i + " needs a finite room to make a chain");
      }
      Require.states((most + 1.0) * ways.length / 2, MarkovChain.MAX_STATES);
      int phases = node.service.phases().count();
      double[] more = new double[Math.min(ways.length - 1 + most, population) + 1];
      for (int n = 0; n <= most; n++) {
        int busy = Math.min(n, node.servers);
        double spreads = CombinatoricsUtils.binomialCoefficientDouble(busy + phases - 1, busy);
        for (int others = 0; others < ways.length && others + n < more.length; others++) {
          more[others + n] += ways[others] * spreads;
        }
      }
      ways = more;
      gapStates *= gapPhases(node);
    }
    return gapStates * Arrays.stream(ways).sum();
  }

  private static int gapPhases(Node node) {
    return node.gaps == null ? 1 : node.gaps.phases().count();
  }

  private static int[] plus(int[] state, int place, int change) {
    int[] next = state.clone();
    next[place] += change;
    return next;
  }
}
