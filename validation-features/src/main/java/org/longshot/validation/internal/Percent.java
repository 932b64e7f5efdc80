package org.longshot.validation.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Prints fractions for people. */
public final class Percent {
  private Percent() {}

  /** 0.995 as "99.5 %". */
  public static String percent(double fraction) {
    if (!Double.isFinite(fraction)) {
      return Double.toString(fraction);
    }
    return new BigDecimal(100 * fraction, new MathContext(5)).stripTrailingZeros().toPlainString()
        + " %";
  }
}
