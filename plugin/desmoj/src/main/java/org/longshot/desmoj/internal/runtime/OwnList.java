package org.longshot.desmoj.internal.runtime;

import java.util.AbstractList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Stamped;

/**
 * A list that reports its own writes, in the place of one of DESMO-J's. It cannot extend {@link
 * AbstractList}, so it leaves what is seldom used to a view that does.
 */
public abstract class OwnList extends Stamped implements List<Object> {
  OwnList() {
    longshotStamp = Journal.epoch;
  }

  @Override
  public boolean isEmpty() {
    return size() == 0;
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return indexOf(element) >= 0;
  }

  @Override
  public int indexOf(@Nullable Object element) {
    for (int i = 0, size = size(); element != null && i < size; i++) {
      if (element.equals(get(i))) {
        return i;
      }
    }
    return -1;
  }

  @Override
  public boolean add(Object element) {
    add(size(), element);
    return true;
  }

  @Override
  public boolean remove(@Nullable Object element) {
    int index = indexOf(element);
    if (index >= 0) {
      remove(index);
    }
    return index >= 0;
  }

  @Override
  public Object set(int index, Object element) {
    Object former = remove(index);
    add(index, element);
    return former;
  }

  @Override
  public int lastIndexOf(@Nullable Object element) {
    return new View().lastIndexOf(element);
  }

  @Override
  public Iterator<Object> iterator() {
    return new View().iterator();
  }

  @Override
  public ListIterator<Object> listIterator() {
    return listIterator(0);
  }

  @Override
  public ListIterator<Object> listIterator(int index) {
    return new View().listIterator(index);
  }

  @Override
  public List<Object> subList(int from, int to) {
    return new View().subList(from, to);
  }

  @Override
  public Object[] toArray() {
    return new View().toArray();
  }

  @Override
  public <T> T[] toArray(T[] array) {
    return new View().toArray(array);
  }

  @Override
  public boolean containsAll(Collection<?> others) {
    return new View().containsAll(others);
  }

  @Override
  public boolean addAll(Collection<?> others) {
    return addAll(size(), others);
  }

  @Override
  public boolean addAll(int index, Collection<?> others) {
    return new View().addAll(index, others);
  }

  @Override
  public boolean removeAll(Collection<?> others) {
    return new View().removeAll(others);
  }

  @Override
  public boolean retainAll(Collection<?> others) {
    return new View().retainAll(others);
  }

  @Override
  public void clear() {
    new View().clear();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return new View().equals(other);
  }

  @Override
  public int hashCode() {
    return new View().hashCode();
  }

  @Override
  public String toString() {
    return new View().toString();
  }

  private final class View extends AbstractList<Object> {
    @Override
    public int size() {
      return OwnList.this.size();
    }

    @Override
    public Object get(int index) {
      return OwnList.this.get(index);
    }

    @Override
    public Object set(int index, Object element) {
      return OwnList.this.set(index, element);
    }

    @Override
    public void add(int index, Object element) {
      OwnList.this.add(index, element);
    }

    @Override
    public Object remove(int index) {
      return OwnList.this.remove(index);
    }
  }
}
