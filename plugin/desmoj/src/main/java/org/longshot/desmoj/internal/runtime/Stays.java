package org.longshot.desmoj.internal.runtime;

import desmoj.core.simulator.Entity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Memory;

/**
 * Replaces the map from a queue's entities to the moments at which they came. An entity carries its
 * moments itself, unless its class has a say in which entities are equal.
 */
public final class Stays {
  private static final int CARRIED = Memory.offset(Entity.class, "longshotStays");

  private final Map<Object, Object> others = new HashMap<>();

  /** As in a map. */
  public @Nullable Object get(Object entity) {
    if (!carries(entity)) {
      return others.get(entity);
    }
    for (Stay stay = first(entity); stay != null; stay = stay.next) {
      // A clone has the stays of its original.
      if (stay.queue == this && stay.entity == entity) {
        return stay.since;
      }
    }
    return null;
  }

  /** As in a map. */
  public @Nullable Object put(Object entity, Object since) {
    if (!carries(entity)) {
      Calls.keyed(others, entity);
      return others.put(entity, since);
    }
    Object former = get(entity);
    carry(entity, new Stay(this, entity, since, elsewhere(first(entity))));
    return former;
  }

  /** As in a map. */
  public @Nullable Object remove(Object entity) {
    if (!carries(entity)) {
      Calls.keyed(others, entity);
      return others.remove(entity);
    }
    Object former = get(entity);
    carry(entity, elsewhere(first(entity)));
    return former;
  }

  /** The moments of a queue's members, found without a call of the model's code. */
  Iterable<Object> of(Iterable<?> members) {
    List<Object> moments = new ArrayList<>();
    others.forEach((entity, since) -> moments.add(since));
    for (Object member : members) {
      Object since = carries(member) ? get(member) : null;
      if (since != null) {
        moments.add(since);
      }
    }
    return moments;
  }

  private @Nullable Stay elsewhere(@Nullable Stay stay) {
    if (stay == null) {
      return null;
    }
    return stay.queue == this
        ? stay.next
        : new Stay(stay.queue, stay.entity, stay.since, elsewhere(stay.next));
  }

  private static boolean carries(Object entity) {
    return entity instanceof Entity && !Tracked.definesEquality(entity);
  }

  private static @Nullable Stay first(Object entity) {
    return (Stay) Memory.reference(entity, CARRIED);
  }

  private static void carry(Object entity, @Nullable Stay stays) {
    Journal.write(entity);
    Memory.putReference(entity, CARRIED, stays);
  }

  private record Stay(Stays queue, Object entity, Object since, @Nullable Stay next) {}
}
