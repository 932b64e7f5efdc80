package org.longshot.internal.restart;

import java.util.Arrays;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.importance.Importance;

/**
 * An importance function with its values. Element i of each array belongs to threshold i + 1.
 *
 * @param values the thresholds themselves, rising
 * @param exits the importance below which a threshold's retrials end; at most the threshold
 * @param retrials the mean number of trials from a crossing, the one that crossed included
 * @param reschedule whether a retrial draws the pending event times anew
 */
public record Thresholds(
    Importance importance, double[] values, double[] exits, double[] retrials, boolean reschedule)
    implements Encodable {
  /** None, as in plain simulation. */
  static Thresholds none() {
    return of(Importance.of(new Expression.Constant(0)), new double[0], new double[0], false);
  }

  /** Thresholds whose retrials end at their own thresholds. */
  static Thresholds of(
      Importance importance, double[] values, double[] retrials, boolean reschedule) {
    return new Thresholds(importance, values, values, retrials, reschedule);
  }

  /** The number of values. */
  public int size() {
    return values.length;
  }

  /**
   * These thresholds with retrials that go on for {@code depth} more thresholds and {@code
   * hysteresis} beyond, but not below {@code floor}.
   */
  Thresholds prolonged(int depth, double hysteresis, double floor) {
    double[] lowered = new double[size()];
    Arrays.setAll(
        lowered,
        i -> Math.max(Math.min(floor, values[0]), values[Math.max(0, i - depth)] - hysteresis));
    return new Thresholds(importance, values, lowered, retrials, reschedule);
  }

  @Override
  public Entries encode() {
    return new Entries()
        .put("importance", importance)
        .put("thresholds", values)
        .put("exits", exits)
        .put("retrials", retrials)
        .put("reschedule", reschedule);
  }

  static Thresholds decode(Decoder in) {
    return new Thresholds(
        in.get("importance").entries(StoredImportance::decode),
        in.get("thresholds").reals(),
        in.get("exits").reals(),
        in.get("retrials").reals(),
        in.get("reschedule").flag());
  }
}
