package org.longshot.desmoj.internal.runtime;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Layout;
import org.longshot.desmoj.internal.memory.Log;
import org.longshot.desmoj.internal.memory.Reach;
import org.longshot.desmoj.internal.memory.Slot;

/**
 * The static fields of rewritten classes. A class may be initialised in the middle of a retrial and
 * cannot be made uninitialised again, so its initialiser runs outside the journal, and a return to
 * an earlier state gives it the values that it was born with.
 */
public final class Statics {
  private static final int MIDDLE = 7;
  private static final List<Holder> HOLDERS = new ArrayList<>();
  private static final Deque<Interrupted> INITIALISING = new ArrayDeque<>();
  private static @Nullable Holder[] byNumber = new Holder[64];

  /** Told of each class as its initialiser ends. */
  static Consumer<Class<?>> adopter = type -> {};

  private Statics() {}

  /** Called as a static initialiser begins. */
  public static void enter(Class<?> type) {
    INITIALISING.push(new Interrupted(type, Journal.epoch, Journal.serial));
    Journal.epoch = 0;
    Journal.serial = type.getName().hashCode();
  }

  /** Called as a static initialiser ends. */
  public static void leave(Class<?> type, int number) {
    adopter.accept(type);
    Holder holder = new Holder(type);
    if (!holder.layout.slots().isEmpty()) {
      holder.record(holder.birth);
      holder.reach(new Reach(object -> true)).objects().forEach(holder.birth::contents);
      HOLDERS.add(holder);
      if (number >= byNumber.length) {
        byNumber = Arrays.copyOf(byNumber, 2 * number);
      }
      byNumber[number] = holder;
    }
    resume();
  }

  /** Called as a static initialiser ends, whether or not it threw. */
  public static void resume() {
    Interrupted outer = INITIALISING.pop();
    Journal.epoch = outer.epoch();
    Journal.serial = outer.serial();
  }

  /** Called before a static field of the class with this number is written. */
  public static void write(int number) {
    Holder holder = number < byNumber.length ? byNumber[number] : null;
    if (holder != null && holder.stamp[MIDDLE] < Journal.epoch) {
      Journal.LOG.element(holder.stamp, MIDDLE, Long.BYTES);
      holder.stamp[MIDDLE] = Journal.epoch;
      holder.record(Journal.LOG);
    }
  }

  /** The class whose initialiser is running, if any. */
  static @Nullable Class<?> initialising() {
    Interrupted top = INITIALISING.peek();
    return top == null ? null : top.type();
  }

  /** How many classes have static state so far. */
  static int count() {
    return HOLDERS.size();
  }

  static List<Class<?>> classes() {
    return HOLDERS.stream().<Class<?>>map(holder -> holder.type).toList();
  }

  static void reachAll(Reach reach) {
    HOLDERS.forEach(holder -> holder.reach(reach));
  }

  static void recordAll(Log log) {
    HOLDERS.forEach(holder -> holder.record(log));
  }

  /** Returns the classes initialised after the first {@code count} to their first values. */
  static void resetAfter(int count) {
    for (int i = HOLDERS.size() - 1; i >= count; i--) {
      HOLDERS.get(i).birth.writeBack(0);
    }
  }

  private record Interrupted(Class<?> type, long epoch, int serial) {}

  private static final class Holder {
    /** In its middle, the epoch in which the class was last recorded; the rest is padding. */
    final long[] stamp = new long[2 * MIDDLE + 1];

    final Class<?> type;
    final Layout layout;
    final Log birth = new Log();

    Holder(Class<?> type) {
      this.type = type;
      this.layout = Layout.ofStatics(type);
    }

    void record(Log log) {
      log.fields(type, layout);
    }

    Reach reach(Reach reach) {
      for (Slot slot : layout.slots()) {
        if (slot.isReference()) {
          reach.from(type.getName() + "." + slot.name(), slot.reference(type));
        }
      }
      return reach;
    }
  }
}
