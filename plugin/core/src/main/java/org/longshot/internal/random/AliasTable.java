package org.longshot.internal.random;

import java.util.Arrays;

/**
 * Walker's alias method, for many weighted choices at once: one random word picks from any row in
 * constant time and without a branch.
 */
public final class AliasTable {
  private static final int WORD_BITS = 64;

  private final int columnBits;
  private final int cutBits;

  /** Two words a cell, which load side by side: its cut; its own label above that of its alias. */
  private final long[] cells;

  /** A table for so many rows of up to {@code width} outcomes. */
  public AliasTable(int rows, int width) {
    columnBits = columnBits(width);
    cutBits = WORD_BITS - 1 - columnBits;
    cells = new long[2 * rows << columnBits];
  }

  /** The table of one choice. */
  public static AliasTable of(double[] weights, int[] labels) {
    AliasTable table = new AliasTable(1, weights.length);
    table.fill(0, weights, labels);
    return table;
  }

  /** The binary logarithm of the cells that a row of this width takes. */
  public static int columnBits(int width) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(width - 1);
  }

  /** Makes a row give each label in proportion to its weight. Some weight must be positive. */
  public void fill(int row, double[] weights, int[] labels) {
    int columns = 1 << columnBits;
    double total = Arrays.stream(weights).sum();
    double[] height = new double[columns];
    int[] low = new int[columns];
    int[] high = new int[columns];
    int lows = 0;
    int highs = 0;
    int heaviest = 0;
    for (int i = 0; i < columns; i++) {
      height[i] = i < weights.length ? weights[i] / total * columns : 0;
      heaviest = height[i] > height[heaviest] ? i : heaviest;
      if (height[i] < 1) {
        low[lows++] = i;
      } else {
        high[highs++] = i;
      }
    }
    while (lows > 0) {
      int column = low[--lows];
      // Rounding can leave a column a hair short when no donor is left.
      int donor = highs > 0 ? high[highs - 1] : heaviest;
      set(row, column, height[column], labels[height[column] > 0 ? column : donor], labels[donor]);
      height[donor] -= 1 - height[column];
      if (highs > 0 && height[donor] < 1) {
        low[lows++] = high[--highs];
      }
    }
    for (int i = 0; i < highs; i++) {
      set(row, high[i], 1, labels[high[i]], labels[high[i]]);
    }
  }

  /** The label that 64 random bits choose from a row. */
  public int pick(int row, long bits) {
    int cell = 2 * ((row << columnBits) + (int) (bits >>> 1 >>> cutBits));
    long rest = bits << columnBits >>> columnBits + 1;
    return (int) (cells[cell + 1] >>> (rest - cells[cell] >> WORD_BITS - 1 & Integer.SIZE));
  }

  private void set(int row, int column, double share, int own, int alias) {
    int cell = 2 * ((row << columnBits) + column);
    cells[cell] = (long) Math.scalb(Math.max(share, 0), cutBits);
    cells[cell + 1] = (long) own << Integer.SIZE | Integer.toUnsignedLong(alias);
  }
}
