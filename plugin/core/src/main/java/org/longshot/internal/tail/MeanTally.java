package org.longshot.internal.tail;

/** The mean of values of either sign, from independent groups of them. */
public final class MeanTally {
  /** The length of {@link #state}. */
  public static final int STATE_LENGTH = 6;

  private double groups;
  private double sums;
  private double sizes;
  private double sumSquares;
  private double products;
  private double sizeSquares;

  /** Adds a group by the sum of its values and their number or weight. */
  public void add(double sum, double size) {
    groups++;
    sums += sum;
    sizes += size;
    sumSquares += sum * sum;
    products += sum * size;
    sizeSquares += size * size;
  }

  /** Σ sum / Σ size. */
  public double mean() {
    return sums / sizes;
  }

  /** √(g / (g − 1) · Σ (sum − mean · size)²) / Σ size, for g groups. */
  public double standardError() {
    double squares = sumSquares - 2 * mean() * products + mean() * mean() * sizeSquares;
    return Math.sqrt(Math.max(0, squares) * groups / (groups - 1)) / sizes;
  }

  /** All that this tally remembers. */
  public double[] state() {
    return new double[] {groups, sums, sizes, sumSquares, products, sizeSquares};
  }

  /** Takes over a {@link #state} that begins at {@code offset}. */
  public void load(double[] state, int offset) {
    groups = state[offset];
    sums = state[offset + 1];
    sizes = state[offset + 2];
    sumSquares = state[offset + 3];
    products = state[offset + 4];
    sizeSquares = state[offset + 5];
  }
}
