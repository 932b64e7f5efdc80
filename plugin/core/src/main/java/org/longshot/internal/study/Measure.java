package org.longshot.internal.study;

import org.longshot.InvalidStudyException;
import org.longshot.internal.expr.Expression;

/** What a study estimates about its rare event. */
public sealed interface Measure {
  /** The rare condition. */
  Expression event();

  /** The measure's name in study files. */
  String kind();

  /** The long-run fraction of time in which the event holds. */
  record SteadyState(Expression event) implements Measure {
    @Override
    public String kind() {
      return "steady-state";
    }
  }

  /** The long-run fraction of reference events that find the event holding. */
  record AtArrivals(Expression event) implements Measure {
    @Override
    public String kind() {
      return "at-arrivals";
    }
  }

  /** The long-run mean time from one entry into the event to the next. */
  record MeanTimeBetween(Expression event) implements Measure {
    @Override
    public String kind() {
      return "mean-time-between";
    }
  }

  /** The probability that the event holds at some moment up to {@code time}. */
  record Within(Expression event, double time) implements Measure {
    /** Checks the time. */
    public Within {
      requireTime(time);
    }

    @Override
    public String kind() {
      return "within";
    }
  }

  /** The probability that the event holds at {@code time}. */
  record At(Expression event, double time) implements Measure {
    /** Checks the time. */
    public At {
      requireTime(time);
    }

    @Override
    public String kind() {
      return "at";
    }
  }

  /** The probability that the event holds before {@code until} does. A tie is a hit. */
  record Before(Expression event, Expression until) implements Measure {
    @Override
    public String kind() {
      return "before";
    }
  }

  /**
   * The probability that the event holds in the first busy cycle: from the first instant at which
   * {@code empty} is false until it is true again.
   */
  record PerCycle(Expression event, Expression empty) implements Measure {
    @Override
    public String kind() {
      return "per-cycle";
    }
  }

  private static void requireTime(double time) {
    if (!(time >= 0 && Double.isFinite(time))) {
      throw new InvalidStudyException("time must be finite and at least 0, not " + time);
    }
  }
}
