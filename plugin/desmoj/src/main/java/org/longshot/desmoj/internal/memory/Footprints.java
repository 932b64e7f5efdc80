package org.longshot.desmoj.internal.memory;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Records just the part of a JDK collection that an operation is about to write, so that adding to
 * a list of a million finished customers costs no more than adding to an empty one. Each method
 * returns false if it does not know the collection; the caller then records all of it.
 */
public final class Footprints {
  private static final Class<?> LINK = jdkClass("java.util.LinkedList$Node");
  private static final Class<?> ENTRY = jdkClass("java.util.HashMap$Node");
  private static final Class<?> ORDERED_ENTRY = jdkClass("java.util.LinkedHashMap$Entry");
  private static final Layout ARRAY_LIST = Layout.of(ArrayList.class);
  private static final Layout LINKED_LIST = Layout.of(LinkedList.class);
  private static final Layout LINK_FIELDS = Layout.of(LINK);
  private static final Layout HASH_MAP = Layout.of(HashMap.class);
  private static final Layout ENTRY_FIELDS = Layout.of(ENTRY);
  private static final int LIST_ELEMENTS = Memory.offset(ArrayList.class, "elementData");
  private static final int VECTOR_ELEMENTS = Memory.offset(Vector.class, "elementData");
  private static final int DEQUE_ELEMENTS = Memory.offset(ArrayDeque.class, "elements");
  private static final int DEQUE_HEAD = Memory.offset(ArrayDeque.class, "head");
  private static final int DEQUE_TAIL = Memory.offset(ArrayDeque.class, "tail");
  private static final int FIRST = Memory.offset(LinkedList.class, "first");
  private static final int LAST = Memory.offset(LinkedList.class, "last");
  private static final int NEXT_LINK = Memory.offset(LINK, "next");
  private static final int PREVIOUS_LINK = Memory.offset(LINK, "prev");
  private static final int SET_MAP = Memory.offset(HashSet.class, "map");
  private static final int TABLE = Memory.offset(HashMap.class, "table");
  private static final int RESIZE_AT = Memory.offset(HashMap.class, "threshold");
  private static final int NEXT_ENTRY = Memory.offset(ENTRY, "next");
  private static final int NEWEST = Memory.offset(LinkedHashMap.class, "tail");
  private static final int ACCESS_ORDER = Memory.offset(LinkedHashMap.class, "accessOrder");
  private static final int BEFORE = Memory.offset(ORDERED_ENTRY, "before");
  private static final int AFTER = Memory.offset(ORDERED_ENTRY, "after");

  /** A bucket this long may be turned into a tree by the next insertion. */
  private static final int LONG_BUCKET = 6;

  private Footprints() {}

  /** Before an element is added at the end. */
  public static boolean append(Log log, Object collection) {
    Class<?> type = collection.getClass();
    if (type == ArrayList.class || type == Vector.class) {
      log.fields(collection, type == ArrayList.class ? ARRAY_LIST : Layout.of(type));
      log.element(elements(collection), ((List<?>) collection).size(), Slot.REFERENCE);
      return true;
    }
    if (type == LinkedList.class) {
      log.fields(collection, LINKED_LIST);
      link(log, Memory.reference(collection, LAST));
      return true;
    }
    return ends(log, collection);
  }

  /** Before an element is inserted at an index, if that is the end of the list. */
  public static boolean insertAtEnd(Log log, Object collection, int index) {
    boolean known =
        collection.getClass() == LinkedList.class || collection.getClass() == ArrayList.class;
    return known && ((List<?>) collection).size() == index && append(log, collection);
  }

  /** Before an element is added or removed at either end. */
  public static boolean ends(Log log, Object collection) {
    Class<?> type = collection.getClass();
    if (type == LinkedList.class) {
      log.fields(collection, LINKED_LIST);
      Object first = link(log, Memory.reference(collection, FIRST));
      Object last = Memory.reference(collection, LAST);
      if (first != null && last != null && first != last) {
        link(log, last);
        link(log, Memory.reference(first, NEXT_LINK));
        link(log, Memory.reference(last, PREVIOUS_LINK));
      }
      return true;
    }
    if (type == ArrayDeque.class) {
      Object[] ring = (Object[]) required(collection, DEQUE_ELEMENTS);
      log.contents(collection);
      for (int end : new int[] {DEQUE_HEAD, DEQUE_TAIL}) {
        int index = (int) Memory.bits(collection, end, Integer.BYTES);
        log.element(ring, index, Slot.REFERENCE);
        log.element(ring, Math.floorMod(index - 1, ring.length), Slot.REFERENCE);
      }
      return true;
    }
    return false;
  }

  /** Before any change to a list that leaves the elements themselves alone. */
  public static boolean list(Log log, Object collection) {
    Class<?> type = collection.getClass();
    if (type == ArrayList.class || type == Vector.class) {
      log.fields(collection, type == ArrayList.class ? ARRAY_LIST : Layout.of(type));
      log.contents(elements(collection));
      return true;
    }
    if (type == LinkedList.class) {
      log.fields(collection, LINKED_LIST);
      Object link = link(log, Memory.reference(collection, FIRST));
      while (link != null) {
        link = link(log, Memory.reference(link, NEXT_LINK));
      }
      return true;
    }
    return false;
  }

  /** Before the element at an index is replaced. */
  public static boolean indexed(Log log, Object collection, int index) {
    if (collection.getClass() != ArrayList.class) {
      return false;
    }
    log.element(elements(collection), index, Slot.REFERENCE);
    return true;
  }

  /** Before the entry of one key is added, changed or removed. */
  public static boolean keyed(Log log, Object collection, @Nullable Object key, boolean mayAdd) {
    Class<?> type = collection.getClass();
    if (type == HashSet.class || type == LinkedHashSet.class) {
      return keyed(log, required(collection, SET_MAP), key, mayAdd);
    }
    if (type != HashMap.class && type != LinkedHashMap.class) {
      return false;
    }
    log.fields(collection, type == HashMap.class ? HASH_MAP : Layout.of(type));
    Object[] table = (Object[]) Memory.reference(collection, TABLE);
    if (table == null) {
      return true;
    }
    if (mayAdd
        && ((HashMap<?, ?>) collection).size()
            >= Memory.bits(collection, RESIZE_AT, Integer.BYTES)) {
      // The table may grow, which links all entries anew.
      log.contents(table);
      for (Object head : table) {
        if (!bucket(log, head)) {
          return false;
        }
      }
      return true;
    }
    int hash = Objects.hashCode(key);
    int index = (hash ^ hash >>> 16) & table.length - 1;
    log.element(table, index, Slot.REFERENCE);
    if (type == LinkedHashMap.class) {
      contents(log, Memory.reference(collection, NEWEST));
    }
    return bucket(log, table[index]);
  }

  /** The collection or map that holds all the state of a wrapper; null for any other object. */
  public static @Nullable Object wrapped(Object collection) {
    if (collection instanceof Wrapper wrapper) {
      return wrapper.longshotWrapped();
    }
    Class<?> type = collection.getClass();
    return type.getName().startsWith("java.util.Collections$Synchronized")
        ? Memory.reference(collection, Memory.offset(type, collection instanceof Map ? "m" : "c"))
        : null;
  }

  /** Whether reading a map reorders it. */
  public static boolean reordersOnAccess(LinkedHashMap<?, ?> map) {
    return Memory.bits(map, ACCESS_ORDER, 1) != 0;
  }

  private static boolean bucket(Log log, @Nullable Object head) {
    int length = 0;
    for (Object entry = head; entry != null; entry = Memory.reference(entry, NEXT_ENTRY)) {
      if (++length > LONG_BUCKET) {
        return false;
      }
      if (entry.getClass() == ENTRY) {
        log.fields(entry, ENTRY_FIELDS);
      } else if (entry.getClass() == ORDERED_ENTRY) {
        log.contents(entry);
        contents(log, Memory.reference(entry, BEFORE));
        contents(log, Memory.reference(entry, AFTER));
      } else {
        return false;
      }
    }
    return true;
  }

  private static @Nullable Object link(Log log, @Nullable Object link) {
    if (link != null) {
      log.fields(link, LINK_FIELDS);
    }
    return link;
  }

  private static void contents(Log log, @Nullable Object object) {
    if (object != null) {
      log.contents(object);
    }
  }

  private static Object elements(Object list) {
    return required(list, list instanceof ArrayList ? LIST_ELEMENTS : VECTOR_ELEMENTS);
  }

  private static Object required(Object base, int offset) {
    return Objects.requireNonNull(Memory.reference(base, offset));
  }

  static Class<?> jdkClass(String name) {
    try {
      return Class.forName(name);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("Longshot does not know the collections of this JDK", e);
    }
  }

  /** A collection that passes all calls on to another. */
  public interface Wrapper {
    /** That other one. */
    Object longshotWrapped();
  }
}
