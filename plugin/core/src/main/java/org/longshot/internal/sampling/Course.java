package org.longshot.internal.sampling;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;

/**
 * How biased paths are run.
 *
 * @param regeneration where the trunk's cycles begin, or null if each trial is one biased path
 * @param biases one set for all paths, or one for each of the event's {@link Approach#ways}
 */
public record Course(
    @Nullable Expression regeneration,
    List<List<SourceBias>> biases,
    Throttle throttle,
    long maxCycleEvents) {
  Course withBiases(List<List<SourceBias>> others) {
    return new Course(regeneration, others, throttle, maxCycleEvents);
  }

  Course withThrottle(Throttle other) {
    return new Course(regeneration, biases, other, maxCycleEvents);
  }
}
