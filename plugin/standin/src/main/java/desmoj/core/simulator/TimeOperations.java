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
    return new TimeInstant(time.getTimeInEpsilon() - span.getTimeInEpsilon(), epsilon);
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
    return (double) a.getTimeInEpsilon() / b.getTimeInEpsilon();
  }

  public static TimeSpan divide(TimeSpan span, double divisor) {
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

  static long ticks(double amount, TimeUnit unit) {
    return (long) (amount * epsilon.convert(1, unit));
  }

  static double amount(long ticks, TimeUnit unit) {
    return ticks / ticksPer(unit);
  }

  static String format(long ticks) {
    return BigDecimal.valueOf(amount(ticks, referenceUnit))
        .setScale(4, RoundingMode.DOWN)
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

  private static double ticksPer(TimeUnit unit) {
    return (double) unit.toNanos(1) / epsilon.toNanos(1);
  }

  private static long sum(long a, long b) {
    if (a > Long.MAX_VALUE - b) {
      throw outOfRange("the clock overflows");
    }
    return a + b;
  }
}
