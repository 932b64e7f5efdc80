package org.longshot.internal.restart;

import java.util.Arrays;
import org.longshot.internal.expr.Expression;

/**
 * An importance function with its thresholds. Element i of each array belongs to threshold i + 1.
 *
 * @param exits the importance below which a threshold's retrials end; at most the threshold
 * @param retrials the mean number of trials from a crossing, the one that crossed included
 * @param reschedule whether a retrial draws the pending event times anew
 */
public record Ladder(
    Expression importance,
    double[] thresholds,
    double[] exits,
    double[] retrials,
    boolean reschedule) {
  /** The ladder of plain simulation. */
  static Ladder none() {
    return of(new Expression.Constant(0), new double[0], new double[0], false);
  }

  /** A ladder whose retrials end at their own thresholds. */
  static Ladder of(
      Expression importance, double[] thresholds, double[] retrials, boolean reschedule) {
    return new Ladder(importance, thresholds, thresholds, retrials, reschedule);
  }

  /** The number of thresholds. */
  public int size() {
    return thresholds.length;
  }

  /**
   * This ladder with retrials that go on for {@code depth} more thresholds and {@code hysteresis}
   * beyond, but not below {@code floor}.
   */
  Ladder prolonged(int depth, double hysteresis, double floor) {
    double[] lowered = new double[size()];
    Arrays.setAll(
        lowered,
        i ->
            Math.max(
                Math.min(floor, thresholds[0]), thresholds[Math.max(0, i - depth)] - hysteresis));
    return new Ladder(importance, thresholds, lowered, retrials, reschedule);
  }
}
