package org.longshot.internal.system;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.law.Law;

/**
 * One way in which a component fails.
 *
 * @param probability that a failure is of this mode
 * @param repair the repair time, or null if the component stays failed
 * @param propagates for each named type, the probability that one of its components fails too
 */
public record FailureMode(
    double probability, @Nullable Law repair, Map<String, Double> propagates) {
  /** Copies the map, keeping its order. */
  public FailureMode {
    propagates = Collections.unmodifiableMap(new LinkedHashMap<>(propagates));
  }

  /** A mode that does not propagate. */
  public static FailureMode of(double probability, @Nullable Law repair) {
    return new FailureMode(probability, repair, Map.of());
  }

  /** This mode with one more type to which it spreads. */
  public FailureMode withPropagation(String type, double chance) {
    Map<String, Double> more = new LinkedHashMap<>(propagates);
    more.put(type, chance);
    return new FailureMode(probability, repair, more);
  }
}
