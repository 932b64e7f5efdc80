package desmoj.core.simulator;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pending notes, ordered by time, then by higher priority, then by order of insertion. */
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

  EventNote removeFirst() {
    EventNote note = notes.remove(notes.size() - 1);
    record(note, false);
    return note;
  }

  void remove(EventNote note) {
    if (notes.remove(note)) {
      record(note, false);
    }
  }

  void insert(EventNote note) {
    int low = 0;
    int high = notes.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (notes.get(middle).compareTo(note) > 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    add(low, note);
  }

  void insertAfter(EventNote where, EventNote note) {
    note.tieWith(where);
    add(notes.lastIndexOf(where), note);
  }

  void insertBefore(EventNote where, EventNote note) {
    note.tieWith(where);
    add(notes.lastIndexOf(where) + 1, note);
  }

  /** Puts a note that is due now ahead of all others, whatever priority they have or will have. */
  void insertAsFirst(EventNote note) {
    note.takeTopPriority();
    add(notes.size(), note);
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
      return;
    }
    int index = own.size();
    while (index > 0 && own.get(index - 1).compareTo(note) > 0) {
      index--;
    }
    own.add(index, note);
  }
}
