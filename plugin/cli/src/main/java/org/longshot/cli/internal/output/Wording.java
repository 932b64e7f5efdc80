package org.longshot.cli.internal.output;

import static org.longshot.internal.study.StudyResult.format;

import org.longshot.internal.measure.Measure;
import org.longshot.internal.stats.Estimate;
import org.longshot.internal.study.StudyResult;

/** A result in plain words. */
public final class Wording {
  private Wording() {}

  /** What a measure estimates, as the subject of a sentence. */
  public static String subject(Measure measure) {
    return measure.subject(Figures::brief);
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
