package org.longshot.desmoj.internal.runtime;

import java.util.ArrayList;
import java.util.List;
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

  private final List<Mark> marks = new ArrayList<>();
  private long epochs;
  private long baseWeight;
  private long saves;
  private long nextAudit = FIRST_AUDIT;

  /** Whether every save is a snapshot: slow, but blind to how a write is made. */
  boolean copying;

  /** Whether every save is audited. */
  boolean auditing;

  /** Returns to a snapshot, and makes it the only saved state. */
  void startFrom(Snapshot base) {
    boolean journalled = !marks.isEmpty() && marks.get(0).snapshot == base && !copying;
    if (journalled && marks.get(0).epoch != 0) {
      marks.subList(1, marks.size()).clear();
      restore();
      return;
    }
    base.writeBack();
    baseWeight = base.weight();
    marks.clear();
    Journal.LOG.truncate(0);
    push(base, copying ? 0 : ++epochs);
  }

  /** The size of the state that the run started from. */
  long baseWeight() {
    return baseWeight;
  }

  void save() {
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

  void restore() {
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

  void discard() {
    if (marks.size() < 2) {
      throw new IllegalStateException("no saved state to discard");
    }
    marks.remove(marks.size() - 1);
    Journal.enter(top().epoch);
    if (Journal.epoch == 0) {
      Journal.LOG.truncate(0);
    }
  }

  /** Called between events: drops a journal that has grown too long. */
  void bound() {
    long weight = Journal.LOG.weight();
    if (marks.size() == 1
        ? weight > SHORTEST_BASE_JOURNAL + baseWeight
        : weight > LONGEST_JOURNAL + 8 * baseWeight) {
      dropJournal();
    }
  }

  /** Makes every saved state a snapshot, so that nothing needs recording until the next save. */
  void dropJournal() {
    if (top().snapshot == null) {
      Snapshot now = new Snapshot();
      for (int i = marks.size() - 1; marks.get(i).snapshot == null; i--) {
        undo(marks.get(i));
        marks.get(i).snapshot = new Snapshot();
      }
      now.writeBack();
    }
    marks.forEach(mark -> mark.epoch = 0);
    Journal.LOG.truncate(0);
    Journal.enter(0);
  }

  private Mark push(@Nullable Snapshot snapshot, long epoch) {
    Mark mark = new Mark(snapshot, epoch);
    marks.add(mark);
    Journal.enter(epoch);
    return mark;
  }

  private Mark top() {
    return marks.get(marks.size() - 1);
  }

  private static void undo(Mark mark) {
    Journal.LOG.writeBack(mark.position);
    Journal.LOG.truncate(mark.position);
    Journal.serial = mark.serial;
  }

  /** A saved state. Its epoch is 0 if only its snapshot can bring it back. */
  private static final class Mark {
    final int position = Journal.LOG.position();
    final int serial = Journal.serial;
    long epoch;
    @Nullable Snapshot snapshot;
    @Nullable Snapshot audit;

    Mark(@Nullable Snapshot snapshot, long epoch) {
      this.snapshot = snapshot;
      this.epoch = epoch;
    }
  }
}
