package org.longshot.desmoj.internal;

import java.io.Closeable;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.desmoj.internal.memory.Layout;
import org.longshot.desmoj.internal.memory.Memory;
import org.longshot.desmoj.internal.memory.Nature;
import org.longshot.desmoj.internal.memory.Slot;
import org.longshot.desmoj.internal.rewrite.ClassPool;

/** Copies a caller's objects into a worker, as objects of the worker's own classes. */
final class Transplant {
  private static final String LIVE = "desmoj.core.simulator.NamedObject";
  private static final String FILES = "org.longshot.desmoj.internal.runtime.files.CallersFiles";

  private final ClassLoader worker;
  private final Map<Object, Object> copies = new IdentityHashMap<>();

  /** For each class, the originals that were first copied for its static fields. */
  private final Map<Class<?>, List<Object>> copiedFor = new HashMap<>();

  private List<Object> copied = new ArrayList<>();

  Transplant(ClassLoader worker) {
    this.worker = worker;
  }

  /**
   * The worker's copy of an object and of all that it refers to.
   *
   * @throws LiveModel if that includes a part of a model that the caller has built
   */
  @Nullable Object copy(@Nullable Object original) {
    if (original == null) {
      return null;
    }
    if (original instanceof Class<?> type) {
      return twin(type);
    }
    if (original instanceof Enum<?> constant) {
      return twin(constant.getDeclaringClass()).getEnumConstants()[constant.ordinal()];
    }
    Class<?> type = original.getClass();
    if (original instanceof Closeable || original instanceof ByteBuffer) {
      Object own = copies.containsKey(original) ? copies.get(original) : reopened(original);
      if (own != original) {
        copies.put(original, own);
        return own;
      }
    }
    if (Layout.of(type).nature() != Nature.STATE) {
      return original;
    }
    if (isLive(type) && !copies.containsKey(original)) {
      throw new LiveModel(type);
    }
    // Initialising the twin class may itself pair this object with a constant of that class.
    Class<?> twin = twin(type);
    Object known = copies.get(original);
    if (known != null) {
      return known;
    }
    Object copy = create(original, twin);
    remember(original, copy);
    return copy;
  }

  /** Makes an object that the worker already has the copy of a caller's, and fills it to match. */
  void pair(Object original, Object existing) {
    Class<?> type = original.getClass();
    if (Layout.of(type).nature() == Nature.STATE
        && existing.getClass().getName().equals(type.getName())
        && !Lambdas.isLambda(type)
        && !isFrozenTable(original)
        && !copies.containsKey(original)) {
      remember(original, existing);
      // DESMO-J numbers its objects, such as interrupt codes, in the order of the worker's own.
      if (!isLive(type)) {
        fill(original, existing);
      }
    }
  }

  /** The worker's twin of a file that the caller has open for writing, or else the original. */
  private Object reopened(Object original) {
    try {
      Method twin = Class.forName(FILES, true, worker).getMethod("twin", Object.class);
      return Memory.call(twin, original);
    } catch (Throwable e) {
      throw Memory.unchecked(e);
    }
  }

  /** Copies the static state of a class, which must not get the used copies of an earlier run. */
  void anew(Class<?> type, Runnable copying) {
    List<Object> outer = copied;
    copied = copiedFor.computeIfAbsent(type, key -> new ArrayList<>());
    copied.forEach(copies::remove);
    copied.clear();
    try {
      copying.run();
    } finally {
      copied = outer;
    }
  }

  private void remember(Object original, Object copy) {
    copies.put(original, copy);
    copied.add(original);
  }

  private static boolean isLive(@Nullable Class<?> type) {
    return type != null && (type.getName().equals(LIVE) || isLive(type.getSuperclass()));
  }

  private Object create(Object original, Class<?> twin) {
    Class<?> type = original.getClass();
    if (Lambdas.isLambda(type) && twin != type) {
      return lambda(original, twin);
    }
    if (original instanceof EnumMap || original instanceof EnumSet || isFrozenTable(original)) {
      // These find their keys by class or by identity, which differ in the worker.
      return rebuildTable(original);
    }
    Object copy =
        type.isArray()
            ? Array.newInstance(twin.getComponentType(), Array.getLength(original))
            : Memory.allocate(twin);
    remember(original, copy);
    try {
      fill(original, copy);
    } catch (LiveModel e) {
      copies.remove(original);
      throw e;
    }
    return copy;
  }

  private void fill(Object original, Object copy) {
    if (original instanceof Object[] elements) {
      for (int i = 0; i < Math.min(elements.length, Array.getLength(copy)); i++) {
        Array.set(copy, i, copy(elements[i]));
      }
    } else if (original.getClass().isArray()) {
      System.arraycopy(
          original, 0, copy, 0, Math.min(Array.getLength(original), Array.getLength(copy)));
    } else if (original instanceof EnumMap || original instanceof EnumSet) {
      Object table = rebuildTable(original);
      for (Slot slot : Layout.of(table.getClass()).slots()) {
        put(slot, table, slot, copy, slot.isReference() ? slot.reference(table) : null);
      }
    } else {
      fillFields(original, copy);
    }
  }

  private void fillFields(Object original, Object copy) {
    List<Slot> from = Layout.of(original.getClass()).slots();
    List<Slot> to = Layout.of(copy.getClass()).slots();
    List<@Nullable Object> values = new ArrayList<>();
    for (Slot slot : from) {
      values.add(slot.isReference() ? copy(slot.reference(original)) : null);
    }
    for (int i = 0; i < from.size(); i++) {
      put(from.get(i), original, to.get(i), copy, values.get(i));
    }
    if (copy instanceof Map<?, ?> map && hashed(map) && !map.isEmpty()) {
      refill(map, copy);
    }
  }

  /** Sets a field of the worker's to a copied reference, or to the bits of the caller's field. */
  static void put(Slot from, Object original, Slot to, Object copy, @Nullable Object reference) {
    if (from.isReference()) {
      Memory.putReference(copy, to.offset(), reference);
    } else {
      Memory.putBits(
          copy, to.offset(), to.width(), Memory.bits(original, from.offset(), from.width()));
    }
  }

  /** Enters a map's entries anew, since their keys hash differently in the worker. */
  @SuppressWarnings("unchecked") // The entries go back into a map of the same declared type.
  private void refill(Map<?, ?> entries, Object target) {
    Map<@Nullable Object, @Nullable Object> kept = new LinkedHashMap<>();
    boolean own = entries == target;
    for (Map.Entry<?, ?> entry : inOrder(entries, entries.entrySet(), Map.Entry::getKey)) {
      kept.put(
          own ? entry.getKey() : copy(entry.getKey()),
          own ? entry.getValue() : copy(entry.getValue()));
    }
    Map<@Nullable Object, @Nullable Object> map = (Map<@Nullable Object, @Nullable Object>) target;
    map.clear();
    map.putAll(kept);
  }

  private Object rebuildTable(Object original) {
    if (original instanceof Map<?, ?> map) {
      Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>();
      refill(map, copy);
      return original instanceof EnumMap ? enumTable(original, "keyType", copy) : copy;
    }
    Set<@Nullable Object> copy = new LinkedHashSet<>();
    inOrder(original, (Collection<?>) original, element -> element)
        .forEach(element -> copy.add(copy(element)));
    return original instanceof EnumSet ? enumTable(original, "elementType", copy) : copy;
  }

  private Object enumTable(Object original, String typeField, Object contents) {
    Object type = copy(Memory.reference(original, Memory.offset(original.getClass(), typeField)));
    try {
      if (contents instanceof Map<?, ?> map) {
        Object table = EnumMap.class.getConstructor(Class.class).newInstance(type);
        Map.class.getMethod("putAll", Map.class).invoke(table, map);
        return table;
      }
      Object table = EnumSet.class.getMethod("noneOf", Class.class).invoke(null, type);
      Set.class.getMethod("addAll", Collection.class).invoke(table, contents);
      return table;
    } catch (ReflectiveOperationException e) {
      throw Memory.unchecked(e);
    }
  }

  private Object lambda(Object original, Class<?> home) {
    List<@Nullable Object> captured = new ArrayList<>();
    try {
      for (Slot slot : Layout.of(original.getClass()).slots()) {
        slot.field().setAccessible(true);
        captured.add(copy(slot.field().get(original)));
      }
      return Lambdas.rebuild(original.getClass(), home, captured, this::twin);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new ModelException(
          "A lambda in " + home.getName() + " cannot be copied to a worker. Make it a class.", e);
    }
  }

  /** The worker's copy of a class, initialised; for a lambda, of the class where it is written. */
  private Class<?> twin(Class<?> type) {
    if (type.isArray()) {
      return twin(type.getComponentType()).arrayType();
    }
    String name = Lambdas.homeOf(type);
    if (Layout.inJdk(type) || ClassPool.shared(name.replace('.', '/'))) {
      return type;
    }
    try {
      return Class.forName(name, true, worker);
    } catch (ClassNotFoundException e) {
      throw new ModelException("The class file of " + name + " is not on the class path", e);
    }
  }

  /** Sorts what a table holds by its keys' text, if the table's own order differs in each JVM. */
  private static <E> List<E> inOrder(Object table, Collection<E> contents, Function<E, ?> key) {
    List<E> list = new ArrayList<>(contents);
    boolean byEnums =
        !(table instanceof LinkedHashMap)
            && list.stream().allMatch(element -> key.apply(element) instanceof Enum);
    if (byEnums || isFrozenTable(table)) {
      list.sort(Comparator.comparing(element -> String.valueOf(key.apply(element))));
    }
    return list;
  }

  private static boolean hashed(Map<?, ?> map) {
    return Layout.inJdk(map.getClass())
        && map.getClass().getName().matches(".*(HashMap|Hashtable)");
  }

  private static boolean isFrozenTable(Object object) {
    return (object instanceof Map || object instanceof Set)
        && object.getClass().getName().startsWith("java.util.ImmutableCollections");
  }

  /** A part of a model that is built already, which cannot be moved into a worker. */
  static final class LiveModel extends RuntimeException {
    private static final long serialVersionUID = 1L;

    LiveModel(Class<?> type) {
      super(type.getName(), null, false, false);
    }
  }
}
