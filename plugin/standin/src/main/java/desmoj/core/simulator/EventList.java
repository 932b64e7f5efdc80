package desmoj.core.simulator;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The pending notes, ordered by time, then by higher priority, then by order of insertion. Notes
 * are looked up by {@link EventNote#equals}, and of two equal ones their parties know only one.
 */
public abstract class EventList {
  /** In reverse order, so that taking the next note moves no other. */
  private final ArrayList<EventNote> notes = new ArrayList<>();

  EventList() {}

  boolean isEmpty() {
    return notes.isEmpty();
  }

  @Nullable EventNote firstNote() {
    return notes.isEmpty() ? null : notes.get(notes.size() - 1);
  }

  @Nullable EventNote nextNote(EventNote note) {
    int index = notes.lastIndexOf(note);
    return index <= 0 ? null : notes.get(index - 1);
  }

  @Nullable EventNote prevNote(EventNote note) {
    int index = notes.lastIndexOf(note);
    return index < 0 || index == notes.size() - 1 ? null : notes.get(index + 1);
  }

  EventNote removeFirst() {
    EventNote note = notes.remove(notes.size() - 1);
    record(note, false);
    return note;
  }

  void remove(EventNote note) {
    int index = notes.lastIndexOf(note);
    if (index >= 0) {
      notes.remove(index);
      record(note, false);
    }
  }

  void insert(EventNote note) {
    add(notes.size() - turnOf(note), note);
  }

  void insertAfter(EventNote where, EventNote note) {
    note.tieWith(where);
    add(notes.lastIndexOf(where), note);
  }

  void insertBefore(EventNote where, EventNote note) {
    note.tieWith(where);
    add(notes.lastIndexOf(where) + 1, note);
  }

  void insertAsFirst(EventNote note) {
    add(notes.size(), note);
  }

  /**
   * How many notes run before a new one. The search halves the list just as DESMO-J's does, and
   * shares its flaw: if it meets the last note of an earlier time, and the new note has a higher
   * priority than that one, the new note goes ahead of all notes of its own time.
   */
  private int turnOf(EventNote note) {
    int size = notes.size();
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
    return notes.get(notes.size() - 1 - turn);
  }

  private void add(int index, EventNote note) {
    notes.add(index, note);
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
