package desmoj.core.simulator;

import java.util.HashMap;
import java.util.Map;

/** Numbers the schedulables that share a name. */
final class NameCatalog {
  private final Map<String, Long> counts = new HashMap<>();

  String numbered(String name) {
    return name + "#" + counts.merge(name, 1L, Long::sum);
  }
}
