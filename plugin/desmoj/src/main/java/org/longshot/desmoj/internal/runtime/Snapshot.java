package org.longshot.desmoj.internal.runtime;

import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.UntrackedWrite;
import org.longshot.desmoj.internal.memory.Layout;
import org.longshot.desmoj.internal.memory.Log;
import org.longshot.desmoj.internal.memory.Reach;
import org.longshot.desmoj.internal.memory.Slot;
import org.longshot.internal.sim.Simulation;

/** A copy of a state, which can be written back into the same objects at any time. */
final class Snapshot implements Simulation.State {
  /** The latest full copy that {@link #capture} took, and its objects. */
  private static @Nullable Snapshot reference;

  private static @Nullable Reach referenceObjects;

  /** The full copy to which this one holds only the differences, if any. */
  private final @Nullable Snapshot base;

  private final Log log;
  private final int classes = Statics.count();
  private final int serial = Journal.serial;
  private final @Nullable Delay latestDelay = Delay.latest;

  /** A full copy. */
  Snapshot() {
    this(Roots.reach());
  }

  private Snapshot(Reach reach) {
    this(null, new Log(), reach);
    Statics.recordAll(log);
  }

  private Snapshot(@Nullable Snapshot base, Log log, Reach reach) {
    this.base = base;
    this.log = log;
    reach.objects().forEach(log::contents);
  }

  /**
   * A copy that shares what it can with an earlier one. Most of a state is DESMO-J's machinery and
   * the model's set-up, which are quicker to compare than to find and copy again.
   */
  static Snapshot capture() {
    if (reference != null && referenceObjects != null) {
      Log changes = new Log();
      Reach added = referenceObjects.beyond(referenceObjects.objects().size());
      Statics.takeAfter(reference.classes, added, changes);
      reference.log.recordChanges(changes, referent -> added.from("", referent));
      if (!added.from("", Delay.latest).isCut()) {
        return new Snapshot(reference, changes, added);
      }
    }
    referenceObjects = Roots.reach();
    reference = new Snapshot(referenceObjects);
    return reference;
  }

  /** Lets go of what {@link #capture} keeps. */
  static void forgetReference() {
    reference = null;
    referenceObjects = null;
  }

  long weight() {
    return log.weight() + (base == null ? 0 : base.weight());
  }

  void writeBack() {
    Statics.resetAfter(classes);
    if (base != null) {
      base.log.writeBack(0);
    }
    log.writeBack(0);
    Journal.serial = serial;
    Delay.latest = latestDelay;
  }

  /** Refuses the model unless the state is again what it was when this copy was taken. */
  void requireCurrent() {
    Log.Difference difference = log.firstDifference();
    if (difference != null) {
      throw new UntrackedWrite(describe(difference)).asFailure();
    }
  }

  /** The path of a field. */
  static String describe(Log.Difference difference) {
    Object base = difference.base();
    Reach reach = Roots.reach();
    String path = base instanceof Class<?> type ? type.getName() : reach.pathTo(base);
    Layout layout =
        base instanceof Class<?> type ? Layout.ofStatics(type) : Layout.of(base.getClass());
    for (Slot slot : layout.slots()) {
      if (slot.offset() == difference.offset()) {
        return path + "." + slot.name();
      }
    }
    return String.valueOf(path);
  }
}
