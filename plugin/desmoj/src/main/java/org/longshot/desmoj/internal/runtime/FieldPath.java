package org.longshot.desmoj.internal.runtime;

import desmoj.core.simulator.Entity;
import desmoj.core.simulator.QueueBased;
import desmoj.core.simulator.TimeInstant;
import desmoj.core.simulator.TimeSpan;
import desmoj.core.statistic.Count;
import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Layout;
import org.longshot.desmoj.internal.memory.Slot;

/**
 * Reads a number at the end of a path such as {@code stations[2].queue}. The path is followed anew
 * each time, since a model may replace the objects on it.
 */
final class FieldPath {
  private final String step;
  private final int index;
  private final @Nullable FieldPath rest;
  private final Map<Class<?>, Optional<Slot>> slots = new HashMap<>();
  private final MapEntries entry;

  /** The same path with its first two steps as one, for a key that has a dot. */
  private final Supplier<FieldPath> joining;

  private @Nullable FieldPath joined;
  private @Nullable Class<?> ownerType;
  private boolean ownerIsMap;
  private @Nullable Slot slot;

  FieldPath(List<String> steps) {
    this.step = steps.get(0);
    this.entry = new MapEntries(step);
    this.joining =
        () ->
            new FieldPath(
                Stream.concat(Stream.of(step + "." + steps.get(1)), steps.stream().skip(2))
                    .toList());
    this.index = step.matches("\\d{1,9}") ? Integer.parseInt(step) : -1;
    this.rest = steps.size() > 1 ? new FieldPath(steps.subList(1, steps.size())) : null;
  }

  /** The number that an object stands for, or NaN if it stands for none. */
  static double number(@Nullable Object value) {
    if (value instanceof QueueBased queue) {
      return queue.length();
    }
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    if (value instanceof Count count) {
      return count.getValue();
    }
    if (value instanceof Collection<?> collection) {
      return collection.size();
    }
    if (value instanceof Map<?, ?> map) {
      return map.size();
    }
    return value instanceof AtomicBoolean flag ? (flag.get() ? 1 : 0) : Double.NaN;
  }

  /** As {@link #number}, for what only describes a state: enums and times count too. */
  static double measure(@Nullable Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.ordinal();
    }
    if (value instanceof TimeInstant time) {
      return Times.timeOf(time.getTimeInEpsilon());
    }
    return value instanceof TimeSpan span ? Times.span(span.getTimeInEpsilon()) : number(value);
  }

  /** The field of an object or, for a class, its static field; DESMO-J's prefixes are optional. */
  static @Nullable Slot find(Object owner, String name) {
    Class<?> type = owner instanceof Class<?> itself ? itself : owner.getClass();
    Slot slot = type == owner ? null : Layout.of(type).slot(name);
    for (Class<?> next = type; slot == null && next != null; next = next.getSuperclass()) {
      slot = Layout.inJdk(next) ? null : Layout.ofStatics(next).slot(name);
    }
    if (slot != null || type == owner) {
      return slot;
    }
    return Layout.of(type).slots().stream()
        .filter(own -> own.name().replaceFirst("^_(field)?", "").equalsIgnoreCase(name))
        .filter(own -> own.name().startsWith("_"))
        .findFirst()
        .orElse(null);
  }

  /** The value from an object or a class, or NaN if the path leads to no number. */
  double read(@Nullable Object owner) {
    if (owner == null) {
      return Double.NaN;
    }
    slot = slotIn(owner);
    if (ownerIsMap) {
      Map<?, ?> map = (Map<?, ?>) owner;
      FieldPath keyed = keyedIn(map);
      if (keyed != null) {
        return keyed.follow(keyed.entry.in(map));
      }
      if (slot == null) {
        // As a count that has not begun.
        return 0;
      }
    }
    if (index >= 0) {
      return rest == null && owner instanceof int[] counts && index < counts.length
          ? counts[index]
          : follow(element(owner));
    }
    if (slot == null) {
      return Double.NaN;
    }
    Object base = baseOf(slot, owner);
    if (!slot.isReference()) {
      return rest == null ? slot.number(base) : Double.NaN;
    }
    Object value = slot.reference(base);
    if (rest == null && Entity.class.isAssignableFrom(slot.field().getType())) {
      return value == null ? 0 : 1;
    }
    return follow(value);
  }

  /** The object at the end of the path, boxed if it is primitive; null if there is none. */
  @Nullable Object object(@Nullable Object owner) {
    FieldPath own = stepIn(owner);
    Object value = own.first(owner);
    return own.rest == null ? value : own.rest.object(value);
  }

  /** The map in which the path breaks off for lack of an entry, if any. */
  @Nullable Map<?, ?> mapWithoutEntry(@Nullable Object owner) {
    FieldPath own = stepIn(owner);
    if (owner instanceof Map<?, ?> map && own.entry.in(map) == null && slotIn(owner) == null) {
      return map;
    }
    return own.rest == null ? null : own.rest.mapWithoutEntry(own.first(owner));
  }

  private FieldPath stepIn(@Nullable Object owner) {
    Map<?, ?> map = asMap(owner);
    return Objects.requireNonNullElse(map == null ? null : keyedIn(map), this);
  }

  private @Nullable Map<?, ?> asMap(@Nullable Object owner) {
    if (owner == null) {
      return null;
    }
    slot = slotIn(owner);
    return ownerIsMap ? (Map<?, ?>) owner : null;
  }

  /** This path with as many steps joined as make a key of the map; null if none do. */
  private @Nullable FieldPath keyedIn(Map<?, ?> map) {
    if (entry.in(map) != null) {
      return this;
    }
    if (joined == null && rest != null) {
      joined = joining.get();
    }
    return joined == null ? null : joined.keyedIn(map);
  }

  private @Nullable Object first(@Nullable Object owner) {
    Map<?, ?> map = asMap(owner);
    Object value = map == null ? null : entry.in(map);
    if (owner == null || value != null) {
      return value;
    }
    if (index >= 0) {
      return element(owner);
    }
    Slot field = slotIn(owner);
    return field == null ? null : field.value(baseOf(field, owner));
  }

  /** As {@link #read}, with the values that {@link #measure} adds. */
  double describe(@Nullable Object owner) {
    double number = read(owner);
    return Double.isNaN(number) && (slot != null || index >= 0 || ownerIsMap)
        ? measure(object(owner))
        : number;
  }

  private @Nullable Slot slotIn(Object owner) {
    if (owner.getClass() != ownerType) {
      ownerType = owner.getClass();
      ownerIsMap = owner instanceof Map;
      slot =
          slots
              .computeIfAbsent(ownerType, type -> Optional.ofNullable(find(owner, step)))
              .orElse(null);
    }
    return slot;
  }

  private static Object baseOf(Slot field, Object owner) {
    boolean isStatic = Modifier.isStatic(field.field().getModifiers());
    return isStatic ? field.field().getDeclaringClass() : owner;
  }

  private double follow(@Nullable Object value) {
    return rest == null ? number(value) : rest.read(value);
  }

  private @Nullable Object element(Object owner) {
    // A test for an interface that fails is slow, so arrays come first.
    if (owner.getClass().isArray()) {
      return index < Array.getLength(owner) ? element(owner, index) : null;
    }
    return owner instanceof List<?> list && index < list.size() ? list.get(index) : null;
  }

  /** As {@link Array#get}, which is a slow native call. */
  static @Nullable Object element(Object array, int index) {
    if (array instanceof Object[] objects) {
      return objects[index];
    } else if (array instanceof int[] ints) {
      return ints[index];
    } else if (array instanceof double[] doubles) {
      return doubles[index];
    } else if (array instanceof boolean[] flags) {
      return flags[index];
    }
    return array instanceof long[] longs ? (Object) longs[index] : Array.get(array, index);
  }
}
