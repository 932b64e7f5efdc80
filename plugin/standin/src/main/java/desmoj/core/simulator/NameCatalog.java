package desmoj.core.simulator;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers the schedulables that share a name. */
final class NameCatalog {
  private final Map<String, Long> counts = new HashMap<>();

  String numbered(@Nullable String given) {
    String name = given == null ? "unnamed" : given;
    return name + "#" + counts.merge(name, 1L, Long::sum);
  }
}
