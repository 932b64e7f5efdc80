package org.longshot.desmoj.internal.runtime;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The stack of saved states, on top of the state that runs start from.
 *
 * <p>A saved state is normally a position in the journal. When the journal outgrows the state, all
 * saved states become snapshots and the journal is dropped, which bounds the memory of long runs.
 * Now and then a save also takes a snapshot, to audit that the journal missed nothing.
 */
final class Saves {
  private static final long LONGEST_JOURNAL = 200_000;
  private static final long SHORTEST_BASE_JOURNAL = 2_000;
  private static final long FIRST_AUDIT = 200;

  private static @Nullable Mark first;
  private static @Nullable Mark top;
  private static long epochs;
  private static long baseWeight;
  private static long saves;
  private static long nextAudit = FIRST_AUDIT;

  /** Whether every save is a snapshot: slow, but blind to how a write is made. */
  static boolean copying;

  /** Whether every save is audited. */
  static boolean auditing;

  private Saves() {}

  /** Returns to a snapshot, and makes it the only saved state. */
  static void startFrom(Snapshot base) {
    if (first != null && first.snapshot == base && first.epoch != 0 && !copying) {
      top = first;
      restore();
      return;
    }
    base.writeBack();
    baseWeight = base.weight();
    top = null;
    Journal.LOG.truncate(0);
    first = push(base, copying ? 0 : ++epochs);
  }

  /** The size of the state that the run started from. */
  static long baseWeight() {
    return baseWeight;
  }

  static void save() {
    if (copying) {
      push(new Snapshot(), 0);
      return;
    }
    Snapshot audit = null;
    if (++saves >= nextAudit || auditing) {
      audit = new Snapshot();
      // Audits thin out, and never cost more than a few per cent.
      nextAudit = saves + saves / 4 + 4 * audit.weight();
    }
    push(null, ++epochs).audit = audit;
  }

  /** Opens a state that no audit checks, and gives the journal's position for what follows. */
  static int mark() {
    return push(null, ++epochs).position;
  }

  static void restore() {
    Mark mark = top();
    if (mark.epoch == 0) {
      Objects.requireNonNull(mark.snapshot).writeBack();
    } else {
      undo(mark);
    }
    Journal.enter(mark.epoch);
    Snapshot audit = mark.audit;
    if (audit != null) {
      mark.audit = null;
      audit.requireCurrent();
    }
  }

  static void discard() {
    if (top == first) {
      throw new IllegalStateException("no saved state to discard");
    }
    top = top().below;
    Journal.enter(top().epoch);
    if (Journal.epoch == 0) {
      Journal.LOG.truncate(0);
    }
  }

  /** Called between events: drops a journal that has grown too long. */
  static void bound() {
    long weight = Journal.LOG.weight();
    if (top == first
        ? weight > SHORTEST_BASE_JOURNAL + baseWeight
        : weight > LONGEST_JOURNAL + 8 * baseWeight) {
      dropJournal();
    }
  }

  /** Makes every saved state a snapshot, so that nothing needs recording until the next save. */
  static void dropJournal() {
    if (top().snapshot == null) {
      Snapshot now = new Snapshot();
      for (Mark mark = top; mark != null && mark.snapshot == null; mark = mark.below) {
        undo(mark);
        mark.snapshot = new Snapshot();
      }
      now.writeBack();
    }
    for (Mark mark = top; mark != null; mark = mark.below) {
      mark.epoch = 0;
    }
    Journal.LOG.truncate(0);
    Journal.enter(0);
  }

  private static Mark push(@Nullable Snapshot snapshot, long epoch) {
    Mark mark = new Mark(top, snapshot, epoch);
    top = mark;
    Journal.enter(epoch);
    return mark;
  }

  private static Mark top() {
    return Objects.requireNonNull(top);
  }

  private static void undo(Mark mark) {
    Journal.LOG.writeBack(mark.position);
    Journal.LOG.truncate(mark.position);
    Journal.serial = mark.serial;
    Delay.latest = mark.latestDelay;
  }

  /** A saved state. Its epoch is 0 if only its snapshot can bring it back. */
  private static final class Mark {
    final int position = Journal.LOG.position();
    final int serial = Journal.serial;
    final @Nullable Delay latestDelay = Delay.latest;
    final @Nullable Mark below;
    long epoch;
    @Nullable Snapshot snapshot;
    @Nullable Snapshot audit;

    Mark(@Nullable Mark below, @Nullable Snapshot snapshot, long epoch) {
      this.below = below;
      this.snapshot = snapshot;
      this.epoch = epoch;
    }
  }
}
