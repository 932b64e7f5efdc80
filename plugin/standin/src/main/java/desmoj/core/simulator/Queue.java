package desmoj.core.simulator;

import org.jspecify.annotations.Nullable;

/** A waiting line of entities. A capacity of 0 means no limit. */
public class Queue<E extends Entity> extends EntityQueue<E> implements Iterable<E> {
  public Queue(Model owner, String name, boolean showInReport, boolean showInTrace) {
    this(owner, name, FIFO, 0, showInReport, showInTrace);
  }

  public Queue(
      Model owner,
      String name,
      int order,
      int capacity,
      boolean showInReport,
      boolean showInTrace) {
    super(owner, name, order, capacity, showInReport, showInTrace);
  }

  /** Adds a member; false if the queue is full. */
  public boolean insert(E member) {
    return line.insert(member);
  }

  public boolean insertAfter(E member, E other) {
    return line.insertBeside(member, other, 1);
  }

  public boolean insertBefore(E member, E other) {
    return line.insertBeside(member, other, 0);
  }

  public void remove(Entity member) {
    line.remove(member);
  }

  public @Nullable E removeFirst() {
    return line.removeAt(0);
  }

  public @Nullable E removeLast() {
    return line.removeAt(length() - 1);
  }

  public @Nullable E first() {
    return line.get(0);
  }

  public @Nullable E first(Condition<E> condition) {
    return line.first(condition);
  }

  public @Nullable E last() {
    return line.get(length() - 1);
  }

  public @Nullable E get(int index) {
    return line.get(index);
  }

  public int get(E member) {
    return line.indexOf(member);
  }

  public @Nullable E pred(E member) {
    return line.beside(member, -1);
  }

  public @Nullable E succ(E member) {
    return line.beside(member, 1);
  }

  public boolean contains(E member) {
    return line.indexOf(member) >= 0;
  }
}
