package org.longshot.desmoj.internal.runtime;

import java.io.Serializable;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's unmodifiable sets and maps, which it shuffles anew in each JVM, with their elements in
 * the order in which they were given.
 */
public final class OrderedTables {
  private OrderedTables() {}

  /** Replaces each {@code Set.of}. */
  public static Set<Object> set(Object[] elements) {
    return new OrderedSet<>(Set.of(elements), List.of(elements));
  }

  /** Replaces each {@code Map.of}, whose arguments are keys and values in turn. */
  public static Map<Object, Object> map(Object[] keysAndValues) {
    List<Map.Entry<Object, Object>> entries = new ArrayList<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      entries.add(Map.entry(keysAndValues[i], keysAndValues[i + 1]));
    }
    return new OrderedMap<>(entries);
  }

  @Replaces(Map.class)
  public static <K, V> Map<K, V> ofEntries(Map.Entry<K, V>[] entries) {
    return new OrderedMap<>(List.of(entries));
  }

  @Replaces(Map.class)
  public static <K, V> Map<K, V> copyOf(Map<K, V> map) {
    return map instanceof OrderedMap ? map : new OrderedMap<>(map.entrySet());
  }

  @Replaces(Set.class)
  public static <E> Set<E> copyOf(Collection<E> elements) {
    if (elements instanceof OrderedSet<E> ordered) {
      return ordered;
    }
    List<E> distinct = List.copyOf(new LinkedHashSet<>(elements));
    return new OrderedSet<>(Set.copyOf(distinct), distinct);
  }

  @Replaces(Collectors.class)
  public static <E> Collector<E, ?, Set<E>> toUnmodifiableSet() {
    return Collectors.collectingAndThen(Collectors.<E>toList(), OrderedTables::copyOf);
  }

  @Replaces(Collectors.class)
  public static <T, K, V> Collector<T, ?, Map<K, V>> toUnmodifiableMap(
      Function<T, K> key, Function<T, V> value) {
    return toUnmodifiableMap(
        key,
        value,
        (first, second) -> {
          throw new IllegalStateException("Duplicate key for " + first + " and " + second);
        });
  }

  @Replaces(Collectors.class)
  public static <T, K, V> Collector<T, ?, Map<K, V>> toUnmodifiableMap(
      Function<T, K> key, Function<T, V> value, BinaryOperator<V> merge) {
    Collector<T, ?, Map<K, V>> ordered = Collectors.toMap(key, value, merge, LinkedHashMap::new);
    return Collectors.collectingAndThen(ordered, OrderedTables::copyOf);
  }

  private static final class OrderedSet<E> extends AbstractSet<E> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Collection<E> members;
    private final List<E> order;

    OrderedSet(Collection<E> members, List<E> order) {
      this.members = members;
      this.order = order;
    }

    @Override
    public boolean contains(Object element) {
      return members.contains(element);
    }

    @Override
    public Iterator<E> iterator() {
      return order.iterator();
    }

    @Override
    public int size() {
      return order.size();
    }
  }

  static final class OrderedMap<K, V> extends AbstractMap<K, V> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Map<K, V> table;
    private final List<K> keys;

    @SuppressWarnings("unchecked") // Map.ofEntries takes an array.
    private OrderedMap(Collection<Map.Entry<K, V>> entries) {
      this.table = Map.ofEntries((Map.Entry<K, V>[]) entries.toArray(new Map.Entry<?, ?>[0]));
      this.keys = List.copyOf(entries.stream().map(Map.Entry::getKey).toList());
    }

    @Override
    public @Nullable V get(Object key) {
      return table.get(key);
    }

    @Override
    public boolean containsKey(Object key) {
      return table.containsKey(key);
    }

    @Override
    public int size() {
      return keys.size();
    }

    @Override
    public Set<K> keySet() {
      return new OrderedSet<>(table.keySet(), keys);
    }

    @Override
    public Collection<V> values() {
      return keys.stream().map(table::get).toList();
    }

    @Override
    public Set<Map.Entry<K, V>> entrySet() {
      List<Map.Entry<K, V>> entries =
          keys.stream().map(key -> Map.entry(key, table.get(key))).toList();
      return new OrderedSet<>(entries, entries);
    }
  }
}
