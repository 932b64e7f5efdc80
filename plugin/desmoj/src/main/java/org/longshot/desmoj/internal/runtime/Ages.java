package org.longshot.desmoj.internal.runtime;

import desmoj.core.simulator.Entity;
import desmoj.core.simulator.QueueBased;
import desmoj.core.simulator.TimeInstant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Layout;
import org.longshot.desmoj.internal.memory.Slot;

/**
 * How long entities have been waiting: in one queue, and in the model as a whole. A time that is
 * about to be observed has mostly been growing as one of these.
 */
final class Ages {
  private static final String OLDEST = "the age of the oldest ";

  /** Only so many pending entities are looked at, so that a step's cost stays bounded. */
  private static final int MOST_PENDING = 128;

  /** The field that the rewriter gives each entity; an untouched host lacks it. */
  private static final @Nullable Slot BORN = Layout.of(Entity.class).slot("longshotBorn");

  /** By the class of a queue: the part that holds its members. */
  private static final Map<Class<?>, Optional<Line>> LINES = new HashMap<>();

  private Ages() {}

  /** Notes when an entity was made, unless that is before the run. */
  static void born(Entity entity) {
    if (BORN != null && Hazards.running && Observers.followAny()) {
      BORN.set(entity, Times.ticks() + 1);
    }
  }

  /** The features of the classes of entities that have come during the run, and wait now. */
  static List<String> names() {
    Set<String> names = new TreeSet<>();
    forEachWaiting(entity -> names.add(birth(entity) > 0 ? OLDEST + Pending.name(entity) : ""));
    names.remove("");
    return List.copyOf(names);
  }

  /** The reader of such a feature; null for any other name. */
  static @Nullable DoubleSupplier reader(String name) {
    if (!name.startsWith(OLDEST)) {
      return null;
    }
    String type = name.substring(OLDEST.length());
    long[] first = new long[1];
    Consumer<Entity> look =
        entity -> {
          long birth = birth(entity);
          if (birth > 0 && birth < first[0] && Pending.name(entity).equals(type)) {
            first[0] = birth;
          }
        };
    return () -> {
      long now = Times.ticks() + 1;
      first[0] = now;
      forEachWaiting(look);
      return Times.span(now - first[0]);
    };
  }

  /** The longest stay in a queue that is going on; 0 if there is none. */
  static double longestStay(QueueBased queue) {
    Line line = lineOf(queue);
    long now = Times.ticks();
    long first = now;
    for (Object moment : line == null ? List.of() : line.momentsIn(queue)) {
      first = Math.min(first, ((TimeInstant) moment).getTimeInEpsilon());
    }
    return Times.span(now - first);
  }

  /** One more than the tick at which an entity was made; 0 if that is not known. */
  private static long birth(Entity entity) {
    return BORN == null ? 0 : (long) BORN.number(entity);
  }

  private static void forEachWaiting(Consumer<Entity> visitor) {
    for (QueueBased queue : Roots.STATE.queues) {
      Line line = lineOf(queue);
      if (line != null) {
        Parts.membersOf(line.members.object(queue), 0)
            .forEach(member -> visitor.accept((Entity) member));
      }
    }
    for (Object actor : Pending.actors(MOST_PENDING)) {
      if (actor instanceof Entity entity) {
        visitor.accept(entity);
      }
    }
  }

  /** Null for an empty queue. DESMO-J and the stand-in give the two fields other names. */
  private static @Nullable Line lineOf(QueueBased queue) {
    if (queue.length() == 0) {
      return null;
    }
    return LINES
        .computeIfAbsent(
            queue.getClass(),
            type ->
                Layout.of(type).slots().stream()
                    .filter(part -> !Quantities.ownClass(part.field().getDeclaringClass()))
                    .flatMap(
                        part ->
                            Stream.of(
                                Line.in(part, "queuelist", "timemap"),
                                Line.in(part, "members", "entered")))
                    .filter(line -> line.moments.object(queue) != null)
                    .findFirst())
        .orElse(null);
  }

  /** The ways from a queue to its members, and to the moments at which they came. */
  private record Line(FieldPath members, FieldPath moments) {
    Iterable<?> momentsIn(QueueBased queue) {
      Object kept = moments.object(queue);
      return kept instanceof Stays stays
          ? stays.of(Parts.membersOf(members.object(queue), 0))
          : Parts.membersOf(kept, Integer.MAX_VALUE);
    }

    static Line in(Slot part, String members, String moments) {
      return new Line(
          new FieldPath(List.of(part.name(), members)),
          new FieldPath(List.of(part.name(), moments)));
    }
  }
}
