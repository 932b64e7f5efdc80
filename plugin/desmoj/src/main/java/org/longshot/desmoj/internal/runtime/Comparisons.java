package org.longshot.desmoj.internal.runtime;

import org.longshot.internal.sim.Probeable.Tap;

/** Shows the tap the comparisons in a method that draws, which say where its rare cases lie. */
public final class Comparisons {
  private Comparisons() {}

  /** Called before two ints are compared. */
  public static void ints(int a, int b, int site) {
    note((double) a - b, site);
  }

  /** Replaces the comparison of two longs. */
  public static int longs(long a, long b, int site) {
    note((double) a - (double) b, site);
    return Long.compare(a, b);
  }

  /** Replaces the comparison of two doubles, which gives {@code unordered} for a NaN. */
  public static int doubles(double a, double b, int unordered, int site) {
    note(a - b, site);
    if (a == b) {
      return 0;
    }
    return a > b ? 1 : a < b ? -1 : unordered;
  }

  private static void note(double difference, int site) {
    Tap tap = Draws.tap;
    if (tap != null) {
      tap.compared(site, difference);
    }
  }
}
