package org.longshot.lre;

import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/**
 * Finds the k-th smallest of a sequence exactly, in memory that does not grow with it. Each pass
 * counts the values by the next 16 bits of their sort keys, and so fixes those bits of the answer.
 */
final class OrderStatistics {
  private static final int BITS = 16;
  private static final int DIGITS = 1 << BITS;

  private OrderStatistics() {}

  /** The values at the given ranks, which count from 1. */
  static double[] at(Supplier<DoubleStream> samples, long... ranks) {
    long[] left = ranks.clone();
    long[] keys = new long[ranks.length];
    for (int low = Long.SIZE - BITS; low >= 0; low -= BITS) {
      int shift = low;
      long known = -1L << shift << BITS;
      long[][] counts = new long[ranks.length][DIGITS];
      samples
          .get()
          .forEachOrdered(
              value -> {
                long key = key(value);
                for (int i = 0; i < keys.length; i++) {
                  if ((key & known) == keys[i]) {
                    counts[i][(int) (key >>> shift) & (DIGITS - 1)]++;
                  }
                }
              });
      for (int i = 0; i < keys.length; i++) {
        int digit = 0;
        for (; left[i] > counts[i][digit]; digit++) {
          left[i] -= counts[i][digit];
        }
        keys[i] |= (long) digit << shift;
      }
    }
    double[] values = new double[keys.length];
    for (int i = 0; i < keys.length; i++) {
      values[i] = Double.longBitsToDouble(keys[i] < 0 ? keys[i] ^ Long.MIN_VALUE : ~keys[i]);
    }
    return values;
  }

  /** Bits whose order without a sign is that of the values. */
  private static long key(double value) {
    long bits = Double.doubleToLongBits(value + 0.0);
    return bits < 0 ? ~bits : bits ^ Long.MIN_VALUE;
  }
}
