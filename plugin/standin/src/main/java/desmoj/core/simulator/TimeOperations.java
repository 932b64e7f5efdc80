package desmoj.core.simulator;

import desmoj.core.exception.SimAbortedException;
import desmoj.core.report.ErrorMessage;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.concurrent.TimeUnit;

/** Arithmetic on times, which are whole numbers of the unit epsilon. */
public final class TimeOperations {
  // Static because DESMO-J's API makes them so: new TimeSpan(1.5) names no experiment.
  private static TimeUnit epsilon = TimeUnit.MICROSECONDS;
  private static TimeUnit referenceUnit = TimeUnit.SECONDS;

  // Times are printed in the units that held when the latest experiment was made.
  private static TimeUnit shownEpsilon = epsilon;
  private static TimeUnit shownUnit = referenceUnit;

  private TimeOperations() {}

  public static TimeSpan add(TimeSpan a, TimeSpan b) {
    return span(sum(a.getTimeInEpsilon(), b.getTimeInEpsilon()));
  }

  public static TimeInstant add(TimeSpan span, TimeInstant time) {
    return add(time, span);
  }

  public static TimeInstant add(TimeInstant time, TimeSpan span) {
    return new TimeInstant(sum(time.getTimeInEpsilon(), span.getTimeInEpsilon()), epsilon);
  }

  public static TimeInstant subtract(TimeInstant time, TimeSpan span) {
    long ticks = time.getTimeInEpsilon();
    if (ticks > 0 && ticks < span.getTimeInEpsilon()) {
      throw outOfRange("a subtraction leads to before time 0");
    }
    return new TimeInstant(ticks - span.getTimeInEpsilon(), epsilon);
  }

  public static TimeSpan diff(TimeSpan a, TimeSpan b) {
    return span(Math.abs(a.getTimeInEpsilon() - b.getTimeInEpsilon()));
  }

  public static TimeSpan diff(TimeInstant a, TimeInstant b) {
    return span(Math.abs(a.getTimeInEpsilon() - b.getTimeInEpsilon()));
  }

  public static TimeSpan multiply(TimeSpan span, double factor) {
    return span((long) (span.getTimeInEpsilon() * factor));
  }

  public static TimeSpan multiply(double factor, TimeSpan span) {
    return multiply(span, factor);
  }

  public static double divide(TimeSpan a, TimeSpan b) {
    if (b.isZero()) {
      throw outOfRange("a divisor is zero");
    }
    return (double) a.getTimeInEpsilon() / b.getTimeInEpsilon();
  }

  public static TimeSpan divide(TimeSpan span, double divisor) {
    if (divisor <= 0) {
      throw outOfRange("a divisor is not above zero");
    }
    return span((long) (span.getTimeInEpsilon() / divisor));
  }

  public static TimeUnit getEpsilon() {
    return epsilon;
  }

  public static TimeSpan getEpsilonSpan() {
    return span(1);
  }

  public static TimeUnit getReferenceUnit() {
    return referenceUnit;
  }

  static void setEpsilon(TimeUnit unit) {
    epsilon = unit;
  }

  static void setReferenceUnit(TimeUnit unit) {
    referenceUnit = unit;
  }

  static TimeSpan span(long ticks) {
    return new TimeSpan(ticks, epsilon);
  }

  static void showInPresentUnits() {
    shownEpsilon = epsilon;
    shownUnit = referenceUnit;
  }

  static long ticks(long amount, TimeUnit unit) {
    if (unit == null) {
      throw outOfRange("its unit is null");
    }
    return epsilon.convert(amount, unit);
  }

  static long ticks(double amount, TimeUnit unit) {
    return (long) (amount * ticks(1, unit));
  }

  /** As in DESMO-J, no finite number in a unit that is finer than epsilon. */
  static double amount(long ticks, TimeUnit unit) {
    return (double) ticks / ticks(1, unit);
  }

  /** Rounds half up, and below zero towards zero. */
  static long rounded(long ticks, TimeUnit unit) {
    long perUnit = ticks(1, unit);
    return unit.convert(ticks, epsilon) + (perUnit > 1 && ticks % perUnit >= perUnit / 2 ? 1 : 0);
  }

  static String format(long ticks) {
    long perUnit = shownEpsilon.convert(1, shownUnit);
    return perUnit <= 1
        ? Long.toString(shownUnit.convert(ticks, shownEpsilon))
        : BigDecimal.valueOf(ticks)
            .divide(BigDecimal.valueOf(perUnit), 4, RoundingMode.DOWN)
            .toPlainString();
  }

  static SimAbortedException outOfRange(String reason) {
    return new SimAbortedException(
        new ErrorMessage(
            null,
            "A time is out of range: " + reason + ".",
            "TimeOperations",
            reason,
            "Keep delays at or above zero, and choose a coarser epsilon for a long run.",
            null));
  }

  private static long sum(long a, long b) {
    if (a > Long.MAX_VALUE - b) {
      throw outOfRange("the clock overflows");
    }
    return a + b;
  }
}
