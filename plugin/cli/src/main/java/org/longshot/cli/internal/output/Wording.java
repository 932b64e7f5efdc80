package org.longshot.cli.internal.output;

import static org.longshot.internal.study.StudyResult.format;

import org.longshot.internal.study.Estimate;
import org.longshot.internal.study.Measure;
import org.longshot.internal.study.StudyResult;

/** A result in plain words. */
public final class Wording {
  private Wording() {}

  /** What a measure estimates, as the subject of a sentence. */
  public static String subject(Measure measure) {
    String event = measure.event().toString();
    if (measure instanceof Measure.SteadyState) {
      return "The long-run fraction of time with " + event;
    } else if (measure instanceof Measure.AtArrivals) {
      return "The fraction of arrivals that find " + event;
    } else if (measure instanceof Measure.MeanTimeBetween) {
      return "The mean time between entries into " + event;
    }
    String when = " in a busy cycle";
    if (measure instanceof Measure.Within within) {
      when = " at some moment up to time " + Figures.brief(within.time());
    } else if (measure instanceof Measure.At at) {
      when = " at time " + Figures.brief(at.time());
    } else if (measure instanceof Measure.Before before) {
      when = " before " + before.until();
    }
    return "The probability of " + event + when;
  }

  /** The answer in one sentence, which gives a bound if that is all there is. */
  public static String answer(Measure measure, StudyResult result) {
    Estimate interval = result.interval();
    String subject = subject(measure);
    if (result.blocks() == 0) {
      return subject + " is unknown: the run ended before it had any sample.";
    }
    if (!Double.isFinite(interval.logValue())) {
      String bound =
          interval.logValue() < 0
              ? " is below " + format(interval.logUpper())
              : " is above " + format(interval.logLower());
      return subject + bound + ": the event was never seen.";
    }
    String precision = " +/- " + Figures.percent(result.relativeError());
    return subject
        + (result.converged() ? " is " : " is roughly ")
        + format(interval.logValue())
        + (result.relativeError() < 1 ? precision : "")
        + ".";
  }
}
