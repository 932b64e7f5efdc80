package org.longshot.lre;

import java.util.Arrays;
import org.longshot.internal.tail.Grid;

/** Holds the first observations until they show where the levels should lie. */
final class FirstObservations {
  private static final int LENGTH = 4096;
  private static final int CHOSEN_LEVELS = 2000;
  private static final int LEVELS_IN_SPREAD = 25;
  private static final int WIDEST_UNIT_SPREAD = 250;

  private final double givenStep;
  private double[] values = {};
  private int size;

  /** How many times the first value came before any other: a long quiet start shows no scale. */
  private long repeats;

  /** Takes the user's step, or NaN. */
  FirstObservations(double givenStep) {
    this.givenStep = givenStep;
  }

  /** Keeps a value, and says whether there are enough. */
  boolean add(double value) {
    if (size == 1 && value == values[0]) {
      repeats++;
      return false;
    }
    if (size == 0) {
      values = new double[LENGTH];
    }
    values[size++] = value;
    return size == LENGTH;
  }

  /** Chooses the levels and counts what was kept. */
  Batches replay() {
    Batches batches = new Batches(grid(), true);
    for (long i = 0; i < repeats; i++) {
      batches.add(values[0]);
    }
    for (int i = 0; i < size; i++) {
      batches.add(values[i]);
    }
    return batches;
  }

  private Grid grid() {
    double[] sorted = Arrays.copyOf(values, size);
    Arrays.sort(sorted);
    // Leaving out the extremes keeps one outlier from making the grid coarse.
    double low = sorted[size / 100];
    double spread = sorted[size - 1 - size / 100] - low;
    if (spread == 0) {
      spread = sorted[size - 1] - sorted[0];
    }
    boolean whole = Arrays.stream(sorted).allMatch(value -> value == Math.rint(value));
    double step = givenStep;
    if (Double.isNaN(step)) {
      double fitting = Math.max(spread / LEVELS_IN_SPREAD, 8 * Math.ulp(low));
      step =
          whole && spread <= WIDEST_UNIT_SPREAD && fitting <= WIDEST_UNIT_SPREAD
              ? 1
              : Grid.roundStep(Math.min(Math.max(1e-300, fitting), 1e300));
    }
    int count = Double.isNaN(givenStep) ? CHOSEN_LEVELS : Grid.MAX_LEVELS;
    long first = (long) Math.floor(low / step) - count / 8;
    return Grid.of(0, step, first, first + count - 1);
  }
}
