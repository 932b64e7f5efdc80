package org.longshot.internal.network;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Steerable.Steering;
import org.longshot.internal.sim.Steerable.UnseenDelay;

/**
 * Draws and redraws the delays. Exponential ones join the {@link ExponentialRace} and the others
 * enter the {@link Calendar}; under a steering all of them enter the calendar, each with the
 * steering's note.
 */
final class Delays {
  private static final @Nullable Object[] NO_NOTES = {};

  private final IndexedNetwork wiring;
  private final Calendar calendar;
  private final ExponentialRace race;
  private @Nullable Steering steering;

  /** By slot. Saved states share the array, so it is copied before a write if {@link #shared}. */
  private @Nullable Object[] notes = NO_NOTES;

  private boolean shared;

  Delays(IndexedNetwork wiring, Calendar calendar, ExponentialRace race) {
    this.wiring = wiring;
    this.calendar = calendar;
    this.race = race;
  }

  void steer(@Nullable Steering next) {
    steering = next;
  }

  boolean steered() {
    return steering != null;
  }

  /** Begins a delay of this source. The counts must already show it. */
  void begin(int source, RandomStream random) {
    Steering by = steering;
    if (by != null) {
      double value = checked(source, by.draw(source));
      race.exclude(source, 1);
      setNote(calendar.add(source, value), by.note());
    } else if (wiring.rate[source] == 0) {
      setNote(calendar.add(source, wiring.law[source].sample(random)), null);
    }
  }

  /** Ends the delay in a slot, and returns its source. */
  int end(int slot) {
    int source = calendar.source(slot);
    calendar.remove(slot);
    race.exclude(source, -1);
    return source;
  }

  /** Draws anew the delays of the nodes near {@code latest}; under a steering, those of all. */
  void redraw(int latest, RandomStream random) {
    Steering by = steering;
    double quiet = calendar.quiet();
    if (by != null) {
      leaveRace(wiring.grid.time(quiet), random);
      redrawSteered(by, quiet);
      return;
    }
    for (int node : wiring.neighbourhoods.of(latest)) {
      for (int source = wiring.firstSource(node); source <= wiring.serviceSource[node]; source++) {
        if (wiring.random[source] && (wiring.rate[source] == 0 || race.excludes(source))) {
          redrawSource(source, quiet, random);
        }
      }
    }
  }

  private void redrawSource(int source, double quiet, RandomStream random) {
    boolean single = !wiring.serves(source) || wiring.servers[wiring.nodeOf[source]] == 1;
    int first = single ? calendar.latestSlot(source) : 0;
    int end = single ? Math.min(first + 1, calendar.used()) : calendar.used();
    for (int slot = first; slot < end; slot++) {
      if (calendar.source(slot) == source) {
        calendar.revise(
            slot, wiring.law[source].sampleAbove(calendar.elapsed(slot, quiet), random));
        setNote(slot, null);
      }
    }
  }

  private void redrawSteered(Steering by, double quiet) {
    for (int slot = 0; slot < calendar.used(); slot++) {
      int source = calendar.source(slot);
      if (source >= 0) {
        double value =
            by.redraw(source, calendar.value(slot), calendar.elapsed(slot, quiet), note(slot));
        calendar.revise(slot, checked(source, value));
        setNote(slot, by.note());
      }
    }
  }

  void forEachUnseen(UnseenDelay visitor) {
    double quiet = calendar.quiet();
    for (int slot = 0; slot < calendar.used(); slot++) {
      if (calendar.source(slot) >= 0 && calendar.remaining(slot) > 0) {
        visitor.visit(
            calendar.source(slot), calendar.value(slot), calendar.elapsed(slot, quiet), note(slot));
      }
    }
  }

  /** Whether any note was kept since the notes were cleared. */
  boolean hasNotes() {
    return notes.length > 0;
  }

  /** The notes as they are now. The array will not change. */
  @Nullable Object[] notes() {
    shared = true;
    return notes;
  }

  /** Returns to what {@link #notes} gave, or to no notes for null. */
  void setNotes(@Nullable Object @Nullable [] saved) {
    notes = saved == null ? NO_NOTES : saved;
    shared = true;
  }

  /** Gives the delays in the race ends of their own, so that a steering can replace them. */
  private void leaveRace(double quiet, RandomStream random) {
    for (int source = 0; source < wiring.law.length; source++) {
      while (race.running(source) > 0) {
        race.exclude(source, 1);
        setNote(calendar.add(source, wiring.law[source].sampleAbove(quiet, random)), null);
      }
    }
  }

  private @Nullable Object note(int slot) {
    return slot < notes.length ? notes[slot] : null;
  }

  private void setNote(int slot, @Nullable Object note) {
    if (note != note(slot)) {
      if (shared || slot >= notes.length) {
        notes = Arrays.copyOf(notes, Math.max(notes.length, 2 * slot + 2));
        shared = false;
      }
      notes[slot] = note;
    }
  }

  private double checked(int source, double value) {
    if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
      throw new ModelException(
          "the bias gave " + wiring.sources.get(source).name() + " the delay " + value);
    }
    return value;
  }
}
