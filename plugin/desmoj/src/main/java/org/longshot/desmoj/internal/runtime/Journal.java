package org.longshot.desmoj.internal.runtime;

import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Layout;
import org.longshot.desmoj.internal.memory.Log;
import org.longshot.desmoj.internal.memory.Stamped;

/**
 * The write barrier. A save only opens a new epoch; the first write to an older object in that
 * epoch records the object's fields. So a save costs what changes after it, not what exists.
 */
public final class Journal {

  /** The old values, latest last. */
  static final Log LOG = Log.padded();

  /** The epoch of the latest save, or 0 while nothing needs recording. */
  static long epoch;

  /** Counts the objects made. It is part of the state. */
  static int serial;

  // The last two objects without a stamp that were recorded in this epoch. They are nearly always
  // DESMO-J's clock and its event list, which every event writes several times.
  private static @Nullable Object latest;
  private static @Nullable Object previous;

  private Journal() {}

  /**
   * Called before a field of {@code target} is written, if its class is known to have a stamp. This
   * is the usual case, and is kept so small that the compiler always inlines it.
   */
  public static void write(@Nullable Object target) {
    Stamped stamped = (Stamped) target;
    if (stamped != null && stamped.longshotStamp < epoch) {
      record(stamped);
    }
  }

  /** Called before a field of any object is written. */
  public static void writeAny(@Nullable Object target) {
    if (target instanceof Stamped) {
      write(target);
    } else if (epoch != 0 && target != null && target != latest && target != previous) {
      previous = latest;
      latest = target;
      LOG.fields(target, Layout.of(target.getClass()));
    }
  }

  /** Called before an element of {@code width} bytes, or a reference, is stored in an array. */
  public static void element(@Nullable Object array, int index, int width) {
    if (epoch != 0 && array != null) {
      LOG.element(array, index, width);
    }
  }

  /** Begins an epoch or returns to one. Nothing counts as recorded in it but by its stamp. */
  static void enter(long next) {
    epoch = next;
    latest = null;
    previous = null;
    Calls.forgetRecorded();
    Folds.outdate();
  }

  private static void record(Stamped target) {
    LOG.shadow(target);
    target.longshotStamp = epoch;
  }
}
