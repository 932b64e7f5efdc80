package desmoj.core.simulator;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A point in simulated time, truncated to a whole number of epsilons. */
public final class TimeInstant implements Comparable<TimeInstant> {
  private final long ticks;

  public TimeInstant(long amount, TimeUnit unit) {
    ticks = TimeOperations.ticks(amount, unit);
    if (ticks == Long.MAX_VALUE) {
      throw TimeOperations.outOfRange("an instant is too late");
    }
  }

  public TimeInstant(long amount) {
    this(amount, TimeOperations.getReferenceUnit());
  }

  public TimeInstant(double amount, TimeUnit unit) {
    this(TimeOperations.ticks(amount, unit), TimeOperations.getEpsilon());
  }

  public TimeInstant(double amount) {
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

  public static boolean isBefore(TimeInstant a, TimeInstant b) {
    return a.ticks < b.ticks;
  }

  public static boolean isBeforeOrEqual(TimeInstant a, TimeInstant b) {
    return a.ticks <= b.ticks;
  }

  public static boolean isAfter(TimeInstant a, TimeInstant b) {
    return a.ticks > b.ticks;
  }

  public static boolean isAfterOrEqual(TimeInstant a, TimeInstant b) {
    return a.ticks >= b.ticks;
  }

  public static boolean isEqual(TimeInstant a, TimeInstant b) {
    return a.ticks == b.ticks;
  }

  @Override
  public int compareTo(TimeInstant other) {
    return Long.compare(ticks, other.ticks);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TimeInstant time && time.ticks == ticks;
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
