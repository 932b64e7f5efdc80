package org.longshot.desmoj.internal.runtime;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Layout;
import org.longshot.desmoj.internal.memory.Log;
import org.longshot.desmoj.internal.memory.Memory;
import org.longshot.desmoj.internal.memory.Reach;
import org.longshot.desmoj.internal.memory.Slot;
import org.longshot.desmoj.internal.memory.Stamped;
import org.longshot.desmoj.internal.rewrite.Initialisers;

/** The static fields of one class. {@link Statics} says what becomes of its initialiser. */
final class ClassState {
  private static final int MIDDLE = 7;

  /** The fields of {@code Class} in which the JDK keeps an enum's constants. */
  private static final List<String> ENUM_CACHES = List.of("enumConstants", "enumConstantDirectory");

  final Class<?> type;
  final int number;

  /** Whether the caller had initialised its own copy of the class before the study. */
  final boolean inherited;

  /** In its middle, the epoch in which the class was last recorded; the rest is padding. */
  private final long[] stamp = new long[2 * MIDDLE + 1];

  private final Map<String, Slot> fields = new LinkedHashMap<>();
  private final Log beforeUse = new Log();

  /** What a save must record: all that the initialiser sets, unless that runs only once. */
  private final List<Slot> recorded = new ArrayList<>();

  private Kind kind = Kind.UNKNOWN;
  private @Nullable MethodHandle initialiser;

  ClassState(Class<?> type, int number, boolean inherited) {
    this.type = type;
    this.number = number;
    this.inherited = inherited;
    for (Field field : type.getDeclaredFields()) {
      if (Modifier.isStatic(field.getModifiers())) {
        fields.put(field.getName(), Slot.of(field));
      }
    }
    recorded.addAll(fields.values());
    for (String cache : type.isEnum() ? ENUM_CACHES : List.<String>of()) {
      recorded.add(Slot.of(Class.class, cache));
    }
    record(beforeUse);
  }

  /** Whether a restore can undo the initialiser. */
  boolean repeats() {
    return kind == Kind.REPEATED;
  }

  /** Whether the fields, or the objects that they lead to, may ever change. */
  boolean canChange() {
    return kind != Kind.CONSTANT;
  }

  /** Called as the initialiser begins. */
  void begin() {
    if (Journal.epoch != 0) {
      record(Journal.LOG);
    }
    Statics.INITIALISED[number] = 1;
  }

  /** Called as the initialiser ends; says whether it ran for the first time. */
  boolean end(boolean dependsOnState) {
    boolean first = kind == Kind.UNKNOWN;
    if (first && !dependsOnState) {
      keepForGood();
    } else {
      kind = Kind.REPEATED;
      if (type.isEnum()) {
        fillEnumCaches();
      }
    }
    return first;
  }

  /** Runs an initialiser that a restore has undone. One that has failed is left to the JVM. */
  void initialiseAgain() {
    try {
      if (repeats()) {
        if (initialiser == null) {
          MethodType noArguments = MethodType.methodType(void.class);
          initialiser = Memory.lookupIn(type).findStatic(type, Initialisers.BODY, noArguments);
        }
        initialiser.invokeExact();
      }
    } catch (Throwable e) {
      throw e instanceof Error error ? error : new ExceptionInInitializerError(e);
    }
  }

  /** Returns to how the class was before its first use. */
  void reset() {
    beforeUse.writeBack(0);
  }

  void beforeWrite() {
    if (stamp[MIDDLE] < Journal.epoch) {
      Journal.LOG.element(stamp, MIDDLE, Long.BYTES);
      stamp[MIDDLE] = Journal.epoch;
      record(Journal.LOG);
    }
  }

  void record(Log log) {
    for (int i = 0; i < recorded.size(); i++) {
      log.field(type, recorded.get(i).offset(), recorded.get(i).width());
    }
    if (kind == Kind.UNKNOWN || repeats()) {
      log.element(Statics.INITIALISED, number, Byte.BYTES);
    }
  }

  void recordWithObjects(Log log) {
    record(log);
    objects().forEach(log::contents);
  }

  Reach reach(Reach reach) {
    for (Slot slot : fields.values()) {
      // The compiler's own tables, such as an enum's, change only while an initialiser runs.
      if (slot.isReference() && (repeats() || !slot.field().isSynthetic())) {
        reach.from(type.getName() + "." + slot.name(), slot.reference(type));
      }
    }
    return reach;
  }

  @Nullable Object get(String name) {
    return Objects.requireNonNull(fields.get(name)).value(type);
  }

  void set(String name, @Nullable Object value) {
    Objects.requireNonNull(fields.get(name)).set(type, value);
  }

  private void keepForGood() {
    recorded.removeIf(slot -> slot.isFinal() || !fields.containsValue(slot));
    List<Object> objects = objects();
    boolean constant = recorded.isEmpty() && objects.stream().allMatch(ClassState::isImmutable);
    kind = constant ? Kind.CONSTANT : Kind.VARIABLE;
    // These outlive a restore, so they must count as older than every save.
    stamp[MIDDLE] = 0;
    for (Object object : objects) {
      if (object instanceof Stamped stamped) {
        stamped.longshotStamp = 0;
      }
    }
    beforeUse.truncate(0);
    record(beforeUse);
    objects.forEach(beforeUse::contents);
  }

  /** Fills them now, since the JDK's own writes pass no barrier. */
  private void fillEnumCaches() {
    try {
      Memory.call(Class.class.getDeclaredMethod("enumConstantDirectory"), type);
    } catch (Throwable e) {
      throw Memory.unchecked(e);
    }
  }

  private List<Object> objects() {
    return reach(new Reach(object -> true)).objects();
  }

  private static boolean isImmutable(Object object) {
    return object.getClass().isArray()
        ? Array.getLength(object) == 0
        : Layout.of(object.getClass()).slots().stream()
            .allMatch(slot -> slot.isFinal() || slot.field().getDeclaringClass() == Tracked.class);
  }

  private enum Kind {
    /** Its initialiser has not ended yet, or has failed. */
    UNKNOWN,
    /** Its initialiser is self-contained, and nothing can change afterwards. */
    CONSTANT,
    /** Its initialiser is self-contained. */
    VARIABLE,
    /** Its initialiser reads or changes the state. */
    REPEATED
  }
}
