package org.longshot.internal.windows;

import java.util.Arrays;

/**
 * Limits how fast roulette may raise the weight of a path.
 *
 * <p>Where h is far too low, plain roulette ends nearly all paths. The pilots then never see their
 * mistake, and a block that does has a weight that no interval allows for. So a few paths go on
 * whatever h says: of those that had some weight k steps ago, a share of at least {@code SHARES[i]
 * × FADES[i]^(k − 1)} for each i. That costs at most half a step for each path that roulette ends.
 */
final class Reprieve {
  private static final double[] SHARES = {1 / 8.0, 1 / 128.0};
  private static final double[] FADES = {1 / 2.0, 31 / 32.0};

  /** The largest weights that the path may have now. */
  private final double[] limits = new double[SHARES.length];

  private boolean waived;

  /** Begins a path without a past. */
  void clear() {
    Arrays.fill(limits, Double.POSITIVE_INFINITY);
    waived = false;
  }

  /** Takes over the past of another path. */
  void copy(Reprieve other) {
    waived = false;
    System.arraycopy(other.limits, 0, limits, 0, limits.length);
  }

  /** Grants none in the next step, and begins without a past after it. */
  void waive() {
    waived = true;
  }

  /**
   * Takes in a step that has multiplied the weight by a factor, and returns the least chance of the
   * path to go on.
   */
  double step(double factor, double weight) {
    if (waived) {
      clear();
      return 0;
    }
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < limits.length; i++) {
      limits[i] = Math.min(limits[i] * factor / FADES[i], weight / SHARES[i]);
      least = Math.min(least, limits[i]);
    }
    return Math.min(1, weight / least);
  }
}
