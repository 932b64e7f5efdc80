package org.longshot.desmoj.internal.runtime;

import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.SortedFootprints;

/**
 * The part of {@link Calls} for trees and heaps. Each method says whether it has recorded all that
 * the call may change.
 */
final class SortedCalls {
  /** A collection of so few elements is recorded whole, which needs no comparison. */
  private static final int FEW = 8;

  private SortedCalls() {}

  /** Before an element is added. */
  static boolean add(Object collection, @Nullable Object element) {
    PriorityQueue<?> heap = SortedFootprints.heapOf(collection);
    if (heap == null) {
      return keyed(collection, element);
    }
    SortedFootprints.upFrom(Journal.LOG, heap, heap.size());
    return true;
  }

  /** Before the entry of one key is added, changed or removed. */
  static boolean keyed(Object collection, @Nullable Object key) {
    TreeMap<?, ?> tree = SortedFootprints.treeOf(collection);
    if (tree == null) {
      return false;
    }
    SortedFootprints.Place place =
        tree.size() <= FEW ? null : unnoticed(() -> SortedFootprints.search(tree, key));
    if (place == null) {
      Calls.rearrange(collection);
    } else {
      SortedFootprints.at(Journal.LOG, tree, place);
    }
    return true;
  }

  /** Before the least or the greatest element is removed. */
  static boolean ends(Object collection) {
    TreeMap<?, ?> tree = SortedFootprints.treeOf(collection);
    if (tree != null) {
      SortedFootprints.ends(Journal.LOG, tree);
      return true;
    }
    PriorityQueue<?> heap = SortedFootprints.heapOf(collection);
    if (heap == null || heap.size() <= FEW) {
      return false;
    }
    Integer lowest = unnoticed(() -> SortedFootprints.descend(heap));
    if (lowest != null) {
      SortedFootprints.upFrom(Journal.LOG, heap, lowest);
    }
    return lowest != null;
  }

  /** Before any other change. */
  static boolean whole(Object collection) {
    TreeMap<?, ?> tree = SortedFootprints.treeOf(collection);
    PriorityQueue<?> heap = SortedFootprints.heapOf(collection);
    if (tree != null) {
      SortedFootprints.whole(Journal.LOG, tree);
    } else if (heap != null) {
      SortedFootprints.whole(Journal.LOG, heap);
    }
    return tree != null || heap != null;
  }

  /**
   * Makes the comparisons that the call is about to make, and undoes all that they do. It gives
   * null if they write, draw or throw, since the call's own may then come out otherwise.
   */
  private static <T> @Nullable T unnoticed(Supplier<T> search) {
    long draws = Randomness.draws;
    int position = Saves.mark();
    try {
      T found = search.get();
      return Journal.LOG.position() == position && Randomness.draws == draws ? found : null;
    } catch (RuntimeException thrownAgainByTheCall) {
      return null;
    } finally {
      Saves.restore();
      Saves.discard();
    }
  }
}
