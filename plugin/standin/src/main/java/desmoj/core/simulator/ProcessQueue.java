package desmoj.core.simulator;

import desmoj.core.report.Reporter;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** A waiting line of processes. A capacity of 0 means no limit. */
public class ProcessQueue<P extends SimProcess> extends QueueBased implements Iterable<P> {
  private final Line<P> line;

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
    super(owner, name, showInReport, showInTrace);
    line = new Line<>(this, order, capacity);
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

  public boolean remove(int index) {
    return line.removeAt(index) != null;
  }

  public @Nullable P removeFirst() {
    return line.removeAt(0);
  }

  public @Nullable P removeLast() {
    return line.removeAt(length() - 1);
  }

  public void removeAll() {
    while (!isEmpty()) {
      removeFirst();
    }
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

  public boolean isEmpty() {
    return length() == 0;
  }

  public int size() {
    return length();
  }

  public long getRefused() {
    return line.refused;
  }

  @Override
  public Iterator<P> iterator() {
    return line.iterator();
  }

  @Override
  public void reset() {
    super.reset();
    line.refused = 0;
  }

  @Override
  public Reporter createDefaultReporter() {
    return super.createDefaultReporter();
  }
}
