package org.longshot.desmoj.internal.runtime;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Stamped;

/**
 * Replaces the list in which each of DESMO-J's entities and events keeps its notes. It changes at
 * every event and seldom holds more than one element, so a list that reports its own writes, by
 * swapping one small array, saves a good part of the journal.
 */
public final class ShortList extends AbstractList<Object> {
  private static final Object[] NONE = {};

  private final Contents contents = new Contents();

  @Override
  public int size() {
    return contents.elements.length;
  }

  @Override
  public Object get(int index) {
    return contents.elements[index];
  }

  @Override
  public int indexOf(@Nullable Object element) {
    Object[] elements = contents.elements;
    for (int i = 0; element != null && i < elements.length; i++) {
      if (element == elements[i] || element.equals(elements[i])) {
        return i;
      }
    }
    return -1;
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return indexOf(element) >= 0;
  }

  @Override
  public void add(int index, Object element) {
    Object[] before = contents.elements;
    Object[] after = new Object[before.length + 1];
    for (int i = 0; i < before.length; i++) {
      after[i < index ? i : i + 1] = before[i];
    }
    after[index] = element;
    replace(after);
  }

  @Override
  public Object remove(int index) {
    Object[] before = contents.elements;
    Object removed = before[index];
    Object[] after = before.length == 1 ? NONE : new Object[before.length - 1];
    for (int i = 0; i < after.length; i++) {
      after[i] = before[i < index ? i : i + 1];
    }
    replace(after);
    return removed;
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
  public void sort(@Nullable Comparator<? super Object> order) {
    if (size() > 1) {
      Object[] sorted = contents.elements.clone();
      Arrays.sort(sorted, order);
      replace(sorted);
    }
  }

  private void replace(Object[] elements) {
    Journal.write(contents);
    contents.elements = elements;
  }

  private static final class Contents extends Stamped {
    Object[] elements = NONE;

    Contents() {
      longshotStamp = Journal.epoch;
    }

    @Override
    protected void longshotRevert(Stamped shadow) {
      super.longshotRevert(shadow);
      elements = ((Contents) shadow).elements;
    }
  }
}
