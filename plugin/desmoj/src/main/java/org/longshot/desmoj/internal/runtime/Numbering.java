package org.longshot.desmoj.internal.runtime;

import desmoj.core.simulator.NamedObject;
import desmoj.core.simulator.Schedulable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Layout;
import org.longshot.desmoj.internal.memory.Log;
import org.longshot.desmoj.internal.memory.Memory;
import org.longshot.desmoj.internal.memory.Slot;

/**
 * Numbers the events and entities that share a name, as in {@code truck#12}. Most names are never
 * read, so an object keeps its number apart until its name is.
 */
public final class Numbering {
  /** The field that the rewriter adds for a number that is not yet in the name; else -1. */
  private static final int NUMBER;

  private static final int NAME;

  /** How many numbers have been taken. */
  static long taken;

  private static int latest;

  static {
    Layout layout = Layout.of(NamedObject.class);
    Slot number = layout.slot("longshotNumber");
    NUMBER = number == null ? -1 : number.offset();
    NAME =
        layout.slots().stream()
            .filter(slot -> slot.field().getType() == String.class)
            .findFirst()
            .orElseThrow()
            .offset();
  }

  private Numbering() {}

  /** Takes the next number of a name, and gives the name without it. {@link #assign} follows. */
  public static String reserve(Object catalog, @Nullable String given) {
    String name = given == null ? "unnamed" : given;
    Counters counters = (Counters) Tracked.attachment(catalog);
    if (counters == null) {
      counters = new Counters(new HashMap<>());
      Tracked.attach(catalog, counters);
    }
    SavedCount counter = counters.byName.get(name);
    if (counter == null) {
      counter = new SavedCount();
      Calls.keyed(counters.byName, name);
      counters.byName.put(name, counter);
    }
    taken++;
    latest = counter.add(1);
    return name;
  }

  /** Gives a new object the number that was just reserved. */
  public static void assign(NamedObject object) {
    Memory.putBits(object, NUMBER, Integer.BYTES, latest);
  }

  /** A name with its next number. */
  public static String next(Object catalog, @Nullable String given) {
    return reserve(catalog, given) + "#" + latest;
  }

  /** Called before the name of an object is read or replaced. */
  public static void complete(NamedObject object) {
    long number = NUMBER < 0 ? 0 : Memory.bits(object, NUMBER, Integer.BYTES);
    if (number != 0) {
      Journal.write(object);
      Object name = Objects.requireNonNull(Memory.reference(object, NAME));
      Memory.putReference(object, NAME, name + "#" + number);
      Memory.putBits(object, NUMBER, Integer.BYTES, 0);
    }
  }

  /** Whether {@link #complete} explains a change, provided that no number was taken meanwhile. */
  static boolean completes(Log.Difference change) {
    return NUMBER >= 0
        && change.base() instanceof Schedulable
        && (change.offset() == NAME || change.offset() == NUMBER);
  }

  private record Counters(Map<String, SavedCount> byName) {}
}
