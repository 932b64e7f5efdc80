package org.longshot.internal.restart;

import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;

/**
 * What the pilots know about an importance function.
 *
 * @param origin {@code given}, {@code event}, {@code formula} or {@code learned}
 * @param better a correction of it, if they found that it clearly misjudges some quantity
 * @param excursion the typical number of steps from the crossing of a threshold to the return
 */
public record Review(String origin, @Nullable Expression better, double excursion) {
  /** The warning for a function that has proved poor. */
  public String doubt(Expression importance) {
    return "The importance function "
        + importance
        + " misses much of what leads to the event. A few rare paths then carry the estimate, and"
        + " until enough of them are seen it tends to be too low and its interval too narrow."
        + (better == null ? "" : " Try " + better + ", or leave the function out.");
  }
}
