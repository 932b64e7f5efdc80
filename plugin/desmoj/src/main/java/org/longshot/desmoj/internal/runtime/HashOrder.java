package org.longshot.desmoj.internal.runtime;

import java.lang.reflect.Method;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.IdentityHash;
import org.longshot.desmoj.internal.memory.Layout;
import org.longshot.desmoj.internal.memory.Slot;
import org.longshot.desmoj.internal.memory.Stamped;

/**
 * Makes the order of hash tables repeat with the seed. Objects that hash by identity get their
 * codes from their names or from the order of events, and where the JVM has been quicker and the
 * model goes through such a table, a warning says so.
 */
public final class HashOrder {
  private static final int KEYS_LOOKED_AT = 8;
  private static final int DEPTH_LOOKED_AT = 3;

  /** After this many walks through tables, only one in this many is looked at. */
  private static final int THINNING = 1021;

  /** The class that gives a class its {@code hashCode}. */
  private static final ClassValue<Class<?>> HASHED_BY =
      new ClassValue<>() {
        @Override
        protected Class<?> computeValue(Class<?> type) {
          try {
            Method method = type.getMethod("hashCode");
            return method.getDeclaringClass() == Enum.class
                ? Object.class
                : method.getDeclaringClass();
          } catch (NoSuchMethodException | LinkageError e) {
            return type;
          }
        }
      };

  private static long walks;

  private HashOrder() {}

  /** Called with a new object that is not {@link Tracked}. */
  public static void born(Object object) {
    if (object instanceof Enum<?>) {
      constant(object);
    } else if (!(object instanceof Stamped)
        && (!Recording.ON || Recording.madeOnBothSides(object))) {
      IdentityHash.fix(object, ++Journal.serial);
    }
  }

  /** Called with a lambda that captures nothing, of which there is one for each place. */
  public static void placed(Object lambda, int place) {
    IdentityHash.fix(lambda, place);
  }

  /** Called with a class, an enum constant or an array of those that the model has come by. */
  public static void constant(@Nullable Object constant) {
    if (constant instanceof Object[] several) {
      for (Object one : several) {
        constant(one);
      }
    } else if (constant instanceof Class<?> type) {
      IdentityHash.fix(type);
    } else if (constant instanceof Enum<?> one && IdentityHash.isOpen(one)) {
      IdentityHash.fix(one, one.getDeclaringClass().getName().hashCode() + one.name().hashCode());
    }
  }

  /** Called before an object may be used as a key. */
  public static void key(@Nullable Object key) {
    if (key instanceof Stamped stamped) {
      IdentityHash.fix(stamped);
    } else if (key instanceof Enum<?> || key instanceof Class<?>) {
      constant(key);
    } else if (key != null
        && !(key instanceof String || key instanceof Number)
        && HASHED_BY.get(key.getClass()) == Object.class) {
      // This takes a number even if the key has a code, as that may depend on an audit.
      born(key);
    }
  }

  /** Called before the model asks for an object's hash code. */
  public static void hashed(@Nullable Object object, String where) {
    key(object);
    warn(unsteady(object, DEPTH_LOOKED_AT), where + " uses the hash code of a ");
  }

  /** The same for each element of an array. */
  public static void hashedAll(@Nullable Object @Nullable [] objects, String where) {
    for (int i = 0; objects != null && i < objects.length; i++) {
      hashed(objects[i], where);
    }
  }

  /** Called before the model asks for an object's identity hash code. */
  public static void identified(@Nullable Object object, String where) {
    key(object);
    if (object != null && !IdentityHash.isFixed(object)) {
      warn(object, where + " uses the hash code of a ");
    }
  }

  /** Called before the model goes through a collection or map, or has the JDK do so. */
  public static void walked(@Nullable Object container, String where) {
    if (container instanceof List || ++walks > THINNING && walks % THINNING != 0) {
      return;
    }
    Object table = unwrapped(container);
    if (table == null || !isHashTable(table)) {
      return;
    }
    Collection<?> keys = table instanceof Map<?, ?> map ? map.keySet() : (Collection<?>) table;
    Iterator<?> each = keys.iterator();
    for (int i = 0; keys.size() > 1 && i < KEYS_LOOKED_AT && each.hasNext(); i++) {
      Object key = each.next();
      Object culprit =
          table instanceof IdentityHashMap
              ? key == null || IdentityHash.isFixed(key) ? null : key
              : unsteady(key, DEPTH_LOOKED_AT);
      warn(culprit, where + " goes through a hash table whose order depends on the identity of a ");
    }
  }

  private static void warn(@Nullable Object culprit, String opening) {
    if (culprit != null) {
      Class<?> type = culprit.getClass();
      Hazards.warn(
          opening
              + (type.isHidden() ? "lambda" : type.getTypeName())
              + ". That differs each time the JVM starts, so the same seed may give another"
              + " result. Use a LinkedHashMap or LinkedHashSet, or keys that define hashCode().");
    }
  }

  /** The part of a key whose hash code does not repeat, or null. */
  private static @Nullable Object unsteady(@Nullable Object key, int depth) {
    if (key == null || key instanceof String || key instanceof Number) {
      return null;
    }
    Class<?> hashedBy = HASHED_BY.get(key.getClass());
    if (hashedBy == Object.class) {
      constant(key instanceof Object[] ? null : key);
      return IdentityHash.isFixed(key) ? null : key;
    }
    if (hashedBy == Tracked.class) {
      // The copies of a caller's objects have no number.
      return key.hashCode() == 0 ? key : null;
    }
    Iterator<?> parts = parts(key).iterator();
    for (int i = 0; depth > 0 && i < KEYS_LOOKED_AT && parts.hasNext(); i++) {
      Object culprit = unsteady(parts.next(), depth - 1);
      if (culprit != null) {
        return culprit;
      }
    }
    return null;
  }

  private static Collection<?> parts(Object key) {
    boolean ofJdk = Layout.inJdk(key.getClass());
    if (key instanceof Record || ofJdk && (key instanceof Map.Entry || key instanceof Optional)) {
      return Layout.of(key.getClass()).slots().stream()
          .filter(Slot::isReference)
          .map(slot -> slot.reference(key))
          .toList();
    }
    return ofJdk && key instanceof Collection<?> elements ? elements : List.of();
  }

  private static boolean isHashTable(Object table) {
    return table instanceof HashMap && !(table instanceof LinkedHashMap)
        || table instanceof HashSet && !(table instanceof LinkedHashSet)
        || table instanceof Hashtable
        || table instanceof ConcurrentHashMap
        || table instanceof IdentityHashMap
        || table instanceof WeakHashMap;
  }

  /** The table behind the JDK's unmodifiable and synchronized views and its sets on maps. */
  private static @Nullable Object unwrapped(@Nullable Object container) {
    String name = container == null ? "" : container.getClass().getName();
    if (container != null
        && (name.startsWith("java.util.Collections$") || name.endsWith("$KeySetView"))) {
      for (String field : List.of("m", "c", "map")) {
        Slot slot = Layout.of(container.getClass()).slot(field);
        if (slot != null) {
          return unwrapped(slot.reference(container));
        }
      }
    }
    return container;
  }
}
