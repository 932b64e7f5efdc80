package org.longshot.desmoj.internal.runtime;

import desmoj.core.simulator.EventList;
import desmoj.core.simulator.EventNote;
import desmoj.core.simulator.ModelComponent;
import desmoj.core.simulator.Schedulable;
import desmoj.core.simulator.Scheduler;
import java.lang.reflect.Member;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The ways in which a model can learn something about its pending times. A delay of which it has
 * learned anything must not be redrawn, since the state may hold that knowledge.
 */
public final class Visibility {
  /** The latest event in which DESMO-J has put samples or times into a trace or debug note. */
  private static long traced = -1;

  private Visibility() {}

  /**
   * Called as the model learns a note's time. That also tells something about the other notes of
   * the same event or entities, since it is asked for as their first or last.
   */
  public static void timeRead(@Nullable EventNote note) {
    for (Delay delay = Delay.latest; note != null && delay != null; delay = delay.earlier) {
      EventNote other = delay.note;
      if (other.getEvent() != null && other.getEvent() == note.getEvent()
          || concerns(note, other.getEntity1())
          || concerns(note, other.getEntity2())
          || concerns(note, other.getEntity3())) {
        delay.seen();
      }
    }
  }

  /** Called as DESMO-J reads the notes of one event or entity, which are sorted by time. */
  public static void orderRead(List<EventNote> notes) {
    for (int i = 0; notes.size() > 1 && i < notes.size(); i++) {
      timeRead(notes.get(i));
    }
  }

  /** Called as the model gets hold of DESMO-J's own lists, which it may keep and read any time. */
  public static void listsExposed() {
    Statics.touchedState();
    if (!Roots.STATE.listsExposed) {
      Journal.write(Roots.STATE);
      Roots.STATE.listsExposed = true;
      allSeen();
    }
  }

  /** Called as the model opens a class, a member or an array of members to reflection. */
  public static void opened(@Nullable Object target) {
    if (target instanceof Object[] members) {
      Arrays.stream(members).forEach(Visibility::opened);
    }
    Object type = target instanceof Member member ? member.getDeclaringClass() : target;
    if (type == Schedulable.class
        || type == Scheduler.class
        || type instanceof Class<?> other && EventList.class.isAssignableFrom(other)) {
      listsExposed();
    }
  }

  /** Whether anything could come of the text that DESMO-J prepares as it schedules. */
  public static boolean mayTrace(ModelComponent component) {
    return ((Tracked) (Object) component).longshotDefinesTracing()
        || component.traceIsOn()
            && Objects.requireNonNull(component.getModel().getExperiment()).traceIsOn();
  }

  /** Called as DESMO-J decides whether to write a note, which the model's receivers could read. */
  public static void tracing(boolean on) {
    if (on) {
      traced = Draws.event;
    }
  }

  /**
   * Called after a note is put on the event list. DESMO-J's search can place it ahead of
   * simultaneous notes if it passes an earlier one of lower priority. The order of those notes then
   * depends on which delays end before them.
   */
  public static void inserted(EventNote note) {
    int priority = note.getPriority();
    if (priority < Roots.STATE.lowestPriority) {
      Journal.write(Roots.STATE);
      Roots.STATE.lowestPriority = priority;
    } else if (priority > Roots.STATE.lowestPriority
        && Delay.latest != null
        && note.getTime().getTimeInEpsilon() > Times.ticks()
        && EventLists.tied(Run.scheduler(), note)) {
      allSeen();
    }
  }

  /** Whether the model could watch a delay that is scheduled now. */
  static boolean watched(Origin origin) {
    return Roots.STATE.listsExposed || traced == Draws.event && !origin.declared();
  }

  private static void allSeen() {
    while (Delay.latest != null) {
      Delay.latest.seen();
    }
  }

  private static boolean concerns(EventNote note, @Nullable Object entity) {
    return entity != null
        && (entity == note.getEntity1()
            || entity == note.getEntity2()
            || entity == note.getEntity3());
  }
}
