package org.longshot.internal.network;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.longshot.internal.expr.Expression.Name;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Simulation;

/**
 * Measures, for each node, the ρ with which P(Q ≥ n) falls like ρ^n: the effective load of section
 * 6.2 in Villén-Altamirano and Villén-Altamirano, "The rare event simulation method RESTART:
 * efficiency analysis and guidelines for its application".
 */
final class EffectiveLoads {
  private static final int EVENTS = 200_000;
  private static final int EVENTS_PER_NODE = 2_000;
  private static final int LONGEST_COUNTED = 512;
  private static final int LEAST_SIGHTINGS = 300;

  private EffectiveLoads() {}

  /** The loads seen in a pilot run; NaN for a node that it saw too little of. */
  static double[] measure(IndexedNetwork wiring, Simulation simulation, RandomStream random) {
    List<DoubleSupplier> lengths =
        wiring.network.names().stream().map(name -> simulation.observe(new Name(name))).toList();
    double[][] time = new double[wiring.nodes][LONGEST_COUNTED + 1];
    int[][] sightings = new int[wiring.nodes][LONGEST_COUNTED + 1];
    int[] seen = new int[wiring.nodes];
    int stride = 1 + wiring.nodes / 4;
    simulation.start(random);
    for (int event = 0; event < EVENTS + EVENTS_PER_NODE * wiring.nodes; event++) {
      boolean sampled = event % stride == 0;
      for (int node = 0; sampled && node < wiring.nodes; node++) {
        seen[node] = (int) Math.min(LONGEST_COUNTED, lengths.get(node).getAsDouble());
      }
      double before = simulation.time();
      if (!simulation.advance(Double.POSITIVE_INFINITY)) {
        break;
      }
      for (int node = 0; sampled && node < wiring.nodes; node++) {
        time[node][seen[node]] += simulation.time() - before;
        sightings[node][seen[node]]++;
      }
    }
    return IntStream.range(0, wiring.nodes)
        .mapToDouble(
            node ->
                decay(
                    time[node],
                    sightings[node],
                    wiring.servers[node],
                    Math.min(wiring.capacity[node], LONGEST_COUNTED - 1)))
        .toArray();
  }

  /**
   * Σ p(n + 1) / Σ p(n) over the highest lengths that were seen often enough with all servers busy.
   */
  private static double decay(double[] time, int[] sightings, int servers, int top) {
    double upper = 0;
    double lower = 0;
    int seen = 0;
    for (int length = top - 1; length >= servers; length--) {
      upper += time[length + 1];
      lower += time[length];
      seen += sightings[length + 1];
      if (seen >= LEAST_SIGHTINGS * (length - servers + 1)) {
        return upper / lower;
      }
    }
    return Double.NaN;
  }
}
