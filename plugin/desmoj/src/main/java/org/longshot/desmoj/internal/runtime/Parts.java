package org.longshot.desmoj.internal.runtime;

import desmoj.core.simulator.QueueBased;
import desmoj.core.simulator.SimProcess;
import desmoj.core.simulator.TimeInstant;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.desmoj.internal.memory.Layout;
import org.longshot.desmoj.internal.memory.Slot;

/**
 * Sums and extremes over like parts: the members of an array, a collection, a map or a queue, and
 * the events and entities on the event list. They are named as in {@code max(jobs[*].size)}.
 */
final class Parts {
  private static final String PENDING = "the event list";
  private static final String LOCAL = "local ";
  private static final Pattern NAME =
      Pattern.compile("(sum|max|min|squares)\\((.*)\\[\\*]\\.?(.*)\\)");
  private static final FieldPath QUEUED = new FieldPath(List.of("ql", "queuelist"));

  /** Only so many members are read, so that a step's cost stays bounded. */
  static final int MOST_READ = 256;

  /** So many variables of a method are taken from each other. */
  private static final int MOST_COMPARED = 6;

  /** By holder and term. */
  private static final Map<List<String>, Folds> FOLDS = new HashMap<>();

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
      for (Object member : membersOf(source(holder).get(), MOST_READ)) {
        if (read++ < MOST_READ && member != null) {
          addNames(holder + "[*]", member, names);
          addLocals(holder + "[*]", member, names);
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
    Folds folds =
        FOLDS.computeIfAbsent(
            List.of(parts.group(2), parts.group(3)),
            key -> new Folds(source(key.get(0)), term(key.get(1))));
    return switch (parts.group(1)) {
      case "sum" -> folds::sum;
      case "max" -> folds::max;
      case "min" -> folds::min;
      default -> folds::squares;
    };
  }

  /** Forgets the readers, whose routes belong to one study. */
  static void forgetReaders() {
    FOLDS.clear();
  }

  private static ToDoubleFunction<@Nullable Object> term(String text) {
    if (text.startsWith(LOCAL)) {
      int[] place = Stream.of(text.split(" ")).skip(2).mapToInt(Integer::parseInt).toArray();
      String type = text.split(" ")[1];
      return member -> local(member, type, place);
    }
    return text.isEmpty() ? FieldPath::measure : new FieldPath(List.of(text))::describe;
  }

  /**
   * A variable of a suspended process, or NaN if the process is elsewhere.
   *
   * @param place how deep the method is, which of its calls is suspended, the variable's number,
   *     and that of another to take from it, if any
   */
  private static double local(@Nullable Object member, String type, int[] place) {
    Frame frame = frameOf(member);
    for (int depth = 0; frame != null && depth < place[0]; depth++) {
      frame = frame.callee();
    }
    long[] words = frame == null || frame.site() != place[1] ? null : frame.words();
    if (member == null
        || words == null
        || place[2] >= words.length
        || !Pending.name(member).equals(type)) {
      return Double.NaN;
    }
    boolean less = place.length > 3 && place[3] < words.length;
    return number(words[place[2]]) - (less ? number(words[place[3]]) : 0);
  }

  private static double number(long word) {
    return real(word) ? Double.longBitsToDouble(word) : (double) word;
  }

  /** A frame keeps no types, but no usual double has the bits of a usual whole number. */
  private static boolean real(long word) {
    return Math.abs(word) >= 1L << 52;
  }

  private static @Nullable Frame frameOf(@Nullable Object member) {
    return member instanceof SimProcess && Tracked.attachment(member) instanceof Frame frame
        ? frame
        : null;
  }

  private static void addLocals(String prefix, Object member, Set<String> names) {
    int depth = 0;
    for (Frame frame = frameOf(member); frame != null; frame = frame.callee(), depth++) {
      long[] words = frame.words();
      for (int i = 0; words != null && i < words.length; i++) {
        String local = LOCAL + Pending.name(member) + " " + depth + " " + frame.site() + " " + i;
        names.add("max(" + prefix + "." + local + ")");
        // What a process does next often turns on which of two times or amounts is the larger.
        for (int other = 0; other < Math.min(i, MOST_COMPARED); other++) {
          if (i < MOST_COMPARED && real(words[i]) && real(words[other])) {
            names.add("max(" + prefix + "." + local + " " + other + ")");
          }
        }
      }
    }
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

  private static Supplier<@Nullable Object> source(String holder) {
    return holder.equals(PENDING) ? () -> Pending.actors(MOST_READ / 2) : Quantities.object(holder);
  }

  /** Whether an object has members. */
  static boolean holds(@Nullable Object value) {
    return value instanceof Iterable
        || value instanceof Map
        || (value != null && value.getClass().isArray());
  }

  /** The members of an object; of an array only the first so many. */
  static Iterable<?> membersOf(@Nullable Object holder, int most) {
    Object inner = holder instanceof QueueBased ? queued(holder) : holder;
    if (inner instanceof Collection<?> collection
        && (inner instanceof OwnList || Layout.inJdk(inner.getClass()))) {
      return collection;
    }
    if (inner instanceof Map<?, ?> map && Layout.inJdk(inner.getClass())) {
      // A map would note its view of the values, which is a write to the state.
      List<Object> values = new ArrayList<>();
      map.forEach((key, value) -> values.add(value));
      return values;
    }
    if (most > MOST_READ && inner != null && holds(inner) && !inner.getClass().isArray()) {
      throw new InvalidStudyException(
          "A formula cannot list the members of a "
              + shortName(inner.getClass())
              + ". Name the array or the JDK's collection within it.");
    }
    List<Object> elements = new ArrayList<>();
    if (inner != null && inner.getClass().isArray()) {
      for (int i = 0; i < Math.min(most, Array.getLength(inner)); i++) {
        elements.add(FieldPath.element(inner, i));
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
}
