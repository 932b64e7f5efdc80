package org.longshot.internal.windows;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * For one h, what the steps after each node of a trail earned and reached: its <i>return</i>. Where
 * h is right, a node's return over its h is 1 on average.
 */
final class Returns {
  // The share of a state's value that is taken from its h, and not from the steps after it, grows
  // with the square of the change of ln h. So the look ahead is the longer, the less happens.
  private static final double FORESIGHT = 5;
  private static final double LEAST_OWN = 0.005;
  private static final double MOST_OWN = 0.1;

  /** Differences between states with less than this share of the usual h do not matter. */
  private static final double NEGLIGIBLE = 0.01;

  /** A return counts up to this multiple of its node's h. */
  static final double OUTLIER = 100;

  /** The nodes that are neither an end nor home. */
  final boolean[] goesOn;

  /** The nodes from whose states steps were taken. */
  final int[] sampled;

  final double[] logs;

  /** Of the sampled nodes: return over h. */
  final double[] ratios;

  private final Trail trail;
  private final int[] firstSteps;
  private final double usualSteps;
  private final double[] values;

  private final double[] sums;

  Returns(Trail trail, Home home) {
    this.trail = trail;
    goesOn = new boolean[trail.size];
    for (int node = 0; node < trail.size; node++) {
      goesOn[node] = trail.open(node, home);
    }
    sampled =
        IntStream.range(0, trail.size)
            .filter(node -> trail.copies[node] > 0 && !trail.stateless.get(node))
            .toArray();
    firstSteps =
        IntStream.range(0, trail.size)
            .filter(node -> trail.parent[node] != Trail.NONE && trail.usual.get(trail.parent[node]))
            .toArray();
    usualSteps = trail.usual.stream().mapToDouble(node -> Math.max(1, trail.copies[node])).sum();
    logs = new double[trail.size];
    ratios = new double[trail.size];
    values = new double[trail.size];
    sums = new double[trail.size];
  }

  /** What the step to a node earned and is expected to earn. */
  double worth(int node) {
    return trail.factor[node] * (trail.reward(node) + (goesOn[node] ? values[node] : 0));
  }

  /** Takes each node's score for its ln h, up to a top. */
  void take(double[] scores, double top) {
    for (int node = 0; node < logs.length; node++) {
      logs[node] = scores[node] < top ? scores[node] : top;
      values[node] = Math.exp(logs[node]);
    }
    // A state that is too low is not visited and so not corrected; one that is too high is.
    double least = NEGLIGIBLE * usual();
    double floor = Math.log(least);
    for (int node = 0; node < logs.length; node++) {
      if (values[node] < least) {
        logs[node] = floor;
        values[node] = least;
      }
    }
    compare(NEGLIGIBLE * usual());
  }

  /** The mean worth of the first step of a true run, or of an excursion. */
  private double usual() {
    double worth = 0;
    for (int node : firstSteps) {
      worth += worth(node);
    }
    return worth / usualSteps;
  }

  private void compare(double least) {
    Arrays.fill(sums, 0);
    for (int node = trail.size - 1; node >= 0; node--) {
      int from = trail.parent[node];
      double value = values[node];
      if (trail.copies[node] > 0) {
        double ahead = sums[node] / trail.copies[node];
        ratios[node] =
            (ahead > least ? ahead : least) / (values[node] < least ? least : values[node]);
        double change = from == Trail.NONE ? 0 : logs[node] - logs[from];
        double share = change * change / FORESIGHT;
        share = share < LEAST_OWN ? LEAST_OWN : share < MOST_OWN ? share : MOST_OWN;
        value += (1 - share) * (ahead - value);
      }
      if (from != Trail.NONE) {
        sums[from] += trail.factor[node] * (trail.reward(node) + (goesOn[node] ? value : 0));
      }
    }
  }
}
