package org.longshot.desmoj.internal.runtime;

import desmoj.core.simulator.EventNote;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Stamped;

/**
 * Holds the notes of an event list, and finds one by its time. Wherever the place of a new note
 * could depend on how DESMO-J searches for it, DESMO-J's own search decides.
 */
public final class NoteList extends Sequence {
  private static final ToLongFunction<Object> TICKS = NoteList::ticks;

  /** DESMO-J can give a listed note another time, having removed an equal one in its stead. */
  private boolean disordered;

  private int lowestPriority = Integer.MAX_VALUE;

  /** Adds a note if its place is beyond doubt, and says whether it has. */
  public boolean place(EventNote note) {
    if (!sorted()) {
      return false;
    }
    long ticks = ticks(note);
    int index = countUpTo(TICKS, ticks);
    if (note.getPriority() > lowestPriority && isAt(index - 1, ticks)) {
      return false;
    }
    put(index, note);
    return true;
  }

  @Override
  public void add(int index, Object note) {
    put(index, (EventNote) note);
    long ticks = ticks(note);
    if (index > 0 && ticks(get(index - 1)) > ticks
        || index + 1 < size() && ticks(get(index + 1)) < ticks) {
      disorder();
    }
  }

  @Override
  public int indexOf(@Nullable Object sought) {
    if (!(sought instanceof EventNote)) {
      return -1;
    }
    long ticks = ticks(sought);
    boolean sorted = sorted();
    for (int i = sorted ? countBefore(ticks) : 0; sorted ? isAt(i, ticks) : i < size(); i++) {
      if (get(i) == sought || get(i).equals(sought)) {
        return i;
      }
    }
    return -1;
  }

  @Override
  protected void longshotRevert(Stamped shadow) {
    super.longshotRevert(shadow);
    disordered = ((NoteList) shadow).disordered;
    lowestPriority = ((NoteList) shadow).lowestPriority;
  }

  /** Called before the time of a note is set that should not be on the list. */
  void retiming(EventNote note) {
    long ticks = ticks(note);
    for (int i = countBefore(ticks); isAt(i, ticks); i++) {
      if (get(i) == note) {
        disorder();
      }
    }
  }

  /**
   * Puts a note where it belongs at another time, which the caller must then give it. It does
   * nothing and says so if another note has either time.
   */
  boolean shift(EventNote note, long ticks) {
    if (!sorted()) {
      return false;
    }
    long former = ticks(note);
    int from = countUpTo(TICKS, former) - 1;
    int to = countUpTo(TICKS, ticks);
    if (from < 0 || get(from) != note || isAt(from - 1, former) || isAt(to - 1, ticks)) {
      return false;
    }
    to -= to > from ? 1 : 0;
    if (to != from) {
      remove(from);
      super.add(to, note);
    }
    return true;
  }

  private void put(int index, EventNote note) {
    super.add(index, note);
    if (note.getPriority() < lowestPriority) {
      Journal.write(this);
      lowestPriority = note.getPriority();
    }
  }

  private boolean sorted() {
    return !disordered && !Roots.STATE.listsExposed;
  }

  private void disorder() {
    Journal.write(this);
    disordered = true;
  }

  private int countBefore(long ticks) {
    return ticks == Long.MIN_VALUE ? 0 : countUpTo(TICKS, ticks - 1);
  }

  private boolean isAt(int index, long ticks) {
    return index >= 0 && index < size() && ticks(get(index)) == ticks;
  }

  private static long ticks(Object note) {
    return ((EventNote) note).getTime().getTimeInEpsilon();
  }
}
