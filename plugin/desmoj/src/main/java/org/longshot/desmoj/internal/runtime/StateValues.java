package org.longshot.desmoj.internal.runtime;

import desmoj.core.simulator.NamedObject;
import desmoj.core.simulator.Reportable;
import desmoj.core.simulator.TimeInstant;
import desmoj.core.simulator.TimeSpan;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Layout;
import org.longshot.desmoj.internal.memory.Slot;

/**
 * The values that a model's own fields, queues and statistics hold, as text that is the same in two
 * copies of the model. It reads the nearest few hundred, and runs none of the model's code.
 */
final class StateValues {
  private static final int MOST_FROM_A_ROOT = 250;
  private static final int MOST_ELEMENTS = 24;

  /** What {@code Object.toString} and a lambda's class name hold that differs between copies. */
  private static final Pattern ADDRESS = Pattern.compile("@\\p{XDigit}+|\\$\\$Lambda\\S*");

  private final Map<String, String> values = new LinkedHashMap<>();
  private final Set<Object> entered = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Map.Entry<String, Object>> frontier = new ArrayDeque<>();

  private StateValues() {}

  /** The values of the model, of the given objects, and of the model's static fields. */
  static Map<String, String> of(List<NamedObject> others) {
    StateValues state = new StateValues();
    state.put("model", Roots.model());
    state.expand();
    others.forEach(other -> state.put(name(other), other));
    state.expand();
    for (Class<?> type : Statics.classes()) {
      if (Quantities.ownClass(type)) {
        // Apart from the rest, since the two copies may have initialised different classes.
        StateValues statics = new StateValues();
        statics.entered.addAll(state.entered);
        for (Slot slot : Layout.ofStatics(type).slots()) {
          statics.put(type.getName() + "." + slot.name(), slot.value(type));
        }
        statics.expand();
        state.values.putAll(statics.values);
      }
    }
    return state.values;
  }

  /** An object's DESMO-J name, even if the model has overridden {@code getName}. */
  static String name(NamedObject object) {
    Numbering.complete(object);
    for (Slot slot : Layout.of(object.getClass()).slots()) {
      if (slot.field().getDeclaringClass() == NamedObject.class
          && slot.value(object) instanceof String name) {
        return text(name);
      }
    }
    return object.getClass().getName();
  }

  private void expand() {
    int most = values.size() + MOST_FROM_A_ROOT;
    while (!frontier.isEmpty() && values.size() < most) {
      Map.Entry<String, Object> next = frontier.remove();
      putParts(next.getKey(), next.getValue());
    }
    frontier.clear();
  }

  private void put(String path, @Nullable Object value) {
    if (value == null || isPlain(value)) {
      values.put(path, text(String.valueOf(value)));
      return;
    }
    if (value instanceof TimeInstant time) {
      values.put(path, time.getTimeInEpsilon() + " ticks");
    } else if (value instanceof TimeSpan span) {
      values.put(path, span.getTimeInEpsilon() + " ticks");
    } else if (value instanceof Enum<?> constant) {
      values.put(path, constant.name());
    } else if (value instanceof NamedObject named) {
      values.put(path, name(named));
    }
    if (entered.add(value)) {
      frontier.add(Map.entry(path, value));
    }
  }

  private void putParts(String path, Object value) {
    if (value.getClass().isArray()) {
      values.put(path + ".length", Integer.toString(Array.getLength(value)));
      for (int i = 0; i < Math.min(Array.getLength(value), MOST_ELEMENTS); i++) {
        put(path + "[" + i + "]", Array.get(value, i));
      }
    } else if (isStore(value)) {
      putContents(path, value);
    } else if (!Layout.inJdk(value.getClass())) {
      for (Slot slot : Layout.of(value.getClass()).slots()) {
        Class<?> owner = slot.field().getDeclaringClass();
        boolean figure = Reportable.class.isAssignableFrom(owner) && !slot.isReference();
        if (figure || Quantities.ownClass(owner)) {
          put(path + "." + slot.name(), slot.value(value));
        }
      }
    }
  }

  private void putContents(String path, Object store) {
    int size = store instanceof Map<?, ?> map ? map.size() : ((Collection<?>) store).size();
    values.put(path + ".size", Integer.toString(size));
    if (store instanceof Map<?, ?> map && size <= MOST_ELEMENTS) {
      map.forEach(
          (key, value) -> {
            if (key != null && isPlain(key)) {
              values.put(
                  path + "[" + key + "]",
                  value == null || isPlain(value) ? text(String.valueOf(value)) : "set");
            }
          });
    } else if (store instanceof List || store instanceof Deque) {
      int i = 0;
      for (Object element : (Collection<?>) store) {
        put(path + "[" + i + "]", element);
        if (++i == MOST_ELEMENTS) {
          break;
        }
      }
    }
  }

  /** A collection or map of the JDK that is no view of another. */
  private static boolean isStore(Object value) {
    return (value instanceof Collection || value instanceof Map)
        && Layout.inJdk(value.getClass())
        && value.getClass().getEnclosingClass() == null;
  }

  private static boolean isPlain(Object value) {
    return Layout.inJdk(value.getClass())
        && (value instanceof Number
            || value instanceof String
            || value instanceof Boolean
            || value instanceof Character);
  }

  private static String text(String raw) {
    return raw.indexOf('@') < 0 ? raw : ADDRESS.matcher(raw).replaceAll("");
  }
}
