package org.longshot.desmoj.internal.runtime;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Stamped;

/**
 * A list as a shallow tree of small arrays, so that neither a change at any index nor its undoing
 * costs more in a long list than in a short one. A node copies its arrays at its first change after
 * a save. Nodes split when they are full and go when they are empty; they never merge.
 */
public class Sequence extends OwnList {
  private static final int WIDTH = 32;

  private Node root = new Node(new Object[4], null, 0);

  @Override
  public final boolean isEmpty() {
    return root.count == 0;
  }

  @Override
  public final int size() {
    return root.size();
  }

  @Override
  public final Object get(int index) {
    int left = Objects.checkIndex(index, size());
    Node node = root;
    while (node.ends != null) {
      int place = node.placeOf(left);
      left -= node.start(place);
      node = node.child(place);
    }
    return node.item(left);
  }

  @Override
  public void add(int index, Object element) {
    Objects.checkIndex(index, size() + 1);
    Node half = root.add(index, element);
    if (half != null) {
      Journal.write(this);
      int[] ends = {root.size(), root.size() + half.size(), 0, 0};
      root = new Node(new Object[] {root, half, null, null}, ends, 2);
    }
  }

  @Override
  public Object remove(int index) {
    Object removed = root.remove(Objects.checkIndex(index, size()));
    while (root.ends != null && root.count == 1) {
      Journal.write(this);
      root = root.child(0);
    }
    return removed;
  }

  @Override
  public final void forEach(Consumer<? super Object> action) {
    root.forEach(action);
  }

  @Override
  protected void longshotRevert(Stamped shadow) {
    super.longshotRevert(shadow);
    root = ((Sequence) shadow).root;
  }

  /** The first index of this very object, or -1. */
  final int find(Object element) {
    return root.find(element);
  }

  /** In a list that is sorted by a key, how many elements have one of at most {@code bound}. */
  final int countUpTo(ToLongFunction<Object> key, long bound) {
    int before = 0;
    for (Node node = root; ; ) {
      int low = 0;
      for (int high = node.count; low < high; ) {
        int middle = (low + high) >>> 1;
        if (key.applyAsLong(node.firstAt(middle)) <= bound) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      if (node.ends == null || low == 0) {
        return before + low;
      }
      before += node.start(low - 1);
      node = node.child(low - 1);
    }
  }

  private static final class Node extends Stamped {
    /** Elements in a leaf, else nodes. */
    @Nullable Object[] items;

    /** For each child, the number of elements up to its end; null in a leaf. */
    int @Nullable [] ends;

    int count;

    Node(@Nullable Object[] items, int @Nullable [] ends, int count) {
      this.longshotStamp = Journal.epoch;
      this.items = items;
      this.ends = ends;
      this.count = count;
    }

    @Override
    protected void longshotRevert(Stamped shadow) {
      super.longshotRevert(shadow);
      Node before = (Node) shadow;
      items = before.items;
      ends = before.ends;
      count = before.count;
    }

    int size() {
      return start(count);
    }

    /** How many elements come before a place. */
    int start(int place) {
      return ends == null || place == 0 ? place : ends[place - 1];
    }

    Object item(int place) {
      return Objects.requireNonNull(items[place]);
    }

    Node child(int place) {
      return (Node) item(place);
    }

    Object firstAt(int place) {
      return ends == null ? item(place) : child(place).firstAt(0);
    }

    /** The child that holds an index; the last for the index after the end. */
    int placeOf(int index) {
      int place = 0;
      while (place < count - 1 && start(place + 1) <= index) {
        place++;
      }
      return place;
    }

    int find(Object element) {
      for (int place = 0; place < count; place++) {
        int within = ends != null ? child(place).find(element) : items[place] == element ? 0 : -1;
        if (within >= 0) {
          return start(place) + within;
        }
      }
      return -1;
    }

    void forEach(Consumer<? super Object> action) {
      for (int place = 0; place < count; place++) {
        if (ends == null) {
          action.accept(item(place));
        } else {
          child(place).forEach(action);
        }
      }
    }

    /** Gives the upper half of this node if it has had to split. */
    @Nullable Node add(int index, Object element) {
      edit();
      if (ends == null) {
        open(index, element);
      } else {
        addBelow(index, element);
      }
      return count == WIDTH ? split() : null;
    }

    Object remove(int index) {
      edit();
      int[] sums = ends;
      if (sums == null) {
        return close(index);
      }
      int place = placeOf(index);
      Object removed = child(place).remove(index - start(place));
      for (int i = place; i < count; i++) {
        sums[i]--;
      }
      if (child(place).count == 0) {
        System.arraycopy(sums, place + 1, sums, place, count - place - 1);
        close(place);
      }
      return removed;
    }

    private void addBelow(int index, Object element) {
      int place = placeOf(index);
      Node half = child(place).add(index - start(place), element);
      int[] sums = Objects.requireNonNull(ends);
      for (int i = place; i < count; i++) {
        sums[i]++;
      }
      if (half != null) {
        open(place + 1, half);
        sums = sums.length < items.length ? Arrays.copyOf(sums, items.length) : sums;
        System.arraycopy(sums, place, sums, place + 1, count - place - 1);
        sums[place] -= half.size();
        ends = sums;
      }
    }

    private void edit() {
      if (longshotStamp < Journal.epoch) {
        Journal.write(this);
        items = items.clone();
        ends = ends == null ? null : ends.clone();
      }
    }

    private void open(int place, Object item) {
      if (count == items.length) {
        items = Arrays.copyOf(items, 2 * count);
      }
      if (place < count) {
        System.arraycopy(items, place, items, place + 1, count - place);
      }
      items[place] = item;
      count++;
    }

    private Object close(int place) {
      Object item = item(place);
      if (place < --count) {
        System.arraycopy(items, place + 1, items, place, count - place);
      }
      items[count] = null;
      return item;
    }

    private Node split() {
      count = WIDTH / 2;
      int[] sums = ends == null ? null : new int[WIDTH];
      for (int i = 0; sums != null && i < count; i++) {
        sums[i] = start(count + i + 1) - start(count);
      }
      Node half = new Node(Arrays.copyOfRange(items, count, count + WIDTH), sums, count);
      Arrays.fill(items, count, WIDTH, null);
      return half;
    }
  }
}
