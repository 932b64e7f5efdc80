package org.longshot.internal.restart;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.ThresholdListener;
import org.longshot.internal.expr.Expression;

/**
 * What a user may fix about RESTART. Pilots choose the rest.
 *
 * @param importance the importance function, or null to learn one
 * @param thresholds rising values of the importance, or none to let the pilots choose
 * @param retrials the mean number of trials from a crossing, the one that crossed included: none,
 *     one for all thresholds, or one for each. A fraction is met on average.
 * @param reschedule whether each retrial draws the pending event times anew
 * @param hysteresis how far below its threshold a retrial must fall to end
 * @param prolong how many thresholds further down a retrial must fall to end, or null to let the
 *     pilots choose
 * @param listener hears of the crossings, or null
 */
public record RestartOptions(
    @Nullable Expression importance,
    List<Double> thresholds,
    List<Double> retrials,
    boolean reschedule,
    double hysteresis,
    @Nullable Integer prolong,
    @Nullable ThresholdListener listener) {
  /** Nothing fixed. */
  public static final RestartOptions DEFAULT =
      new RestartOptions(null, List.of(), List.of(), true, 0, null, null);

  private static final double MAX_RETRIALS = 1e9;

  /** Checks the values. */
  public RestartOptions {
    thresholds = List.copyOf(thresholds);
    retrials = List.copyOf(retrials);
    double previous = Double.NEGATIVE_INFINITY;
    for (double threshold : thresholds) {
      if (!(threshold > previous && Double.isFinite(threshold))) {
        throw new InvalidStudyException("thresholds must be finite and rise, not " + thresholds);
      }
      previous = threshold;
    }
    for (double count : retrials) {
      if (!(count >= 1 && count <= MAX_RETRIALS)) {
        throw new InvalidStudyException("retrials must lie between 1 and 1e9, not " + count);
      }
    }
    if (!(hysteresis >= 0 && Double.isFinite(hysteresis))) {
      throw new InvalidStudyException("hysteresis must be at least 0, not " + hysteresis);
    }
    if (prolong != null && prolong < 0) {
      throw new InvalidStudyException("prolong must be at least 0, not " + prolong);
    }
  }

  /** These options with an importance function. */
  public RestartOptions withImportance(@Nullable Expression value) {
    return new RestartOptions(
        value, thresholds, retrials, reschedule, hysteresis, prolong, listener);
  }

  /** These options with thresholds. */
  public RestartOptions withThresholds(List<Double> value) {
    return new RestartOptions(
        importance, value, retrials, reschedule, hysteresis, prolong, listener);
  }

  /** These options with retrial counts. */
  public RestartOptions withRetrials(List<Double> value) {
    return new RestartOptions(
        importance, thresholds, value, reschedule, hysteresis, prolong, listener);
  }

  /** These options with rescheduling on or off. */
  public RestartOptions withReschedule(boolean value) {
    return new RestartOptions(
        importance, thresholds, retrials, value, hysteresis, prolong, listener);
  }

  /** These options with hysteresis. */
  public RestartOptions withHysteresis(double value) {
    return new RestartOptions(
        importance, thresholds, retrials, reschedule, value, prolong, listener);
  }

  /** These options with prolonged retrials. */
  public RestartOptions withProlong(int value) {
    return new RestartOptions(
        importance, thresholds, retrials, reschedule, hysteresis, value, listener);
  }

  /** These options with a listener. */
  public RestartOptions withListener(@Nullable ThresholdListener value) {
    return new RestartOptions(
        importance, thresholds, retrials, reschedule, hysteresis, prolong, value);
  }
}
