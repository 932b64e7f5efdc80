package desmoj.core.simulator;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * The members of a queue: by higher priority and then first or last come, or in random order.
 * DESMO-J has no such class, so models must not use it; it is public for {@code Res}.
 */
public final class Line<E extends Entity> {
  private final QueueBased queue;
  private final boolean lastComeFirst;
  private final @Nullable Random random;
  private final List<E> members = new ArrayList<>();
  private final List<TimeInstant> entered = new ArrayList<>();
  private long refused;

  public Line(QueueBased queue, int order, int capacity) {
    this.queue = queue;
    queue.unless(order < QueueBased.FIFO || order > QueueBased.RANDOM, "order", "no such order");
    queue.unless(capacity < 0, "limit", "the capacity is negative");
    lastComeFirst = order == QueueBased.LIFO;
    random = order == QueueBased.RANDOM ? new Random() : null;
    queue.queueLimit = capacity > 0 ? capacity : Integer.MAX_VALUE;
  }

  /** False if the entity is turned away, which one that is a member already is not. */
  public boolean insert(E entity) {
    boolean admitted = queue.accepts(entity) && hasRoom();
    if (admitted && indexOf(entity) < 0) {
      insertAt(placeOf(entity), entity);
    }
    return admitted;
  }

  /** The member at an index, if there is one. */
  public @Nullable E get(int index) {
    return index >= 0 && index < members.size() ? members.get(index) : null;
  }

  public @Nullable E removeAt(int index) {
    E entity = get(index);
    if (entity != null) {
      members.remove(index);
      entity.queueCount--;
      queue.deleteItem(entered.remove(index));
    }
    return entity;
  }

  public long refused() {
    return refused;
  }

  public void reset() {
    refused = 0;
  }

  /** As in DESMO-J, the place after a stranger is the first, and that before one does not exist. */
  boolean insertBeside(E entity, E other, int offset) {
    boolean admitted =
        queue.accepts(entity) && queue.given(other) && hasRoom() && indexOf(entity) < 0;
    if (admitted) {
      insertAt(indexOf(other) + offset, entity);
    }
    return admitted;
  }

  public int indexOf(@Nullable Entity entity) {
    return members.indexOf(entity);
  }

  @Nullable E beside(@Nullable E entity, int offset) {
    int index = queue.given(entity) ? indexOf(entity) : -1;
    return index < 0 ? null : get(index + offset);
  }

  @Nullable E first(Condition<E> condition) {
    E member = queue.given(condition) ? get(0) : null;
    while (member != null && !condition.check(member)) {
      member = beside(member, 1);
    }
    return member;
  }

  void remove(@Nullable Entity entity) {
    if (queue.given(entity) && removeAt(indexOf(entity)) == null) {
      queue.refuse("remove from", "the entity is not in it");
    }
  }

  Iterator<E> iterator() {
    return new Iterator<>() {
      private @Nullable E ahead = get(0);
      private @Nullable E last;

      @Override
      public boolean hasNext() {
        return ahead != null;
      }

      @Override
      public @Nullable E next() {
        last = ahead;
        ahead = beside(last, 1);
        return last;
      }

      @Override
      public void remove() {
        Line.this.remove(last);
      }
    };
  }

  private int placeOf(E entity) {
    if (random != null) {
      return random.nextInt(members.size() + 1);
    }
    int priority = entity.getQueueingPriority();
    int index = lastComeFirst ? 0 : members.size();
    if (lastComeFirst) {
      while (index < members.size() && members.get(index).getQueueingPriority() > priority) {
        index++;
      }
    } else {
      while (index > 0 && members.get(index - 1).getQueueingPriority() < priority) {
        index--;
      }
    }
    return index;
  }

  private boolean hasRoom() {
    boolean full = members.size() >= queue.queueLimit;
    if (full) {
      refused++;
    }
    return !full;
  }

  private void insertAt(int index, E entity) {
    members.add(index, entity);
    entered.add(index, queue.presentTime());
    entity.queueCount++;
    queue.addItem();
  }
}
