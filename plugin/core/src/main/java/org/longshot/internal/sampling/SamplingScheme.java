package org.longshot.internal.sampling;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.importance.Distance;

/**
 * How biased paths are run.
 *
 * @param regeneration where the nominal run's cycles begin, or null if each trial is one biased
 *     path
 * @param biases one set for all paths, or one for each of the event's {@link Distance#alternatives}
 */
public record SamplingScheme(
    @Nullable Expression regeneration,
    List<List<SourceBias>> biases,
    Throttle throttle,
    long maxCycleEvents)
    implements Encodable {
  SamplingScheme withBiases(List<List<SourceBias>> others) {
    return new SamplingScheme(regeneration, others, throttle, maxCycleEvents);
  }

  SamplingScheme withThrottle(Throttle other) {
    return new SamplingScheme(regeneration, biases, other, maxCycleEvents);
  }

  @Override
  public Entries encode() {
    return new Entries()
        .put("regeneration", regeneration)
        .put("biases", biases)
        .put("throttle", throttle)
        .put("maxCycleEvents", maxCycleEvents);
  }

  static SamplingScheme decode(Decoder in) {
    return new SamplingScheme(
        in.get("regeneration").orNull(Decoder::formula),
        in.get("biases").list(set -> set.listOfEntries(SourceBias::decode)),
        in.get("throttle").entries(Throttle::decode),
        in.get("maxCycleEvents").whole());
  }
}
