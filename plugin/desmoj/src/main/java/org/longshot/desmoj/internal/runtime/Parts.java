package org.longshot.desmoj.internal.runtime;

import desmoj.core.simulator.QueueBased;
import desmoj.core.simulator.TimeInstant;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Layout;
import org.longshot.desmoj.internal.memory.Slot;

/**
 * Sums and extremes over like parts: the members of an array, a collection, a map or a queue, and
 * the events and entities on the event list. They are named as in {@code max(jobs[*].size)}.
 */
final class Parts {
  private static final String PENDING = "the event list";
  private static final Pattern NAME =
      Pattern.compile("(sum|max|min|squares)\\((.*)\\[\\*]\\.?(.*)\\)");
  private static final FieldPath QUEUED = new FieldPath(List.of("ql", "queuelist"));

  /** Only so many members are read, so that a step's cost stays bounded. */
  private static final int MOST_READ = 256;

  private Parts() {}

  /** A class's name without its package and its outer classes. */
  static String shortName(Class<?> type) {
    String name = type.getName().substring(type.getName().lastIndexOf('.') + 1);
    String inner = name.substring(name.lastIndexOf('$') + 1);
    return inner.isEmpty() || Character.isDigit(inner.charAt(0)) ? name : inner;
  }

  /** The names that the members of these holders give in the current state. */
  static List<String> names(Collection<String> holders) {
    Set<String> names = new LinkedHashSet<>();
    List<String> all = new ArrayList<>(holders);
    all.add(PENDING);
    for (String holder : all) {
      int read = 0;
      for (Object member : members(holder).get()) {
        if (read++ < MOST_READ && member != null) {
          addNames(holder + "[*]", member, names);
        }
      }
    }
    return List.copyOf(names);
  }

  /** The reader of such a name; null for any other. It gives NaN for an extreme of nothing. */
  static @Nullable DoubleSupplier reader(String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      return null;
    }
    Fold fold = Fold.valueOf(parts.group(1).toUpperCase(Locale.ROOT));
    Supplier<Iterable<?>> members = members(parts.group(2));
    FieldPath field = parts.group(3).isEmpty() ? null : new FieldPath(List.of(parts.group(3)));
    return () -> {
      double result = fold == Fold.MAX || fold == Fold.MIN ? Double.NaN : 0;
      int read = 0;
      for (Object member : members.get()) {
        if (++read > MOST_READ) {
          break;
        }
        double value = field == null ? FieldPath.measure(member) : field.describe(member);
        result = Double.isNaN(value) ? result : fold.add(result, value);
      }
      return result;
    };
  }

  private static void addNames(String prefix, Object member, Set<String> names) {
    if (!Double.isNaN(FieldPath.measure(member))) {
      addFolds(prefix, member instanceof Boolean, !(member instanceof Double), names);
    } else if (Quantities.ownClass(member.getClass())) {
      for (Slot slot : Layout.of(member.getClass()).slots()) {
        Class<?> type = slot.field().getType();
        boolean numeric =
            !slot.isReference()
                || type.isEnum()
                || type == TimeInstant.class
                || !Double.isNaN(FieldPath.measure(slot.reference(member)));
        if (numeric
            && Quantities.ownClass(slot.field().getDeclaringClass())
            && !slot.field().isSynthetic()) {
          boolean real = type == double.class || type == TimeInstant.class;
          addFolds(prefix + "." + slot.name(), type == boolean.class, !real, names);
        }
      }
    }
  }

  /** With the sum, that of the squares tells how many counts or enums are in each state. */
  private static void addFolds(String of, boolean flag, boolean whole, Set<String> names) {
    names.add("sum(" + of + ")");
    if (!flag) {
      names.add("max(" + of + ")");
      names.add("min(" + of + ")");
      if (whole) {
        names.add("squares(" + of + ")");
      }
    }
  }

  private static Supplier<Iterable<?>> members(String holder) {
    if (holder.equals(PENDING)) {
      return () -> Pending.actors(MOST_READ / 2);
    }
    Supplier<@Nullable Object> object = Quantities.object(holder);
    return () -> membersOf(object.get());
  }

  private static Iterable<?> membersOf(@Nullable Object holder) {
    Object inner = holder instanceof QueueBased ? queued(holder) : holder;
    if (inner instanceof Collection<?> collection && Layout.inJdk(inner.getClass())) {
      return collection;
    }
    if (inner instanceof Map<?, ?> map && Layout.inJdk(inner.getClass())) {
      // A map would note its view of the values, which is a write to the state.
      List<Object> values = new ArrayList<>();
      map.forEach((key, value) -> values.add(value));
      return values;
    }
    List<Object> elements = new ArrayList<>();
    if (inner != null && inner.getClass().isArray()) {
      for (int i = 0; i < Math.min(MOST_READ, Array.getLength(inner)); i++) {
        elements.add(Array.get(inner, i));
      }
    }
    return elements;
  }

  private static @Nullable Object queued(Object queue) {
    Object members = QUEUED.object(queue);
    if (members == null && queue instanceof Iterable<?> iterable) {
      List<Object> copy = new ArrayList<>();
      iterable.forEach(copy::add);
      return copy;
    }
    return members;
  }

  private enum Fold {
    SUM,
    MAX,
    MIN,
    SQUARES;

    double add(double sofar, double value) {
      return switch (this) {
        case SUM -> sofar + value;
        case SQUARES -> sofar + value * value;
        case MAX -> sofar > value ? sofar : value;
        case MIN -> sofar < value ? sofar : value;
      };
    }
  }
}
