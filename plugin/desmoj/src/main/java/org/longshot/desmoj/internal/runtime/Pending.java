package org.longshot.desmoj.internal.runtime;

import desmoj.core.simulator.EventNote;
import desmoj.core.simulator.Scheduler;
import desmoj.core.simulator.TimeInstant;
import desmoj.core.simulator.TimeOperations;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.sim.Agenda;
import org.longshot.internal.sim.Probeable.Tap;

/** The event list as an {@link Agenda}, and the changes that a probe makes to it. */
final class Pending {
  private static final ClassValue<Kinds> KINDS =
      new ClassValue<>() {
        @Override
        protected Kinds computeValue(Class<?> type) {
          return new Kinds(Parts.shortName(type), new HashMap<>());
        }
      };

  private static @Nullable List<Object> actors;

  private Pending() {}

  /**
   * The events and entities on the list when it was last listed. All or none, since which of them
   * come first would tell something about the clocks.
   */
  static List<Object> actors(int most) {
    if (actors == null) {
      List<?> notes = EventLists.notes(Run.scheduler());
      List<Object> found = new ArrayList<>();
      if (notes.size() <= most) {
        notes.forEach(note -> addActors((EventNote) note, found));
      }
      actors = found;
    }
    return actors;
  }

  private static void addActors(EventNote note, List<Object> found) {
    if (!Ends.isLast(note)) {
      found.add(actor(note));
      if (note.getEvent() != null && note.getEntity1() != null) {
        found.add(note.getEntity1());
      }
    }
  }

  /** What runs when a note is due: its event, or else its process. */
  static Object actor(EventNote note) {
    return note.getEvent() != null ? note.getEvent() : Objects.requireNonNull(note.getEntity1());
  }

  /** What kinds call the class of an event or a process. */
  static String name(Object actor) {
    return KINDS.get(actor.getClass()).name;
  }

  /** Nothing is pending in a run that the model has ended. */
  static void list(Agenda agenda) {
    long now = Times.ticks();
    int clocks = 0;
    actors = null;
    Folds.outdate();
    if (!Roots.experiment().isRunning()) {
      return;
    }
    for (Delay delay = Delay.latest; delay != null; delay = delay.earlier) {
      agenda.clock(delay.kind, delay.lawOfTime(), Times.span(now - delay.start), 1, clocks++);
    }
    List<?> notes = EventLists.notes(Run.scheduler());
    boolean closed = !notes.isEmpty() && Ends.isLast((EventNote) notes.get(notes.size() - 1));
    if (notes.size() > (closed ? clocks + 1 : clocks)) {
      notes.forEach(note -> listIfFixed((EventNote) note, now, agenda));
    }
  }

  private static void listIfFixed(EventNote note, long now, Agenda agenda) {
    if (!(Tracked.attachment(note) instanceof Delay) && !Ends.isLast(note)) {
      agenda.fixed(name(actor(note)), Times.span(end(note) - now));
    }
  }

  static boolean hasten(int handle, double after) {
    Delay delay = Objects.requireNonNull(Delay.latest);
    for (int i = 0; i < handle; i++) {
      delay = Objects.requireNonNull(delay.earlier);
    }
    Scheduler scheduler = Run.scheduler();
    long now = Times.ticks();
    long end = later(now, after) + 1;
    if (end(Objects.requireNonNull(EventLists.first(scheduler))) <= end) {
      return false;
    }
    Redraw.move(scheduler, delay, (end - delay.start + 0.5) / delay.ticksPerUnit, now);
    return true;
  }

  /** The handle is negative if no clock is to end. One that does never ties with a known event. */
  static void lead(int handle, double after) {
    long now = Times.ticks();
    long until =
        handle < 0 ? later(now, after + Times.span(1) / 2) : Math.max(now + 1, later(now, after));
    int place = 0;
    for (Delay delay = Delay.latest; delay != null; delay = delay.earlier) {
      if (place++ == handle) {
        Redraw.move(Run.scheduler(), delay, (until - delay.start + 0.5) / delay.ticksPerUnit, now);
      } else if (delay.end() <= until) {
        outlast(delay, until, now);
      }
    }
  }

  private static void outlast(Delay delay, long until, long now) {
    double bound = delay.elapsed(until);
    // The last tick of a bounded law cannot be outlasted.
    for (long back = 1; delay.law().logSurvival(bound) == Double.NEGATIVE_INFINITY; back *= 2) {
      bound = (double) (until - delay.start - back) / delay.ticksPerUnit;
    }
    Redraw.move(Run.scheduler(), delay, delay.law().sampleAbove(bound, Randomness.stream()), now);
  }

  /** Moves every note on by the same time. A delay is then as old as one that has not waited. */
  static boolean pause(double time) {
    Scheduler scheduler = Run.scheduler();
    List<EventNote> notes = new ArrayList<>();
    for (Object note : EventLists.notes(scheduler)) {
      if (!Ends.isLast((EventNote) note)) {
        notes.add((EventNote) note);
      }
    }
    long ticks = later(0, time);
    if (notes.isEmpty() || ticks > Long.MAX_VALUE / 4 - end(notes.get(notes.size() - 1))) {
      return false;
    }
    for (int i = notes.size() - 1; i >= 0; i--) {
      EventNote note = notes.get(i);
      if (Tracked.attachment(note) instanceof Delay delay) {
        delay.seen();
      }
      EventLists.move(
          scheduler, note, new TimeInstant(end(note) + ticks, TimeOperations.getEpsilon()));
    }
    return true;
  }

  /** Tells the tap of a clock that begins an instant. */
  static void reportEnd(Delay delay, Tap tap) {
    tap.ended(delay.kind, delay.lawOfTime(), Times.span(delay.end() - delay.start), 1);
  }

  /** Tells the tap of this instant's draws that are clocks now. */
  static void reportUnseen(Tap tap) {
    long now = Times.ticks();
    for (Delay delay = Delay.latest; delay != null && delay.start == now; delay = delay.earlier) {
      Draws.Draw draw = delay.draw;
      if (draw.mark() != Tap.UNNOTED) {
        double tail = draw.law().logSurvival(delay.elapsed(now));
        tap.unseen(draw.mark(), tail, draw.rises());
      }
    }
  }

  /** The kind of the clock that a draw gives to a note. */
  static String kind(EventNote note, Origin origin) {
    Kinds kinds = KINDS.get(actor(note).getClass());
    String source = origin.name();
    String kind = kinds.bySource.get(source);
    if (kind == null) {
      kind = kinds.name + " after '" + source + "'";
      kinds.bySource.put(source, kind);
    }
    return kind;
  }

  private static long later(long now, double time) {
    return now + (long) Math.min(time / Times.span(1), Long.MAX_VALUE / 2.0 - now);
  }

  private static long end(EventNote note) {
    return note.getTime().getTimeInEpsilon();
  }

  /** The kinds of the events of one class. */
  private record Kinds(String name, Map<String, String> bySource) {}
}
