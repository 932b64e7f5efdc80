package org.longshot.desmoj.internal.runtime;

import desmoj.core.simulator.TimeOperations;
import java.util.concurrent.TimeUnit;
import org.longshot.InvalidStudyException;
import org.longshot.desmoj.internal.TimeUnits;

/** Converts DESMO-J's ticks to a study's times, which count from the start in the model's unit. */
public final class Times {
  private static TimeUnit unit = TimeUnit.SECONDS;
  private static TimeUnit epsilon = TimeUnit.MICROSECONDS;
  private static double ticksPerUnit = 1;
  private static long origin;

  private Times() {}

  /** Called after DESMO-J's unit or epsilon is set. */
  public static void unitSet() {
    if (Hazards.running
        && (unit != TimeOperations.getReferenceUnit() || epsilon != TimeOperations.getEpsilon())) {
      Hazards.findings.warn(
          "The model changes DESMO-J's unit of time or its epsilon after the start. The study's"
              + " times stay in the unit that it started with, "
              + TimeUnits.name(unit)
              + ".");
    }
  }

  /** Takes the present as time 0, and the present units as those of the run. */
  static void begin() {
    unit = TimeOperations.getReferenceUnit();
    epsilon = TimeOperations.getEpsilon();
    ticksPerUnit = epsilon.convert(1, unit);
    if (ticksPerUnit == 0) {
      throw new InvalidStudyException("DESMO-J's epsilon must not be coarser than its time unit");
    }
    origin = ticks();
  }

  static TimeUnits units() {
    return new TimeUnits(unit, epsilon);
  }

  /** The clock, in ticks of DESMO-J's epsilon. */
  static long ticks() {
    return Roots.model().presentTime().getTimeInEpsilon();
  }

  static double time() {
    return timeOf(ticks());
  }

  static double timeOf(long ticks) {
    return (ticks - origin) / ticksPerUnit;
  }

  /** So many ticks, in the model's unit. */
  static double span(long ticks) {
    return ticks / ticksPerUnit;
  }

  /** The tick of a time, cut off as DESMO-J does. */
  static long ticksOf(double time) {
    return origin + (long) Math.min(time * ticksPerUnit, Long.MAX_VALUE - Math.max(0, origin));
  }

  /** The clock in words, such as "time 3.5 hours". */
  static String now() {
    return "time " + units().describe(time());
  }
}
