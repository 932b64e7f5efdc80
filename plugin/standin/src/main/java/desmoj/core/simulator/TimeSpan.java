package desmoj.core.simulator;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A length of simulated time, truncated to a whole number of epsilons. */
public final class TimeSpan implements Comparable<TimeSpan> {
  private final long ticks;

  public TimeSpan(long amount, TimeUnit unit) {
    ticks = TimeOperations.ticks(amount, unit);
    if (amount < 0 || ticks == Long.MAX_VALUE) {
      throw TimeOperations.outOfRange(amount < 0 ? "a span is negative" : "a span is too long");
    }
  }

  public TimeSpan(long amount) {
    this(amount, TimeOperations.getReferenceUnit());
  }

  public TimeSpan(double amount, TimeUnit unit) {
    this(TimeOperations.ticks(amount, unit), TimeOperations.getEpsilon());
  }

  public TimeSpan(double amount) {
    this(amount, TimeOperations.getReferenceUnit());
  }

  public long getTimeInEpsilon() {
    return ticks;
  }

  public long getTimeTruncated(TimeUnit unit) {
    return unit.convert(ticks, TimeOperations.getEpsilon());
  }

  public long getTimeTruncated() {
    return getTimeTruncated(TimeOperations.getReferenceUnit());
  }

  public long getTimeRounded(TimeUnit unit) {
    return TimeOperations.rounded(ticks, unit);
  }

  public long getTimeRounded() {
    return getTimeRounded(TimeOperations.getReferenceUnit());
  }

  public double getTimeAsDouble(TimeUnit unit) {
    return TimeOperations.amount(ticks, unit);
  }

  public double getTimeAsDouble() {
    return getTimeAsDouble(TimeOperations.getReferenceUnit());
  }

  public boolean isZero() {
    return ticks == 0;
  }

  public static boolean isLonger(TimeSpan a, TimeSpan b) {
    return a.ticks > b.ticks;
  }

  public static boolean isLongerOrEqual(TimeSpan a, TimeSpan b) {
    return a.ticks >= b.ticks;
  }

  public static boolean isShorter(TimeSpan a, TimeSpan b) {
    return a.ticks < b.ticks;
  }

  public static boolean isShorterOrEqual(TimeSpan a, TimeSpan b) {
    return a.ticks <= b.ticks;
  }

  public static boolean isEqual(TimeSpan a, TimeSpan b) {
    return a.ticks == b.ticks;
  }

  @Override
  public int compareTo(TimeSpan other) {
    return Long.compare(ticks, other.ticks);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TimeSpan span && span.ticks == ticks;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(ticks);
  }

  @Override
  public String toString() {
    return TimeOperations.format(ticks);
  }
}
