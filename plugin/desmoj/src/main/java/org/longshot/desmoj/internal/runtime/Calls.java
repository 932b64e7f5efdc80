package org.longshot.desmoj.internal.runtime;

import desmoj.core.dist.Distribution;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Footprints;
import org.longshot.desmoj.internal.memory.Layout;
import org.longshot.desmoj.internal.memory.Nature;
import org.longshot.desmoj.internal.memory.Reach;
import org.longshot.desmoj.internal.memory.Stamped;

/**
 * The write barrier for the JDK's objects. Their code is not rewritten, so the caller records,
 * before the call, what the call may change. A rewritten receiver needs nothing.
 */
public final class Calls {
  /** Iterators that move without writing to any object but themselves. */
  private static final ClassValue<Boolean> SELF_CONTAINED =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return type.getName()
              .matches(
                  "java\\.util\\.(ArrayList|LinkedList|Vector|AbstractList|Arrays|HashMap"
                      + "|LinkedHashMap|TreeMap|EnumMap|Hashtable|ImmutableCollections)"
                      + "\\$\\w*(Itr|Iterator|Enumerator)(?<!DescendingIterator)"
                      + "|java\\.util\\.Vector\\$1");
        }
      };

  private static final Class<?> LIST_ITERATOR = new ArrayList<>().iterator().getClass();
  private static final int WORTH_REMEMBERING = 400;

  /** The large objects that were recorded whole in this epoch. */
  private static Set<Object> recorded = Collections.emptySet();

  private Calls() {}

  /** Before a call that may change anything that the JDK can reach from this object. */
  public static void change(@Nullable Object receiver) {
    if (receiver != null && foreign(receiver) && !receiver.getClass().isHidden()) {
      record(receiver);
    }
  }

  /** Before a call that is there to change its receiver, as far as its name tells. */
  public static void operate(@Nullable Object receiver) {
    if (receiver != null && !(receiver instanceof Stamped)) {
      if (Layout.of(receiver.getClass()).hasOpaquePart()) {
        Hazards.use(receiver);
      }
      change(receiver);
    }
  }

  /** Before a field of an object is set by reflection. */
  public static void reflect(@Nullable Object target) {
    if (target == null) {
      if (Journal.epoch != 0) {
        Statics.recordAll(Journal.LOG);
      }
    } else if (target instanceof Distribution distribution) {
      Draws.changed(distribution);
    }
    Journal.writeAny(target);
  }

  /** Before a call that changes no more than the receiver's own fields or elements. */
  public static void shallow(@Nullable Object receiver) {
    if (receiver != null && foreign(receiver)) {
      Journal.LOG.contents(receiver);
    }
  }

  /** Before {@code add(element)} and its like. */
  public static void add(@Nullable Object collection, @Nullable Object element) {
    if (collection != null
        && foreign(collection)
        && !Footprints.append(Journal.LOG, collection)
        && !Footprints.keyed(Journal.LOG, collection, element, true)
        && !SortedCalls.add(collection, element)) {
      recordWrapped(collection, inner -> add(inner, element));
    }
  }

  /** Before {@code add(index, element)}. */
  public static void insert(@Nullable Object list, int index) {
    if (list != null && foreign(list) && !Footprints.insertAtEnd(Journal.LOG, list, index)) {
      rearrange(list);
    }
  }

  /** Before {@code remove(element)}, on a collection or a map. */
  public static void remove(@Nullable Object collection, @Nullable Object element) {
    if (collection instanceof LinkedList<?> list && list.getClass() == LinkedList.class) {
      if (!list.isEmpty() && list.getFirst() == element) {
        ends(list);
      } else if (!list.isEmpty()) {
        rearrange(list);
      }
    } else if (collection != null
        && foreign(collection)
        && !Footprints.keyed(Journal.LOG, collection, element, false)
        && !SortedCalls.keyed(collection, element)) {
      rearrange(collection);
    }
  }

  /** Before {@code put(key, value)} and its like. */
  public static void keyed(@Nullable Object map, @Nullable Object key) {
    if (map != null
        && foreign(map)
        && !Footprints.keyed(Journal.LOG, map, key, true)
        && !SortedCalls.keyed(map, key)) {
      recordWrapped(map, inner -> keyed(inner, key));
    }
  }

  /** Before {@code get(key)}, which reorders some maps. */
  public static void lookup(@Nullable Object map, @Nullable Object key) {
    boolean reads =
        map instanceof LinkedHashMap<?, ?> ordered
            ? !Footprints.reordersOnAccess(ordered)
            : map instanceof HashMap
                || map instanceof SortedMap
                || map instanceof EnumMap
                || map instanceof Hashtable
                || map instanceof OrderedTables.OrderedMap
                || map instanceof ConcurrentMap;
    if (!reads) {
      keyed(map, key);
    }
  }

  /** Before {@code poll()}, {@code addFirst(element)} and their like. */
  public static void ends(@Nullable Object collection) {
    if (collection != null
        && foreign(collection)
        && !Footprints.ends(Journal.LOG, collection)
        && !SortedCalls.ends(collection)) {
      rearrange(collection);
    }
  }

  /** Before {@code set(index, element)}. */
  public static void indexed(@Nullable Object list, int index) {
    if (list != null && foreign(list) && !Footprints.indexed(Journal.LOG, list, index)) {
      rearrange(list);
    }
  }

  /** Before any other change to a collection. */
  public static void rearrange(@Nullable Object collection) {
    if (collection != null && foreign(collection) && !recorded.contains(collection)) {
      long before = Journal.LOG.weight();
      if (Footprints.list(Journal.LOG, collection) || SortedCalls.whole(collection)) {
        remember(collection, before);
      } else {
        recordWrapped(collection, Calls::rearrange);
      }
    }
  }

  /** Before an iterator moves. */
  public static void step(@Nullable Object iterator) {
    if (iterator != null && foreign(iterator)) {
      if (selfContained(iterator)) {
        Journal.LOG.contents(iterator);
      } else {
        recordAll(iterator);
      }
    }
  }

  /** Before an iterator is asked for more, which makes some of them look ahead. */
  public static void peek(@Nullable Object iterator) {
    if (iterator != null && iterator.getClass() != LIST_ITERATOR) {
      step(iterator);
    }
  }

  static void append(Object list) {
    add(list, null);
  }

  static void forgetRecorded() {
    recorded = Collections.emptySet();
  }

  private static boolean selfContained(Object iterator) {
    return iterator.getClass() == LIST_ITERATOR || SELF_CONTAINED.get(iterator.getClass());
  }

  private static boolean foreign(Object object) {
    return Journal.epoch != 0 && !(object instanceof Stamped);
  }

  private static void recordWrapped(Object collection, Consumer<Object> barrier) {
    Object inner = Footprints.wrapped(collection);
    if (inner == null) {
      recordAll(collection);
    } else {
      barrier.accept(inner);
    }
  }

  private static void recordAll(Object root) {
    if (Layout.of(root.getClass()).hasOpaquePart()) {
      Hazards.use(root);
    }
    record(root);
  }

  private static void record(Object root) {
    Class<?> type = root.getClass();
    if (Layout.of(type).nature() == Nature.INERT || recorded.contains(root)) {
      return;
    }
    // Each node of a document or a Swing tree leads to all others, which need recording only once.
    boolean node = type.getName().startsWith("javax.") || type.getName().startsWith("com.sun.");
    long before = Journal.LOG.weight();
    List<Object> reached =
        new Reach(o -> !(o instanceof Stamped || node && recorded.contains(o)))
            .from("", root)
            .objects();
    for (Object object : reached) {
      Hazards.requireSaveable(object);
      Journal.LOG.contents(object);
    }
    for (Object object : node ? reached : List.of(root)) {
      remember(object, before);
    }
  }

  private static void remember(Object root, long weightBefore) {
    if (Journal.LOG.weight() - weightBefore > WORTH_REMEMBERING) {
      if (recorded.isEmpty()) {
        recorded = Collections.newSetFromMap(new IdentityHashMap<>());
      }
      recorded.add(root);
    }
  }
}
