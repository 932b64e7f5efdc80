package org.longshot.desmoj.internal.runtime;

import desmoj.core.dist.Distribution;
import desmoj.core.simulator.EventList;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.Blueprint;
import org.longshot.desmoj.internal.WorkerLoader;
import org.longshot.desmoj.internal.memory.Layout;
import org.longshot.desmoj.internal.memory.Log;
import org.longshot.desmoj.internal.memory.Reach;
import org.longshot.desmoj.internal.rewrite.Initialisers;

/**
 * The static fields of rewritten classes, and their initialisation.
 *
 * <p>Every run must go as it would in a new JVM, where a class is initialised at its first use,
 * with whatever that does to other classes. So whether a class is initialised is part of the state:
 * a restore undoes its initialiser along with all else, and the next use runs that again.
 *
 * <p>An initialiser can reach the state only through the static fields of other classes. One that
 * met nothing there that can change would always do the same, so it is <em>self-contained</em> and
 * runs once. A return to an earlier state gives its class the values that it was born with.
 */
public final class Statics {
  /** By the number of a class: 1 from when its initialiser begins until a restore undoes that. */
  static final byte[] INITIALISED = new byte[1 << 16];

  /** In the order in which their initialisers first ended. */
  private static final List<ClassState> CLASSES = new ArrayList<>();

  private static final Map<Class<?>, ClassState> BY_TYPE = new HashMap<>();
  private static @Nullable ClassState[] byNumber = new ClassState[64];
  private static @Nullable Initialisation running;

  /** Knows the classes that the caller had initialised before the study. */
  static Blueprint caller = Object::new;

  private Statics() {}

  /** Called before a use of the class with this number. */
  public static void use(int number) {
    if (INITIALISED[number] == 0 || running != null) {
      meet(numbered(number));
    }
  }

  /** Called after a class was found by its name. */
  public static void use(Class<?> type, boolean initialise) {
    if (initialise) {
      meet(nearest(type));
    }
  }

  /** Called before a field is read or set by reflection. */
  public static void use(@Nullable Field field) {
    if (field != null && Modifier.isStatic(field.getModifiers())) {
      use(field.getDeclaringClass(), true);
    }
  }

  /** Called as a static initialiser begins. */
  public static void enter(Class<?> type, int number) {
    ClassState state = BY_TYPE.get(type);
    if (state == null) {
      state = new ClassState(type, number, caller.inherits(type));
      BY_TYPE.put(type, state);
      if (number >= byNumber.length) {
        byNumber = Arrays.copyOf(byNumber, 2 * number);
      }
      byNumber[number] = state;
    }
    running = new Initialisation(state, running);
    if (!type.isInterface()) {
      meet(nearest(type.getSuperclass()), false);
      meetInterfacesOf(type);
    }
  }

  /**
   * Called before a use of a class that the JVM initialises along with an interface. The first
   * time, the JVM would take that before a superclass whose initialiser a restore has undone.
   */
  public static void initialiseAncestors(int number, String name) throws ClassNotFoundException {
    if (numbered(number) == null) {
      Class<?> type = Class.forName(name, false, Statics.class.getClassLoader());
      initialise(type.getSuperclass());
      meetInterfacesOf(type);
    }
  }

  /** Called as a static initialiser ends. */
  public static void leave() {
    Initialisation ending = Objects.requireNonNull(running);
    if (ending.end(caller)) {
      CLASSES.add(ending.state);
    }
    running = ending.resumeOuter();
    meet(ending.state);
  }

  /** Called as a static initialiser throws. */
  public static void fail() {
    Initialisation ending = Objects.requireNonNull(running);
    running = ending.resumeOuter();
    if (ending.changesState()) {
      touchedState();
      Class<?> type = ending.state.type;
      if (Hazards.running && Quantities.ownClass(type)) {
        Hazards.failedInitialiser = type;
      }
    }
  }

  /** Called before a static field of the class with this number is written. */
  public static void write(int number) {
    ClassState state = numbered(number);
    if (state != null) {
      state.beforeWrite();
    }
  }

  /** Replaces the reading of an interface's field. */
  public static @Nullable Object constant(int number, String name) {
    return Objects.requireNonNull(numbered(number)).get(name);
  }

  /** Replaces the setting of an interface's field. */
  public static void define(@Nullable Object value, int number, String name) {
    Objects.requireNonNull(numbered(number)).set(name, value);
  }

  /**
   * Called when the model uses state that Longshot keeps for it, which no static field leads to.
   */
  public static void touchedState() {
    if (running != null) {
      running.dependOnState();
    }
  }

  /** The class whose initialiser is running, if any. */
  static @Nullable Class<?> initialising() {
    return running == null ? null : running.state.type;
  }

  /**
   * Whether the running initialiser draws through one of the model's distributions or its event
   * list. Such a number belongs to the run, like one that an event draws.
   */
  static boolean drawsForModel() {
    boolean forModel =
        StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
            .walk(
                frames ->
                    frames
                        .takeWhile(frame -> !Initialisers.isInitialiser(frame.getMethodName()))
                        .map(StackWalker.StackFrame::getDeclaringClass)
                        .anyMatch(
                            type ->
                                Distribution.class.isAssignableFrom(type)
                                    || EventList.class.isAssignableFrom(type)));
    if (forModel) {
      touchedState();
    }
    return forModel;
  }

  /** How many classes have been initialised so far. */
  static int count() {
    return CLASSES.size();
  }

  static List<Class<?>> classes() {
    return CLASSES.stream().<Class<?>>map(state -> state.type).toList();
  }

  /** The names of the model's static fields that can hold state. */
  static List<String> ownFields() {
    return classes().stream()
        .filter(type -> Quantities.ownClass(type) && !type.isEnum())
        .flatMap(
            type ->
                Layout.ofStatics(type).slots().stream()
                    .filter(slot -> slot.isReference() || !slot.isFinal())
                    .map(slot -> type.getName() + "." + slot.name()))
        .toList();
  }

  static void reachAll(Reach reach) {
    CLASSES.forEach(state -> state.reach(reach));
  }

  static void recordAll(Log log) {
    CLASSES.forEach(state -> state.record(log));
  }

  /** Reaches and records the classes initialised after the first {@code count}. */
  static void takeAfter(int count, Reach reach, Log log) {
    for (ClassState state : CLASSES.subList(count, CLASSES.size())) {
      state.reach(reach);
      state.record(log);
    }
  }

  /** Returns the classes initialised after the first {@code count} to how they were before use. */
  static void resetAfter(int count) {
    for (int i = CLASSES.size() - 1; i >= count; i--) {
      CLASSES.get(i).reset();
    }
  }

  /** A class is initialised after those of its interfaces that have a default method. */
  private static void meetInterfacesOf(Class<?> type) {
    for (Class<?> parent : type.getInterfaces()) {
      if (!Layout.inJdk(parent)) {
        meetInterfacesOf(parent);
        if (WorkerLoader.of(Statics.class).initialisedWithClasses(parent)) {
          initialise(parent);
        }
      }
    }
  }

  private static void initialise(Class<?> type) {
    try {
      meet(nearest(Class.forName(type.getName(), true, type.getClassLoader())), false);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void meet(@Nullable ClassState state) {
    meet(state, true);
  }

  /** Initialises a class again if that was undone. The first time is the JVM's affair. */
  private static void meet(@Nullable ClassState state, boolean seesFields) {
    if (state != null) {
      if (INITIALISED[state.number] == 0) {
        state.initialiseAgain();
      }
      if (running != null) {
        running.notice(state, seesFields);
      }
    }
  }

  private static @Nullable ClassState numbered(int number) {
    return number < byNumber.length ? byNumber[number] : null;
  }

  /** That of the class or, if it has no static state, of its nearest superclass that has. */
  private static @Nullable ClassState nearest(@Nullable Class<?> type) {
    return type == null
        ? null
        : BY_TYPE.containsKey(type) ? BY_TYPE.get(type) : nearest(type.getSuperclass());
  }
}
