package org.longshot.internal.restart;

import org.jspecify.annotations.Nullable;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.importance.Importance;
import org.longshot.internal.study.Warning;

/**
 * What the pilots know about an importance function.
 *
 * @param origin {@code given}, {@code event}, {@code formula} or {@code learned}
 * @param suspect whether they learned a clearly better one
 * @param better that one, if it is a formula
 * @param excursion the typical number of steps from the crossing of a threshold to the return
 */
public record ImportanceReview(
    String origin, boolean suspect, @Nullable Expression better, double excursion)
    implements Encodable {
  /** The warning for a function that has proved poor. */
  public Warning doubt(Importance importance) {
    return Warning.Code.POOR_IMPORTANCE.warning(
        "The importance function "
            + importance
            + " misses much of what leads to the event. A few rare paths then carry the estimate, and"
            + " until enough of them are seen it tends to be too low and its interval too narrow."
            + (better != null
                ? " Try " + better + ", or leave the function out."
                : suspect ? " Leave the function out." : ""));
  }

  @Override
  public Entries encode() {
    return new Entries()
        .put("origin", origin)
        .put("suspect", suspect)
        .put("better", better)
        .put("excursion", excursion);
  }

  static ImportanceReview decode(Decoder in) {
    Expression better = in.get("better").orNull(Decoder::formula);
    return new ImportanceReview(
        in.get("origin").text(),
        in.keys().contains("suspect") ? in.get("suspect").flag() : better != null,
        better,
        in.get("excursion").real());
  }
}
