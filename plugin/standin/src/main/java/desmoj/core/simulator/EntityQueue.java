package desmoj.core.simulator;

import desmoj.core.report.Reporter;
import java.util.Iterator;

/**
 * What {@link Queue} and {@link ProcessQueue} can share. A method that takes or gives a member must
 * stand in both, because compiled models call it with {@code Entity} in one and {@code SimProcess}
 * in the other.
 */
abstract class EntityQueue<E extends Entity> extends QueueBased implements Iterable<E> {
  final Line<E> line;

  EntityQueue(Model owner, String name, int order, int capacity, boolean report, boolean trace) {
    super(owner, name, report, trace);
    line = new Line<>(this, order, capacity);
  }

  public boolean remove(int index) {
    return line.removeAt(index) != null;
  }

  public void removeAll() {
    while (!isEmpty()) {
      line.removeAt(0);
    }
  }

  public boolean isEmpty() {
    return length() == 0;
  }

  public int size() {
    return length();
  }

  public long getRefused() {
    return line.refused();
  }

  /** Looks one member ahead, and ends after a member that has left the queue in the meantime. */
  @Override
  public Iterator<E> iterator() {
    return line.iterator();
  }

  @Override
  public void reset() {
    super.reset();
    line.reset();
  }

  @Override
  public Reporter createDefaultReporter() {
    return super.createDefaultReporter();
  }
}
