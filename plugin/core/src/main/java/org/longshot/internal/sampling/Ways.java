package org.longshot.internal.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.study.Measure;

/**
 * A bias for each of an event's {@link Approach#ways}, and what must be said about them.
 *
 * @param <B> a bias
 */
public record Ways<B>(List<B> biases, List<String> warnings) {
  /**
   * Runs the pilots of each way, as if it were the whole event.
   *
   * @param unbiased stands in for a way that the pilots cannot reach, unless they can reach none
   */
  public static <B> Ways<B> find(Measure measure, Function<Measure, B> pilots, B unbiased) {
    List<B> biases = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    @Nullable ModelException failure = null;
    boolean found = false;
    for (Expression way : Approach.ways(measure.event())) {
      if (Approach.branches(way)) {
        warnings.add(
            "The event "
                + way
                + " can come about in several ways, and the bias may lead along only"
                + " one of them. Write it as alternatives joined by or, or compare with RESTART.");
      }
      if (way.names().isEmpty()) {
        biases.add(unbiased);
        continue;
      }
      try {
        biases.add(pilots.apply(Measures.withEvent(measure, way)));
        found = true;
      } catch (ModelException e) {
        if (e.getCause() != null) {
          throw e;
        }
        failure = e;
        biases.add(unbiased);
        warnings.add(
            "No bias was found for " + way + ". If it can happen, the estimate misses its share.");
      }
    }
    if (failure != null && !found) {
      throw failure;
    }
    return new Ways<>(biases, warnings);
  }
}
