package org.longshot.internal.measure;

import java.util.Arrays;

/**
 * What one simulated path stands for among the paths of the model itself. It is kept as a
 * logarithm, and is the product of three parts:
 *
 * <ul>
 *   <li>1 / R for each {@link #split} into R trials that has not been taken back;
 *   <li>the settled factors: those of roulette, of resampling, and of earlier stretches of biased
 *       draws;
 *   <li>the likelihood ratio of the draws since then, which a pending delay may yet correct.
 * </ul>
 */
public final class PathWeight {
  private static final int SAVED = 4;

  /** At place i, the logarithm of the first part after i splits. */
  private double[] logShares = new double[16];

  private int splits;
  private double logSettled;
  private double logRatio;
  private double[] saved = new double[16 * SAVED];
  private int top;

  PathWeight() {}

  /** The logarithm of the weight. */
  public double log() {
    return logWith(logRatio);
  }

  /** The same, with another value for the logarithm of the open likelihood ratio. */
  public double logWith(double otherLogRatio) {
    return logShares[splits] + logSettled + otherLogRatio;
  }

  /** Shares the weight among exp({@code logTrials}) trials. */
  public void split(double logTrials) {
    if (++splits == logShares.length) {
      logShares = Arrays.copyOf(logShares, 2 * splits);
    }
    logShares[splits] = logShares[splits - 1] - logTrials;
  }

  /**
   * Takes the latest split back, for the one trial that outlives its siblings, as in RESTART. A
   * split that a saved weight holds must not be taken back.
   */
  public void rejoin() {
    splits--;
  }

  /** Multiplies the weight by exp({@code logFactor}), for good. */
  public void multiply(double logFactor) {
    logSettled += logFactor;
  }

  /** Multiplies the open likelihood ratio by exp({@code logFactor}). */
  public void bias(double logFactor) {
    logRatio += logFactor;
  }

  /** The logarithm of the open likelihood ratio. */
  public double logRatio() {
    return logRatio;
  }

  /** Settles the open likelihood ratio at exp({@code logFinal}), and opens a new one at 1. */
  public void settle(double logFinal) {
    logSettled += logFinal;
    logRatio = 0;
  }

  /** Makes the weight exp({@code log}), and forgets all splits and saves. */
  void reset(double log) {
    splits = 0;
    top = 0;
    logSettled = log;
    logRatio = 0;
  }

  /** Pushes the weight, with a flag of the caller's. */
  void save(boolean flag) {
    if (top == saved.length) {
      saved = Arrays.copyOf(saved, 2 * top);
    }
    saved[top] = splits;
    saved[top + 1] = logSettled;
    saved[top + 2] = logRatio;
    saved[top + 3] = flag ? 1 : 0;
    top += SAVED;
  }

  /** Returns to the weight on top of the stack, and gives its flag. */
  boolean restore() {
    int at = top - SAVED;
    splits = (int) saved[at];
    logSettled = saved[at + 1];
    logRatio = saved[at + 2];
    return saved[at + 3] != 0;
  }

  void discard() {
    top -= SAVED;
  }
}
