package org.longshot.desmoj.internal.runtime;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Stamped;

/**
 * Replaces the lists in which each of DESMO-J's entities and events keeps its notes and its queues.
 * They change at every event and seldom hold more than one element, which then needs no array.
 */
public final class ShortList extends OwnList {
  /** Null, the only element, or an array of several that is never written again. */
  private @Nullable Object contents;

  @Override
  public boolean isEmpty() {
    return contents == null;
  }

  @Override
  public int size() {
    return contents == null ? 0 : contents instanceof Object[] several ? several.length : 1;
  }

  @Override
  public Object get(int index) {
    Objects.checkIndex(index, size());
    return contents instanceof Object[] several ? several[index] : Objects.requireNonNull(contents);
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return contents != null && (contents == element || indexOf(element) >= 0);
  }

  @Override
  public boolean add(Object element) {
    if (contents == null) {
      replace(element);
    } else {
      add(size(), element);
    }
    return true;
  }

  @Override
  public void add(int index, Object element) {
    int size = size();
    Objects.checkIndex(index, size + 1);
    Object[] after = new Object[size + 1];
    for (int i = 0; i < size; i++) {
      after[i < index ? i : i + 1] = get(i);
    }
    after[index] = element;
    replace(size == 0 ? element : after);
  }

  @Override
  public boolean remove(@Nullable Object element) {
    if (contents == null) {
      return false;
    }
    if (contents == element) {
      replace(null);
      return true;
    }
    return super.remove(element);
  }

  @Override
  public Object remove(int index) {
    Object removed = get(index);
    Object[] after = new Object[size() - 1];
    for (int i = 0; i < after.length; i++) {
      after[i] = get(i < index ? i : i + 1);
    }
    replace(after.length == 0 ? null : after.length == 1 ? after[0] : after);
    return removed;
  }

  @Override
  public void sort(@Nullable Comparator<? super Object> order) {
    if (contents instanceof Object[] several) {
      Object[] sorted = several.clone();
      Arrays.sort(sorted, order);
      replace(sorted);
    }
  }

  @Override
  protected void longshotRevert(Stamped shadow) {
    super.longshotRevert(shadow);
    contents = ((ShortList) shadow).contents;
  }

  private void replace(@Nullable Object next) {
    Journal.write(this);
    contents = next;
  }
}
