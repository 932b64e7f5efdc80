package org.longshot.desmoj.internal.runtime;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Calendar;
import org.longshot.desmoj.internal.memory.Layout;

/**
 * Stands in for the computer's clock. Models read it for seeds and log lines, which is harmless,
 * and now and then in their logic, which is not. To tell the two apart, the model is run twice at
 * very different paces; a place that those runs never reached is refused.
 */
public final class WallClock {
  private static final long START_MILLIS = 1_700_000_000_000L;
  private static final long NANOS_PER_MILLI = 1_000_000;

  private static long millis = START_MILLIS;
  private static long pace = 1;

  private WallClock() {}

  /** Starts the clock again, so that each reading is {@code step} milliseconds after the last. */
  static void reset(long step) {
    millis = START_MILLIS + step;
    pace = step;
  }

  /** Replaces {@code System.currentTimeMillis}. */
  public static long millis(String where) {
    if (!Hazards.findings.allowClock(where)) {
      throw Hazards.refusal(
          where
              + " reads the computer's clock during the run, which a restore cannot turn back."
              + " Use presentTime(), or move the call out of the model.");
    }
    millis += pace;
    return millis;
  }

  /** Replaces {@code System.nanoTime}. */
  public static long nanos(String where) {
    long now = millis(where) - START_MILLIS;
    return now * NANOS_PER_MILLI + (now * now + pace) % NANOS_PER_MILLI;
  }

  /** The clock for {@code Instant.now} and its like. */
  public static Clock clock(String where) {
    return clock(ZoneId.systemDefault(), where);
  }

  /** The same in a zone. */
  public static Clock clock(ZoneId zone, String where) {
    return Clock.fixed(Instant.ofEpochMilli(millis(where)), zone);
  }

  /** The clock to read in place of one, which is itself unless it follows the computer's. */
  public static Clock clock(Clock given, String where) {
    boolean follows =
        Layout.inJdk(given.getClass()) && !given.getClass().getSimpleName().equals("FixedClock");
    return follows ? clock(given.getZone(), where) : given;
  }

  /** Called with a new calendar that shows the present. Most are set to another date at once. */
  public static void set(Calendar calendar, String where) {
    if (Hazards.findings.allowClock(where)) {
      calendar.setTimeInMillis(millis(where));
    } else {
      calendar.setTimeInMillis(START_MILLIS);
      Hazards.warn(
          where
              + " makes a calendar that shows the computer's clock, and gets a fixed date instead."
              + " That is right only if the model sets the calendar before it reads it.");
    }
  }
}
