package desmoj.core.simulator;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The pending notes, ordered by time, then by higher priority, then by order of insertion. Notes
 * are looked up by {@link EventNote#equals}, and of two equal ones their parties know only one.
 */
public abstract class EventList {
  private final List<EventNote> pendingNotes = new ArrayList<>();

  EventList() {}

  boolean isEmpty() {
    return pendingNotes.isEmpty();
  }

  @Nullable EventNote firstNote() {
    return isEmpty() ? null : inTurn(0);
  }

  @Nullable EventNote nextNote(EventNote note) {
    int turn = pendingNotes.indexOf(note);
    return turn < 0 || turn == pendingNotes.size() - 1 ? null : inTurn(turn + 1);
  }

  @Nullable EventNote prevNote(EventNote note) {
    int turn = pendingNotes.indexOf(note);
    return turn <= 0 ? null : inTurn(turn - 1);
  }

  EventNote removeFirst() {
    EventNote note = pendingNotes.remove(0);
    record(note, false);
    return note;
  }

  void remove(EventNote note) {
    if (pendingNotes.remove(note)) {
      record(note, false);
    }
  }

  void insert(EventNote note) {
    add(turnOf(note), note);
  }

  void insertAfter(EventNote where, EventNote note) {
    note.tieWith(where);
    add(pendingNotes.indexOf(where) + 1, note);
  }

  void insertBefore(EventNote where, EventNote note) {
    note.tieWith(where);
    add(pendingNotes.indexOf(where), note);
  }

  void insertAsFirst(EventNote note) {
    add(0, note);
  }

  /**
   * How many notes run before a new one. The search halves the list just as DESMO-J's does, and
   * shares its flaw: if it meets the last note of an earlier time, and the new note has a higher
   * priority than that one, the new note goes ahead of all notes of its own time.
   */
  private int turnOf(EventNote note) {
    int size = pendingNotes.size();
    for (int low = 0, high = size - 1; low <= high; ) {
      int middle = (low + high) >>> 1;
      EventNote met = inTurn(middle);
      if (met.compareTo(note) > 0) {
        if (middle == 0 || inTurn(middle - 1).compareTo(note) <= 0) {
          return middle;
        }
        high = middle - 1;
      } else {
        int next = middle + 1 == size ? 1 : inTurn(middle + 1).getTime().compareTo(note.getTime());
        if (next > 0 || next == 0 && met.getPriority() < note.getPriority()) {
          return middle + 1;
        }
        low = middle + 1;
      }
    }
    return size;
  }

  private EventNote inTurn(int turn) {
    return pendingNotes.get(turn);
  }

  private void add(int index, EventNote note) {
    pendingNotes.add(index, note);
    record(note, true);
  }

  private static void record(EventNote note, boolean pending) {
    record(note.getEvent(), note, pending);
    record(note.getEntity1(), note, pending);
    record(note.getEntity2(), note, pending);
    record(note.getEntity3(), note, pending);
  }

  private static void record(@Nullable Schedulable party, EventNote note, boolean pending) {
    if (party == null) {
      return;
    }
    List<EventNote> own = party._schedule;
    if (!pending) {
      own.remove(note);
    } else if (!own.contains(note)) {
      int index = own.size();
      while (index > 0 && own.get(index - 1).compareTo(note) > 0) {
        index--;
      }
      own.add(index, note);
    }
  }
}
