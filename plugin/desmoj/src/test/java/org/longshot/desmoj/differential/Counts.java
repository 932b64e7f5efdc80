package org.longshot.desmoj.differential;

import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/** How much was compared. */
final class Counts {
  private final Map<String, Long> counts = new ConcurrentSkipListMap<>();

  void add(String what, long number) {
    counts.merge(what, number, Long::sum);
  }

  long of(String what) {
    return counts.getOrDefault(what, 0L);
  }

  @Override
  public String toString() {
    return counts.toString();
  }
}
