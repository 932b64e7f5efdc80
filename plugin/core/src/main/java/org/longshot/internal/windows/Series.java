package org.longshot.internal.windows;

import java.util.Arrays;

/** The means of a quantity over equal stretches of a run, and how slowly they change. */
final class Series {
  private static final int SLOTS = 4096;
  private static final int LEAST_BATCHES = 64;

  /** Neighbouring means that are correlated less, or within four standard errors, are unrelated. */
  private static final double RELATED = 0.3;

  /** A period must have this many times the power of the frequencies around it. */
  private static final double LINE = 25;

  private static final int MOST_CYCLES = 128;

  private final double[] sums = new double[SLOTS];
  private int full;
  private long width = 1;
  private long filled;
  private double latest = Double.NaN;
  private double logChanges;
  private int changes;

  /** The geometric mean of the first changes from one step to the next; infinite if none. */
  double stride() {
    return changes == 0 ? Double.POSITIVE_INFINITY : Math.exp(logChanges / changes);
  }

  void add(double value) {
    if (changes < SLOTS && Math.abs(value - latest) > 0) {
      logChanges += Math.log(Math.abs(value - latest));
      changes++;
    }
    latest = value;
    sums[full] += value;
    if (++filled == width) {
      filled = 0;
      if (++full == SLOTS) {
        for (int i = 0; i < SLOTS; i++) {
          sums[i] = i < SLOTS / 2 ? sums[2 * i] + sums[2 * i + 1] : 0;
        }
        full = SLOTS / 2;
        width *= 2;
      }
    }
  }

  /**
   * The steps over which the quantity forgets its past; infinite if the run is too short to say.
   */
  double memory() {
    double memory = Double.POSITIVE_INFINITY;
    for (double size = (double) full / LEAST_BATCHES; size >= 1; size /= Math.sqrt(2)) {
      double[] means = batches((int) size);
      if (correlation(means) > Math.max(RELATED, 4 / Math.sqrt(means.length))) {
        break;
      }
      memory = (double) ((int) size * width);
    }
    return memory;
  }

  /** The longest period with which the quantity swings, in steps; 0 if there is none. */
  double period() {
    int size = Math.max(1, full / (4 * MOST_CYCLES));
    double[] means = batches(size);
    double[] powers = new double[Math.min(MOST_CYCLES, means.length / 2)];
    for (int cycles = 1; cycles < powers.length; cycles++) {
      double real = 0;
      double imaginary = 0;
      for (int i = 0; i < means.length; i++) {
        double phase = 2 * Math.PI * i / means.length;
        double tapered = means[i] * (1 - Math.cos(phase));
        real += tapered * Math.cos(cycles * phase);
        imaginary += tapered * Math.sin(cycles * phase);
      }
      powers[cycles] = real * real + imaginary * imaginary;
    }
    for (int cycles = 2; cycles < powers.length / 2; cycles++) {
      double[] around = Arrays.copyOfRange(powers, 1, Math.min(powers.length, 2 * cycles + 12));
      Arrays.sort(around);
      if (powers[cycles] > LINE * around[around.length / 2]
          && powers[cycles] >= powers[cycles + 1]) {
        return (double) means.length * size * width / cycles;
      }
    }
    return 0;
  }

  /** The sums over so many slots each, less their mean. */
  private double[] batches(int size) {
    double[] means = new double[full / size];
    Arrays.setAll(means, i -> Arrays.stream(sums, i * size, (i + 1) * size).sum());
    double mean = Arrays.stream(means).average().orElse(0);
    Arrays.setAll(
        means, i -> Math.abs(means[i] - mean) <= 1e-9 * Math.abs(mean) ? 0 : means[i] - mean);
    return means;
  }

  private static double correlation(double[] centred) {
    double products = 0;
    double squares = 0;
    for (int i = 0; i < centred.length; i++) {
      squares += centred[i] * centred[i];
      products += i == 0 ? 0 : centred[i] * centred[i - 1];
    }
    return squares > 0 ? products / squares : 0;
  }
}
