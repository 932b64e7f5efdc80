package org.longshot.desmoj.internal.runtime;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the model believes it has changed outside its own objects: files, system properties and
 * preferences. It becomes part of the state with the first such change.
 */
public final class Surroundings {
  private final Map<String, Object> settings = new HashMap<>();

  private Surroundings() {}

  /** Those of the present state, or null if the model has changed nothing. */
  public static @Nullable Surroundings changed() {
    Surroundings present = (Surroundings) Tracked.attachment(Roots.STATE);
    if (present != null) {
      Statics.touchedState();
    }
    return present;
  }

  /** Those of the present state, which are about to change. */
  public static Surroundings forChange() {
    Surroundings present = changed();
    if (present == null) {
      Statics.touchedState();
      present = new Surroundings();
      Tracked.attach(Roots.STATE, present);
    }
    return present;
  }

  /** The model's own copy of something that the JDK keeps for the whole JVM. */
  public <T> T toChange(String name, Class<T> type, Supplier<T> first) {
    if (!settings.containsKey(name)) {
      set(name, first.get());
    }
    return type.cast(Objects.requireNonNull(settings.get(name)));
  }

  /** That copy, or null if the model has not changed it. */
  public @Nullable Object get(String name) {
    return settings.get(name);
  }

  void set(String name, Object value) {
    Calls.keyed(settings, name);
    settings.put(name, value);
  }
}
