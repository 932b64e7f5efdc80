package org.longshot.desmoj.internal.runtime;

import java.util.Objects;
import java.util.Vector;
import org.longshot.desmoj.internal.memory.Memory;

/** DESMO-J's clock takes three locks at each step to tell its observers, and mostly has none. */
@SuppressWarnings("deprecation") // The clock is an Observable.
public final class ClockObservers {
  private static final int OBSERVERS = Memory.offset(java.util.Observable.class, "obs");
  private static final int COUNT = Memory.offset(Vector.class, "elementCount");

  private ClockObservers() {}

  /** Whether a clock has any. */
  public static boolean exist(java.util.Observable clock) {
    Object observers = Objects.requireNonNull(Memory.reference(clock, OBSERVERS));
    return Memory.bits(observers, COUNT, Integer.BYTES) != 0;
  }
}
