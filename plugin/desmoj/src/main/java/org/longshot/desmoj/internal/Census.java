package org.longshot.desmoj.internal;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What a model did in a short run. The collections fill as it runs.
 *
 * @param entities the classes of the entities and processes made after the start
 * @param externalEvents the classes of the external events that fired
 * @param draws how often each distribution was sampled
 * @param delays how many of those samples became delays that can be redrawn
 */
public record Census(
    Set<String> entities,
    Set<String> externalEvents,
    Map<String, Long> draws,
    Map<String, Long> delays) {
  Census() {
    this(new TreeSet<>(), new TreeSet<>(), new TreeMap<>(), new TreeMap<>());
  }
}
