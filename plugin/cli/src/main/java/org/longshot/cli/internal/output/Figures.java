package org.longshot.cli.internal.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.study.StudyResult;

/** Writes numbers, the same in every locale. */
public final class Figures {
  /** The factor from a decimal to a natural logarithm. */
  public static final double LN_10 = Math.log(10);

  private Figures() {}

  /**
   * The value of exp({@code log}) in full, as a JSON number that may lie beyond the range of a
   * double; null if it is infinite or undefined.
   */
  public static @Nullable String full(double log) {
    if (Double.isNaN(log) || log == Double.POSITIVE_INFINITY) {
      return null;
    }
    double value = Math.exp(log);
    if (Double.isInfinite(log) || (value >= Double.MIN_NORMAL && Double.isFinite(value))) {
      return Double.toString(value);
    }
    int exponent = (int) Math.floor(log / LN_10);
    return new BigDecimal(Math.exp(log - exponent * LN_10), new MathContext(12))
        .scaleByPowerOfTen(exponent)
        .toString();
  }

  /** A whole number in full, and any other to four digits. */
  public static String brief(double value) {
    if (Double.isNaN(value)) {
      return "-";
    }
    if (value == Math.rint(value) && Math.abs(value) < 1e12) {
      return Long.toString((long) value);
    }
    return (value < 0 ? "-" : "") + StudyResult.format(Math.log(Math.abs(value)));
  }

  /** A share in per cent. */
  public static String percent(double share) {
    if (!Double.isFinite(share)) {
      return "-";
    }
    if (share > 10) {
      return "over 1000 %";
    }
    return new BigDecimal(100 * share, new MathContext(share < 0.0995 ? 2 : 3))
            .stripTrailingZeros()
            .toPlainString()
        + " %";
  }

  /** A count with its thousands set apart. */
  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** A wall-clock time in its most telling unit. */
  public static String time(double seconds) {
    if (seconds < 100) {
      return String.format(Locale.ROOT, seconds < 1 ? "%.2f s" : "%.1f s", seconds);
    }
    if (seconds < 6000) {
      return Math.round(seconds / 60) + " min";
    }
    return seconds < 2e5
        ? Math.round(seconds / 3600) + " h"
        : Math.round(seconds / 86_400) + " days";
  }
}
