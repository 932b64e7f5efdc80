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
  static final Log LOG = new Log();

  /** The epoch of the latest save, or 0 while nothing needs recording. */
  static long epoch;

  /** Counts the objects made. It is part of the state. */
  static int serial;

  /** The class of the latest object without a stamp, which is nearly always DESMO-J's clock. */
  private static Class<?> latestType = Object.class;

  private static Layout latestLayout = Layout.of(latestType);

  private Journal() {}

  /** Called before a field of {@code target} is written. */
  public static void write(@Nullable Object target) {
    if (target instanceof Stamped stamped) {
      if (stamped.longshotStamp < epoch) {
        record(stamped);
      }
    } else if (epoch != 0 && target != null) {
      if (target.getClass() != latestType) {
        latestType = target.getClass();
        latestLayout = Layout.of(latestType);
      }
      LOG.fields(target, latestLayout);
    }
  }

  /** Called before an element of {@code width} bytes, or a reference, is stored in an array. */
  public static void element(@Nullable Object array, int index, int width) {
    if (epoch != 0 && array != null) {
      LOG.element(array, index, width);
    }
  }

  private static void record(Stamped target) {
    LOG.shadow(target);
    target.longshotStamp = epoch;
  }
}
