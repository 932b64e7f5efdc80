package org.longshot.desmoj.differential;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A model's event list, read from its fields so that the plugin does not notice the look.
 *
 * @param notes in the order in which they would run
 * @param own for each event and entity on the list, the notes that it knows to be its own
 */
record PendingNotes(long now, List<Note> notes, Map<String, List<Note>> own) {
  /** An entry of the list, with the names of its event and entities. */
  record Note(long time, int priority, List<String> parties) {}

  static PendingNotes of(Object scheduler) {
    List<Note> notes = new ArrayList<>();
    Map<String, List<Note>> own = new TreeMap<>();
    for (Object entry : entries(field(scheduler, "evList"))) {
      notes.add(note(entry));
      for (Object party : parties(entry)) {
        List<?> schedule = (List<?>) field(party, "_schedule");
        own.put(name(party), schedule.stream().map(PendingNotes::note).toList());
      }
    }
    return new PendingNotes(
        ticks(field(field(scheduler, "clock"), "_timeNow", "time")), notes, own);
  }

  /** What is wrong with this list as a redrawn form of another, or null. */
  @Nullable String faultAgainst(PendingNotes before) {
    if (!timeless(notes).equals(timeless(before.notes))) {
      return "notes were lost or made";
    }
    if (!ordered(notes) || !notes.isEmpty() && notes.get(0).time < now) {
      return "the list is out of order";
    }
    if (!notes.stream()
        .filter(before.notes::contains)
        .toList()
        .equals(before.notes.stream().filter(notes::contains).toList())) {
      return "notes that kept their times changed their turns";
    }
    for (Map.Entry<String, List<Note>> party : own.entrySet()) {
      List<Note> known = party.getValue();
      List<Note> earlier = before.own.getOrDefault(party.getKey(), List.of());
      if (!timeless(known).equals(timeless(earlier))
          || ordered(earlier) && !ordered(known)
          || before.notes.containsAll(earlier) && !notes.containsAll(known)) {
        return party.getKey() + " now takes " + known + " for its notes, and did take " + earlier;
      }
    }
    return null;
  }

  private static List<String> timeless(List<Note> notes) {
    return notes.stream().map(note -> note.parties + " " + note.priority).sorted().toList();
  }

  private static boolean ordered(List<Note> notes) {
    for (int i = 1; i < notes.size(); i++) {
      if (notes.get(i).time < notes.get(i - 1).time) {
        return false;
      }
    }
    return true;
  }

  /** Reads DESMO-J's tree list, its sorted map of chains, or the stand-in's list. */
  private static List<Object> entries(Object list) {
    List<Object> entries = new ArrayList<>();
    if (find(list, "queue") instanceof Map<?, ?> chains) {
      for (Object chain : chains.values()) {
        for (Object link = chain; link != null; link = find(link, "next")) {
          entries.add(field(link, "note"));
        }
      }
    } else if (find(list, "eTreeList") instanceof List<?> tree) {
      for (int i = 0; i < tree.size(); i++) {
        entries.add(tree.get(i));
      }
    } else {
      entries.addAll((List<?>) field(list, "pendingNotes"));
    }
    return entries;
  }

  private static Note note(Object entry) {
    return new Note(
        ticks(field(entry, "_myTimeInstant", "time")),
        (Integer) field(entry, "_myPriority", "priority"),
        parties(entry).stream().map(PendingNotes::name).toList());
  }

  private static List<Object> parties(Object entry) {
    List<Object> parties = new ArrayList<>();
    for (String names :
        List.of("_myEvent event", "_myEntity1 first", "_myEntity2 second", "_myEntity3 third")) {
      Object party = find(entry, names.split(" "));
      if (party != null) {
        parties.add(party);
      }
    }
    return parties;
  }

  private static String name(Object party) {
    // Longshot keeps the number apart until the model reads the name.
    Object number = find(party, "longshotNumber");
    return field(party, "_myName", "name")
        + (number == null || number.equals(0) ? "" : "#" + number);
  }

  private static long ticks(Object instant) {
    return (Long) field(instant, "_timeInEpsilon", "ticks");
  }

  private static Object field(Object owner, String... names) {
    return Objects.requireNonNull(find(owner, names), () -> owner.getClass() + " " + names[0]);
  }

  /** The value of the field that has one of these names, which are DESMO-J's and the stand-in's. */
  private static @Nullable Object find(Object owner, String... names) {
    for (Class<?> type = owner.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (type.getName().startsWith("desmoj.") && List.of(names).contains(field.getName())) {
          try {
            field.setAccessible(true);
            return field.get(owner);
          } catch (IllegalAccessException e) {
            throw new AssertionError(e);
          }
        }
      }
    }
    return null;
  }
}
