package desmoj.core.simulator;

import org.jspecify.annotations.Nullable;

/** A waiting line of processes. A capacity of 0 means no limit. */
public class ProcessQueue<P extends SimProcess> extends EntityQueue<P> implements Iterable<P> {
  public ProcessQueue(Model owner, String name, boolean showInReport, boolean showInTrace) {
    this(owner, name, FIFO, 0, showInReport, showInTrace);
  }

  public ProcessQueue(
      Model owner,
      String name,
      int order,
      int capacity,
      boolean showInReport,
      boolean showInTrace) {
    super(owner, name, order, capacity, showInReport, showInTrace);
  }

  /** Adds a member; false if the queue is full. */
  public boolean insert(P member) {
    return line.insert(member);
  }

  public boolean insertAfter(P member, P other) {
    return line.insertBeside(member, other, 1);
  }

  public boolean insertBefore(P member, P other) {
    return line.insertBeside(member, other, 0);
  }

  public void remove(SimProcess member) {
    line.remove(member);
  }

  public @Nullable P removeFirst() {
    return line.removeAt(0);
  }

  public @Nullable P removeLast() {
    return line.removeAt(length() - 1);
  }

  public @Nullable P first() {
    return line.get(0);
  }

  public @Nullable P first(Condition<P> condition) {
    return line.first(condition);
  }

  public @Nullable P last() {
    return line.get(length() - 1);
  }

  public @Nullable P get(int index) {
    return line.get(index);
  }

  public int get(P member) {
    return line.indexOf(member);
  }

  public @Nullable P pred(P member) {
    return line.beside(member, -1);
  }

  public @Nullable P succ(P member) {
    return line.beside(member, 1);
  }

  public boolean contains(P member) {
    return line.indexOf(member) >= 0;
  }
}
