package org.longshot.internal.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.importance.Distance;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.study.Warning;

/**
 * A bias for each of an event's {@link Distance#alternatives}, and what must be said about them.
 *
 * @param <B> a bias
 */
public record WayBiases<B>(List<B> biases, List<Warning> warnings) {
  /**
   * Runs the pilots of each way, as if it were the whole event.
   *
   * @param unbiased stands in for a way that the pilots cannot reach, unless they can reach none
   */
  public static <B> WayBiases<B> find(Measure measure, Function<Measure, B> pilots, B unbiased) {
    List<B> biases = new ArrayList<>();
    List<Warning> warnings = new ArrayList<>();
    @Nullable ModelException failure = null;
    boolean found = false;
    for (Expression way : Distance.alternatives(measure.event())) {
      if (ProgressFunction.branches(way)) {
        warnings.add(
            Warning.Code.NEGLECTED_PATHS.warning(
                "The event "
                    + way
                    + " can come about in several ways, and the bias may lead along only"
                    + " one of them. Write it as alternatives joined by or, or compare with RESTART."));
      }
      if (way.names().isEmpty()) {
        biases.add(unbiased);
        continue;
      }
      try {
        biases.add(pilots.apply(measure.withEvent(way)));
        found = true;
      } catch (ModelException e) {
        if (e.getCause() != null) {
          throw e;
        }
        failure = e;
        biases.add(unbiased);
        warnings.add(
            Warning.Code.UNREACHED.warning(
                "No bias was found for "
                    + way
                    + ". If it can happen, the estimate misses its share."));
      }
    }
    if (failure != null && !found) {
      throw failure;
    }
    return new WayBiases<>(biases, warnings);
  }
}
