package desmoj.core.simulator;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The members of a queue, by higher priority and then first or last come. */
final class Line<E extends Entity> {
  private final QueueBased queue;
  private final boolean lastComeFirst;
  private final List<E> members = new ArrayList<>();
  private final List<TimeInstant> entered = new ArrayList<>();
  long refused;

  Line(QueueBased queue, int order, int capacity) {
    if (order != QueueBased.FIFO && order != QueueBased.LIFO) {
      throw new UnsupportedOperationException(
          "The DESMO-J stand-in has only FIFO and LIFO queues.");
    }
    this.queue = queue;
    lastComeFirst = order == QueueBased.LIFO;
    queue.queueLimit = capacity > 0 ? capacity : Integer.MAX_VALUE;
  }

  boolean insert(E entity) {
    if (!queue.given(entity)) {
      return false;
    }
    long behind = (long) entity.getQueueingPriority() + (lastComeFirst ? 1 : 0);
    int index = members.size();
    while (index > 0 && members.get(index - 1).getQueueingPriority() < behind) {
      index--;
    }
    return insertAt(index, entity);
  }

  boolean insertBeside(E entity, E other, int offset) {
    int index = indexOf(other);
    if (index < 0) {
      queue.refuse("insert into", "the neighbour is not in it");
      return false;
    }
    return insertAt(index + offset, entity);
  }

  int indexOf(@Nullable Entity entity) {
    return entity != null && entity.isQueued() ? members.indexOf(entity) : -1;
  }

  @Nullable E get(int index) {
    return index >= 0 && index < members.size() ? members.get(index) : null;
  }

  @Nullable E beside(E entity, int offset) {
    int index = indexOf(entity);
    return index < 0 ? null : get(index + offset);
  }

  @Nullable E first(Condition<E> condition) {
    for (E member : members) {
      if (condition.check(member)) {
        return member;
      }
    }
    return null;
  }

  void remove(Entity entity) {
    if (removeAt(indexOf(entity)) == null) {
      queue.refuse("remove from", "the entity is not in it");
    }
  }

  @Nullable E removeAt(int index) {
    E entity = get(index);
    if (entity != null) {
      members.remove(index);
      entity.queueCount--;
      queue.deleteItem(entered.remove(index));
    }
    return entity;
  }

  private boolean insertAt(int index, E entity) {
    if (members.size() >= queue.queueLimit) {
      refused++;
      return false;
    }
    if (indexOf(entity) < 0) {
      members.add(index, entity);
      entered.add(index, queue.presentTime());
      entity.queueCount++;
      queue.addItem();
    }
    return true;
  }

  Iterator<E> iterator() {
    return new ArrayList<>(members).iterator();
  }
}
