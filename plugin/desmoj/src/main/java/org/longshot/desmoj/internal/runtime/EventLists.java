package org.longshot.desmoj.internal.runtime;

import desmoj.core.simulator.EventNote;
import desmoj.core.simulator.Schedulable;
import desmoj.core.simulator.Scheduler;
import desmoj.core.simulator.TimeInstant;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Layout;
import org.longshot.desmoj.internal.memory.Memory;
import org.longshot.desmoj.internal.memory.Slot;

/** Reads a scheduler's event list and moves its notes, whichever of DESMO-J's lists it is. */
public final class EventLists {
  private static final int LIST = Memory.offset(Scheduler.class, "evList");
  private static final int OWN_NOTES = Memory.offset(Schedulable.class, "_schedule");
  private static final MethodHandle SET_TIME = Library.method("EventNote", "setTime");
  private static final MethodHandle FIRST = Library.method("EventList", "firstNote");
  private static final MethodHandle NEXT = Library.method("EventList", "nextNote");
  private static final MethodHandle INSERT = Library.method("EventList", "insert");
  private static final MethodHandle REMOVE = Library.method("EventList", "remove");

  private static final ClassValue<Form> FORMS =
      new ClassValue<>() {
        @Override
        protected Form computeValue(Class<?> type) {
          return new Form(kindOf(type), holderIn(type));
        }
      };

  private EventLists() {}

  /** Called before the scheduler gives a note another time. */
  public static void retiming(EventNote note, Scheduler scheduler) {
    if (holder(listOf(scheduler)) instanceof NoteList notes) {
      notes.retiming(note);
    }
  }

  /** The note that is due next, or null if there is none. */
  static @Nullable EventNote first(Scheduler scheduler) {
    try {
      return real((Object) FIRST.invokeExact(listOf(scheduler)));
    } catch (Throwable e) {
      throw Memory.unchecked(e);
    }
  }

  /** The note after another, or null if there is none. */
  static @Nullable EventNote next(Scheduler scheduler, EventNote note) {
    try {
      return real((Object) NEXT.invokeExact(listOf(scheduler), (Object) note));
    } catch (Throwable e) {
      throw Memory.unchecked(e);
    }
  }

  /** All notes in their order, the one that stands for the end included. Not to be changed. */
  static List<?> notes(Scheduler scheduler) {
    if (holder(listOf(scheduler)) instanceof List<?> held) {
      return held;
    }
    List<EventNote> notes = new ArrayList<>();
    for (EventNote note = first(scheduler); note != null; note = next(scheduler, note)) {
      notes.add(note);
    }
    return notes;
  }

  /** Whether another note has the time of this one. */
  static boolean tied(Scheduler scheduler, EventNote note) {
    // DESMO-J looks for the first equal note, and fails to go back from a later one at its head.
    if (simultaneous(note, next(scheduler, note))) {
      return true;
    }
    try {
      Object before = (Object) Backwards.PREVIOUS.invokeExact(listOf(scheduler), (Object) note);
      return simultaneous(note, real(before));
    } catch (Throwable e) {
      throw Memory.unchecked(e);
    }
  }

  /** Gives a note another time, and leaves all else as it is. */
  static void move(Scheduler scheduler, EventNote note, TimeInstant time) {
    Object list = listOf(scheduler);
    try {
      switch (FORMS.get(list.getClass()).kind) {
        case SORTED_MAP -> moveInMap(scheduler, note, time);
        case RANDOMIZING -> moveKeepingParties(list, note, time);
        default -> moveInList(list, note, time);
      }
    } catch (Throwable e) {
      throw Memory.unchecked(e);
    }
  }

  /** A note that ties with none, and whose parties have no other, need not leave them. */
  private static void moveInList(Object list, EventNote note, TimeInstant time) throws Throwable {
    if (holder(list) instanceof NoteList notes
        && hasOneNote(note.getEvent())
        && hasOneNote(note.getEntity1())
        && hasOneNote(note.getEntity2())
        && hasOneNote(note.getEntity3())
        && notes.shift(note, time.getTimeInEpsilon())) {
      SET_TIME.invokeExact((Object) note, (Object) time);
    } else {
      reinsert(list, note, time);
    }
  }

  private static boolean hasOneNote(@Nullable Object party) {
    return party == null || notesOf(party).size() == 1;
  }

  private static @Nullable Object holder(Object list) {
    int offset = FORMS.get(list.getClass()).holder;
    return offset < 0 ? null : Memory.reference(list, offset);
  }

  /** The map keeps a note as the key of all that tie with it, even once it is removed. */
  private static void moveInMap(Scheduler scheduler, EventNote note, TimeInstant time)
      throws Throwable {
    Object list = listOf(scheduler);
    List<EventNote> followers = new ArrayList<>();
    for (EventNote other = next(scheduler, note);
        other != null && other.compareTo(note) == 0;
        other = next(scheduler, other)) {
      followers.add(other);
    }
    for (Object follower : followers) {
      REMOVE.invokeExact(list, follower);
    }
    reinsert(list, note, time);
    for (Object follower : followers) {
      INSERT.invokeExact(list, follower);
    }
  }

  /** This list takes a note from its event and entities, but does not give it back to them. */
  private static void moveKeepingParties(Object list, EventNote note, TimeInstant time)
      throws Throwable {
    List<List<EventNote>> parties = new ArrayList<>();
    for (Object party :
        Arrays.asList(note.getEvent(), note.getEntity1(), note.getEntity2(), note.getEntity3())) {
      if (party != null && notesOf(party).contains(note)) {
        parties.add(notesOf(party));
      }
    }
    reinsert(list, note, time);
    for (List<EventNote> notes : parties) {
      if (!notes.contains(note)) {
        Calls.rearrange(notes);
        notes.add(note);
        notes.sort(null);
      }
    }
  }

  private static void reinsert(Object list, EventNote note, TimeInstant time) throws Throwable {
    REMOVE.invokeExact(list, (Object) note);
    if (holder(list) instanceof NoteList notes) {
      notes.retiming(note);
    }
    SET_TIME.invokeExact((Object) note, (Object) time);
    INSERT.invokeExact(list, (Object) note);
  }

  private static Object listOf(Scheduler scheduler) {
    return Objects.requireNonNull(Memory.reference(scheduler, LIST));
  }

  @SuppressWarnings("unchecked") // That is the field's declared type.
  private static List<EventNote> notesOf(Object party) {
    return (List<EventNote>) Objects.requireNonNull(Memory.reference(party, OWN_NOTES));
  }

  private static @Nullable EventNote real(@Nullable Object note) {
    return note == null || Ends.isLast((EventNote) note) ? null : (EventNote) note;
  }

  private static boolean simultaneous(EventNote note, @Nullable EventNote other) {
    return other != null && other.getTime().getTimeInEpsilon() == note.getTime().getTimeInEpsilon();
  }

  private static Kind kindOf(Class<?> type) {
    return switch (type.getName()) {
      case "desmoj.core.simulator.SortedMapEventList" -> Kind.SORTED_MAP;
      case "desmoj.core.simulator.RandomizingEventTreeList" -> Kind.RANDOMIZING;
      case "desmoj.core.simulator.EventList" -> Kind.PLAIN;
      default -> kindOf(type.getSuperclass());
    };
  }

  private static int holderIn(Class<?> type) {
    return Layout.of(type).slots().stream()
        .filter(slot -> !Quantities.ownClass(slot.field().getDeclaringClass()))
        .filter(slot -> List.class.isAssignableFrom(slot.field().getType()))
        .map(Slot::offset)
        .findFirst()
        .orElse(-1);
  }

  /** A class of event lists, with the offset of the list that holds its notes, or -1. */
  private record Form(Kind kind, int holder) {}

  private enum Kind {
    PLAIN,
    SORTED_MAP,
    RANDOMIZING
  }

  /** Found only for the models that need it. */
  private static final class Backwards {
    static final MethodHandle PREVIOUS = Library.method("EventList", "prevNote");
  }
}
