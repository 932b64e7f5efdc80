package org.longshot.desmoj.internal.runtime;

import desmoj.core.simulator.Entity;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Memory;

/**
 * Holds the entities of a queue. DESMO-J searches that three times for each one that joins, so an
 * entity counts the places that it has in such lists, and one that has none is not looked for.
 */
public final class EntityList extends Sequence {
  private static final int PLACES = Memory.offset(Entity.class, "longshotPlaces");

  /** As in a linked list. */
  public Object getFirst() {
    return get(0);
  }

  /** As in a linked list. */
  public Object getLast() {
    return get(size() - 1);
  }

  /** As in a linked list. */
  public void addFirst(Object entity) {
    add(0, entity);
  }

  /** As in a linked list. */
  public void addLast(Object entity) {
    add(size(), entity);
  }

  @Override
  public void add(int index, Object entity) {
    super.add(index, entity);
    count(entity, 1);
  }

  @Override
  public Object remove(int index) {
    Object entity = super.remove(index);
    count(entity, -1);
    return entity;
  }

  @Override
  public int indexOf(@Nullable Object entity) {
    if (!(entity instanceof Entity) || Tracked.definesEquality(entity)) {
      return super.indexOf(entity);
    }
    long places = places(entity);
    if (places == 0 || isEmpty()) {
      return -1;
    }
    return places == 1 && getLast() == entity ? size() - 1 : find(entity);
  }

  private static long places(Object entity) {
    return Memory.bits((Entity) entity, PLACES, Integer.BYTES);
  }

  private static void count(Object entity, int more) {
    Journal.write(entity);
    Memory.putBits(entity, PLACES, Integer.BYTES, places(entity) + more);
  }
}
