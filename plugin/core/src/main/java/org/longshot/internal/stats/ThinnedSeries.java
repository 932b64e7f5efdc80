package org.longshot.internal.stats;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** Samples of one quantity along a run. It is thinned as the run grows, so its size is fixed. */
public final class ThinnedSeries {
  /** How many samples fit. */
  public static final int CAPACITY = 1024;

  /** The longest {@link #memory}, in samples, that a full series can be trusted to show. */
  public static final double LONGEST_MEMORY = 12;

  /** How many memories a {@link #warmUp} lasts at least. */
  public static final double MEMORIES_IN_WARM_UP = 8;

  private static final double APPROACHES_IN_WARM_UP = 3;
  private static final int SEGMENTS = 8;

  private final double[] samples = new double[CAPACITY];
  private int size;
  private boolean rose;
  private boolean fell;
  private boolean whole = true;
  private boolean finite = true;
  private double previous = Double.NaN;

  /** Appends a sample. */
  public void add(double value) {
    rose |= value > previous;
    fell |= value < previous;
    whole &= value == Math.rint(value);
    finite &= Double.isFinite(value);
    previous = value;
    samples[size++] = value;
  }

  /** Says that the next sample belongs to a new run. */
  public void interrupt() {
    previous = Double.NaN;
  }

  /** Drops every other sample. */
  public void thin() {
    size /= 2;
    for (int i = 0; i < size; i++) {
      samples[i] = samples[2 * i + 1];
    }
  }

  /** Whether it has moved both up and down within a run. */
  public boolean fluctuates() {
    return finite && rose && fell;
  }

  /** Whether all samples were whole numbers. */
  public boolean whole() {
    return whole;
  }

  /** Whether the samples differ. */
  public boolean varies() {
    return finite && Arrays.stream(samples, 0, size).anyMatch(value -> value != samples[0]);
  }

  /** A copy of the samples. */
  public double[] samples() {
    return Arrays.copyOf(samples, size);
  }

  /** The distance from the first sample to the last. */
  public double travel() {
    return Math.abs(samples[size - 1] - samples[0]);
  }

  /** Whether the means of eight successive parts all move the same way. */
  public boolean drifts() {
    int length = size / SEGMENTS;
    int direction = 0;
    for (int part = 1; part < SEGMENTS; part++) {
      double later = StatUtils.mean(samples, part * length, length);
      direction += Double.compare(later, StatUtils.mean(samples, (part - 1) * length, length));
    }
    return Math.abs(direction) == SEGMENTS - 1;
  }

  /**
   * The integrated autocorrelation time 1 + 2Σρ_k of the last three quarters, in samples. The sum
   * ends before the first pair of lags whose sum is not positive (Geyer, "Practical Markov Chain
   * Monte Carlo"), or once it passes {@link #LONGEST_MEMORY}.
   */
  public double memory() {
    int from = size / 4;
    double mean = StatUtils.mean(samples, from, size - from);
    double variance = covariance(from, mean, 0);
    if (!(variance > 1e-24 * mean * mean)) {
      return 0;
    }
    double time = -1;
    for (int lag = 0; time <= LONGEST_MEMORY && lag < size / 4; lag += 2) {
      double pair = (covariance(from, mean, lag) + covariance(from, mean, lag + 1)) / variance;
      if (pair <= 0) {
        break;
      }
      time += 2 * pair;
    }
    return Math.max(0, time);
  }

  /** How many samples pass before it first comes within a standard deviation of its later mean. */
  public int approach() {
    int from = size / 2;
    double mean = StatUtils.mean(samples, from, size - from);
    double reach = Math.sqrt(covariance(from, mean, 0)) + 1e-12 * Math.abs(mean);
    double side = Math.signum(samples[0] - mean);
    int index = 0;
    while (index < size && side * (samples[index] - mean) > reach) {
      index++;
    }
    return index;
  }

  /** The samples after which it has forgotten its start. */
  public double warmUp() {
    return Math.max(MEMORIES_IN_WARM_UP * memory(), APPROACHES_IN_WARM_UP * approach());
  }

  private double covariance(int from, double mean, int lag) {
    double sum = 0;
    for (int i = from + lag; i < size; i++) {
      sum += (samples[i] - mean) * (samples[i - lag] - mean);
    }
    return sum / (size - from);
  }
}
