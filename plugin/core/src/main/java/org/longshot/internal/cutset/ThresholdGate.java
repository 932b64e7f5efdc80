package org.longshot.internal.cutset;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The distance to Σ weight · count ≥ level, found greedily: those counts grow first whose failures
 * cost least for their weight. It is 0 exactly when the condition holds.
 */
public final class ThresholdGate extends DistanceGate {
  private final long[] weights;
  private final long[][] spent;
  private final int[] cheapestFirst;
  private final boolean possible;
  private long missing;

  /**
   * Creates the gate.
   *
   * @param spent for each count, entry j is the total cost of its first j failures
   */
  public ThresholdGate(List<DistanceGate> counts, long[] weights, long level, long[][] spent) {
    super(counts);
    this.weights = weights.clone();
    this.spent = spent.clone();
    missing = level;
    cheapestFirst =
        IntStream.range(0, weights.length)
            .filter(i -> weights[i] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> (double) spent[i][1] / weights[i]))
            .mapToInt(i -> i)
            .toArray();
    possible =
        IntStream.of(cheapestFirst).mapToLong(i -> weights[i] * (spent[i].length - 1)).sum()
            >= level;
  }

  @Override
  protected void changed(int slot, long before, long after) {
    missing -= weights[slot] * (after - before);
  }

  @Override
  protected long compute() {
    if (!possible) {
      return NEVER;
    }
    long left = missing;
    long cost = 0;
    for (int i = 0; left > 0 && i < cheapestFirst.length; i++) {
      int slot = cheapestFirst[i];
      int from = (int) input(slot);
      int more = (int) Math.min(spent[slot].length - 1 - from, (left - 1) / weights[slot] + 1);
      cost += spent[slot][from + more] - spent[slot][from];
      left -= more * weights[slot];
    }
    // What is still missing takes the repair of components with a negative weight.
    return left > 0 ? cost + 1 : cost;
  }
}
