package org.longshot.internal.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Equation (23) of Villén-Altamirano and Villén-Altamirano, "The rare event simulation method
 * RESTART: efficiency analysis and guidelines for its application": w_i = min(1, α_i · ln(ρ / ρ*_i)
 * / ln ρ). Like the paper it follows only the shortest routes to the target. Since α_i grows
 * without bound as fewer customers of a queue get there, the 1 gives way to a ceiling of our own.
 */
public final class JacksonWeights {
  /** The paper counts the outside arrivals up to this distance from the target. */
  private static final int PUBLISHED_DISTANCE = 2;

  private static final int MOST_SWEEPS = 2_000;
  private static final double SETTLED = 1e-7;

  private final double[] outside;
  private final double[][] routing;
  private final double[] flows;
  private final double[] service;

  /** Takes, for each queue, γ, its row of routing probabilities, λ and μ. */
  public JacksonWeights(double[] outside, double[][] routing, double[] flows, double[] service) {
    this.outside = outside;
    this.routing = routing;
    this.flows = flows;
    this.service = service;
  }

  /** The weights for a target whose load is between 0 and 1; as published, as far as that goes. */
  public double[] towards(int target) {
    return weights(target, PUBLISHED_DISTANCE);
  }

  /** The same with the ceiling on every queue. */
  public double[] cappedTowards(int target) {
    return weights(target, 0);
  }

  private double[] weights(int target, int uncappedDistance) {
    List<int[]> layers = layers(target);
    double[] reach = reach(layers, layers.size() - 1, -1);
    double[] ceilings = ceilings(target);
    double[] weights = new double[flows.length];
    weights[target] = 1;
    for (int distance = 1; distance < layers.size(); distance++) {
      for (int queue : layers.get(distance)) {
        double[] past = reach(layers, Math.max(distance, PUBLISHED_DISTANCE), queue);
        double bypass = MathArrays.linearCombination(outside, past);
        double alpha = 1 + bypass / (service[queue] * reach[queue]);
        double rise = Math.log1p(surplus(layers, distance, queue) / flows[target]);
        double most = distance > uncappedDistance ? ceilings[queue] : 1;
        weights[queue] =
            rise > 0 ? Math.min(most, alpha * rise / Math.log(service[target] / flows[target])) : 0;
      }
    }
    return weights;
  }

  /**
   * The most that a customer can be worth at each queue, as a share of one at the target. If one
   * there multiplies the chance of the event by z = 1 / ρ, one at queue i multiplies it by the mean
   * of z over where it goes next, and by no more than 1 / ρ_i, the odds against its being there.
   */
  private double[] ceilings(int target) {
    // Each z is kept less 1, which is its value for a customer who leaves.
    double[] gain = new double[flows.length];
    gain[target] = service[target] / flows[target] - 1;
    boolean rising = true;
    for (int sweep = 0; rising && sweep < MOST_SWEEPS; sweep++) {
      rising = false;
      for (int queue = gain.length - 1; queue >= 0; queue--) {
        double next = 0;
        for (int to = 0; to < gain.length; to++) {
          next += routing[queue][to] * gain[to];
        }
        next = Math.min(next, service[queue] / flows[queue] - 1);
        if (queue != target && next > gain[queue]) {
          rising |= next > gain[queue] + SETTLED * gain[target];
          gain[queue] = next;
        }
      }
    }
    return Arrays.stream(gain).map(each -> Math.log1p(each) / Math.log1p(gain[target])).toArray();
  }

  /** The queues at each distance from the target. */
  private List<int[]> layers(int target) {
    List<int[]> layers = new ArrayList<>();
    BitSet placed = new BitSet();
    for (int[] layer = {target}; layer.length > 0; ) {
      int[] nearer = layer;
      layers.add(nearer);
      Arrays.stream(nearer).forEach(placed::set);
      layer =
          IntStream.range(0, flows.length)
              .filter(i -> !placed.get(i) && Arrays.stream(nearer).anyMatch(j -> routing[i][j] > 0))
              .toArray();
    }
    return layers;
  }

  /** For the queues up to a distance, the chance of a shortest route that avoids one queue. */
  private double[] reach(List<int[]> layers, int farthest, int avoided) {
    double[] reach = new double[flows.length];
    reach[layers.get(0)[0]] = 1;
    for (int distance = 1; distance <= farthest && distance < layers.size(); distance++) {
      for (int from : layers.get(distance)) {
        for (int to : layers.get(distance - 1)) {
          reach[from] += from == avoided ? 0 : routing[from][to] * reach[to];
        }
      }
    }
    return reach;
  }

  /** The extra rate into the target while a queue is busy, capped by each server on the way. */
  private double surplus(List<int[]> layers, int distance, int queue) {
    double[] extra = new double[flows.length];
    extra[queue] = Double.POSITIVE_INFINITY;
    for (int layer = distance; layer > 0; layer--) {
      for (int from : layers.get(layer)) {
        double passed = Math.min(extra[from], service[from] - flows[from]);
        for (int to = 0; passed > 0 && to < layers.get(layer - 1).length; to++) {
          int next = layers.get(layer - 1)[to];
          extra[next] += passed * routing[from][next];
        }
      }
    }
    return extra[layers.get(0)[0]];
  }
}
