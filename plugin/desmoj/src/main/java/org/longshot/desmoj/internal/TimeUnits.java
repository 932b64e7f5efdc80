package org.longshot.desmoj.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/**
 * DESMO-J's units of time as a model starts with them.
 *
 * @param reference the unit of all numbers that stand for times
 * @param epsilon the resolution of the clock
 */
public record TimeUnits(TimeUnit reference, TimeUnit epsilon) {
  private static final MathContext DIGITS = new MathContext(9);

  /** A unit as study files write it. */
  public static String name(TimeUnit unit) {
    return unit.name().toLowerCase(Locale.ROOT);
  }

  /** A time with its unit, such as "3.5 hours". */
  public String describe(double time) {
    return describeExactly(new BigDecimal(time, DIGITS).doubleValue());
  }

  /** The same with all its digits. */
  public String describeExactly(double time) {
    String unit = name(reference);
    return BigDecimal.valueOf(time).stripTrailingZeros().toPlainString()
        + " "
        + (time == 1 ? unit.substring(0, unit.length() - 1) : unit);
  }
}
