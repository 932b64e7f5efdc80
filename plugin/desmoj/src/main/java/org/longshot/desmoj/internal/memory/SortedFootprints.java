package org.longshot.desmoj.internal.memory;

import java.util.Comparator;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * {@link Footprints} for the JDK's red-black trees and its binary heap. Where an operation writes
 * depends on comparisons, which may run the model's code; so the methods that compare only find a
 * place, and others record. Cormen, Leiserson, Rivest and Stein, "Introduction to Algorithms", has
 * the cases.
 */
public final class SortedFootprints {
  private static final Class<?> ENTRY = Footprints.jdkClass("java.util.TreeMap$Entry");
  private static final Layout ENTRY_FIELDS = Layout.of(ENTRY);
  private static final Layout TREE_FIELDS = Layout.of(TreeMap.class);
  private static final Layout HEAP_FIELDS = Layout.of(PriorityQueue.class);
  private static final int SET_MAP = Memory.offset(TreeSet.class, "m");
  private static final int ROOT = Memory.offset(TreeMap.class, "root");
  private static final int KEY = Memory.offset(ENTRY, "key");
  private static final int LEFT = Memory.offset(ENTRY, "left");
  private static final int RIGHT = Memory.offset(ENTRY, "right");
  private static final int PARENT = Memory.offset(ENTRY, "parent");
  private static final int BLACK = Memory.offset(ENTRY, "color");
  private static final int ELEMENTS = Memory.offset(PriorityQueue.class, "queue");

  private SortedFootprints() {}

  /** The tree that a map or set is, or null if it is none. */
  public static @Nullable TreeMap<?, ?> treeOf(Object collection) {
    Object map =
        collection.getClass() == TreeSet.class ? Memory.reference(collection, SET_MAP) : collection;
    return map != null && map.getClass() == TreeMap.class ? (TreeMap<?, ?>) map : null;
  }

  /** The heap that a collection is, or null if it is none. */
  public static @Nullable PriorityQueue<?> heapOf(Object collection) {
    return collection.getClass() == PriorityQueue.class ? (PriorityQueue<?>) collection : null;
  }

  /** Finds where the search for a key ends. It compares. */
  public static Place search(TreeMap<?, ?> tree, @Nullable Object key) {
    Object last = null;
    for (Object entry = Memory.reference(tree, ROOT); entry != null; ) {
      int order = compare(tree.comparator(), key, Memory.reference(entry, KEY));
      if (order == 0) {
        return new Place(entry, true);
      }
      last = entry;
      entry = Memory.reference(entry, order < 0 ? LEFT : RIGHT);
    }
    return new Place(last, false);
  }

  /** Before the entry at a place is added, changed or removed. */
  public static void at(Log log, TreeMap<?, ?> tree, Place place) {
    log.fields(tree, TREE_FIELDS);
    if (place.present) {
      removal(log, Objects.requireNonNull(place.entry));
    } else {
      insertion(log, place.entry);
    }
  }

  /** Before the first or the last entry is removed. */
  public static void ends(Log log, TreeMap<?, ?> tree) {
    log.fields(tree, TREE_FIELDS);
    Object root = Memory.reference(tree, ROOT);
    if (root != null) {
      removal(log, outermost(root, LEFT));
      removal(log, outermost(root, RIGHT));
    }
  }

  /** Before any change to a tree. */
  public static void whole(Log log, TreeMap<?, ?> tree) {
    log.fields(tree, TREE_FIELDS);
    levels(log, Memory.reference(tree, ROOT), Integer.MAX_VALUE);
  }

  /** Finds how deep the gap can sink that the least element leaves. It compares. */
  public static int descend(PriorityQueue<?> heap) {
    Object[] elements = elements(heap);
    int size = heap.size() - 1;
    int index = 0;
    while (index < size / 2) {
      index = 2 * index + 1;
      if (index + 1 < size
          && compare(heap.comparator(), elements[index], elements[index + 1]) > 0) {
        index++;
      }
    }
    return index;
  }

  /** Before the last element is taken, and those between an index and the top move. */
  public static void upFrom(Log log, PriorityQueue<?> heap, int index) {
    Object[] elements = elements(heap);
    log.fields(heap, HEAP_FIELDS);
    log.element(elements, heap.size() - 1, Slot.REFERENCE);
    for (int i = index; i >= 0; i = (i - 1) >> 1) {
      log.element(elements, i, Slot.REFERENCE);
    }
  }

  /** Before any change to a heap. */
  public static void whole(Log log, PriorityQueue<?> heap) {
    log.fields(heap, HEAP_FIELDS);
    log.contents(elements(heap));
  }

  /** Colours change upwards while parent and uncle are red; then at most two rotations follow. */
  private static void insertion(Log log, @Nullable Object parentOfNew) {
    levels(log, parentOfNew, 1);
    Object parent = parentOfNew;
    while (parent != null && isRed(parent)) {
      Object grandparent = parentOf(parent);
      levels(log, grandparent, 2);
      if (!isRed(sibling(parent))) {
        levels(log, parent, 3);
        levels(log, parentOf(grandparent), 1);
        return;
      }
      parent = parentOf(grandparent);
    }
  }

  /** Colours change upwards while all about the sibling is black; then at most three rotations. */
  private static void removal(Log log, Object entry) {
    levels(log, entry, 1);
    Object right = child(entry, RIGHT);
    Object gone = right != null && child(entry, LEFT) != null ? outermost(right, LEFT) : entry;
    levels(log, gone, 2);
    levels(log, parentOf(gone), 1);
    Object lacking = gone;
    for (Object parent = parentOf(gone); parent != null && !isRed(lacking); ) {
      Object sibling = sibling(lacking);
      levels(log, parent, 2);
      if (isRed(sibling) || isRed(child(sibling, LEFT)) || isRed(child(sibling, RIGHT))) {
        levels(log, sibling, 4);
        levels(log, parentOf(parent), 1);
        return;
      }
      lacking = parent;
      parent = parentOf(parent);
    }
  }

  /** Records so many levels of a subtree. */
  private static void levels(Log log, @Nullable Object entry, int count) {
    if (entry != null && count > 0) {
      log.fields(entry, ENTRY_FIELDS);
      levels(log, child(entry, LEFT), count - 1);
      levels(log, child(entry, RIGHT), count - 1);
    }
  }

  private static Object outermost(Object entry, int side) {
    Object next = child(entry, side);
    return next == null ? entry : outermost(next, side);
  }

  private static @Nullable Object sibling(Object entry) {
    Object left = child(parentOf(entry), LEFT);
    return left == entry ? child(parentOf(entry), RIGHT) : left;
  }

  private static @Nullable Object parentOf(@Nullable Object entry) {
    return entry == null ? null : Memory.reference(entry, PARENT);
  }

  private static @Nullable Object child(@Nullable Object entry, int side) {
    return entry == null ? null : Memory.reference(entry, side);
  }

  private static boolean isRed(@Nullable Object entry) {
    return entry != null && Memory.bits(entry, BLACK, 1) == 0;
  }

  private static Object[] elements(PriorityQueue<?> heap) {
    return (Object[]) Objects.requireNonNull(Memory.reference(heap, ELEMENTS));
  }

  @SuppressWarnings("unchecked") // As the collection itself does.
  private static int compare(
      @Nullable Comparator<?> order, @Nullable Object first, @Nullable Object second) {
    return order == null
        ? ((Comparable<@Nullable Object>) Objects.requireNonNull(first)).compareTo(second)
        : ((Comparator<@Nullable Object>) order).compare(first, second);
  }

  /** The entry of a key or, if that is not present, the one below which it would hang. */
  public record Place(@Nullable Object entry, boolean present) {}
}
