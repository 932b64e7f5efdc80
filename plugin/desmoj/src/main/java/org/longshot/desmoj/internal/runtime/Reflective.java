package org.longshot.desmoj.internal.runtime;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Layout;
import org.longshot.desmoj.internal.memory.Memory;
import org.longshot.desmoj.internal.rewrite.Bridges;

/**
 * Gives a call into the JDK by reflection or by a method handle the guards of a plain call: its
 * target is swapped for a bridge that makes the plain call. The model's own code still does the
 * invoking, and so keeps its rights of access.
 */
public final class Reflective {
  private static final Map<Executable, Optional<Class<?>>> BRIDGES = new HashMap<>();

  private Reflective() {}

  /** The method to invoke in place of one. */
  public static Method method(Method method) {
    Class<?> bridge = bridge(method);
    return bridge == null ? method : bridge.getDeclaredMethods()[0];
  }

  /** The arguments for {@link #method}. A bridge is static, and takes the receiver first. */
  public static @Nullable Object @Nullable [] arguments(
      Method method, @Nullable Object receiver, @Nullable Object @Nullable [] arguments) {
    if (Modifier.isStatic(method.getModifiers()) || bridge(method) == null) {
      return arguments;
    }
    @Nullable Object[] all = new Object[arguments == null ? 1 : arguments.length + 1];
    all[0] = receiver;
    if (arguments != null) {
      System.arraycopy(arguments, 0, all, 1, arguments.length);
    }
    return all;
  }

  /** The constructor to invoke in place of one; its result goes to {@link #made}. */
  public static Constructor<?> constructor(Constructor<?> constructor) {
    Class<?> bridge = bridge(constructor);
    return bridge == null ? constructor : bridge.getDeclaredConstructors()[0];
  }

  /** The class to instantiate in place of one; the result goes to {@link #made}. */
  public static Class<?> type(Class<?> type) {
    try {
      Class<?> bridge = Layout.inJdk(type) ? bridge(type.getConstructor()) : null;
      return bridge == null ? type : bridge;
    } catch (NoSuchMethodException e) {
      return type;
    }
  }

  /** The object that the model meant to construct. */
  public static Object made(Object instance) {
    return instance instanceof Made made ? made.instance : instance;
  }

  /** The handle to use in place of one that a lookup has just found. */
  public static MethodHandle handle(MethodHandle found) throws IllegalAccessException {
    Class<?> bridge;
    try {
      bridge = bridge(MethodHandles.reflectAs(Executable.class, found));
    } catch (IllegalArgumentException | ClassCastException notOfOneMethod) {
      return found;
    }
    return bridge == null
        ? found
        : MethodHandles.lookup()
            .unreflect(bridge.getDeclaredMethods()[0])
            .asType(found.type())
            .withVarargs(found.isVarargsCollector());
  }

  @Replaces(Lookup.class)
  public static MethodHandle bind(Lookup lookup, Object receiver, String name, MethodType type)
      throws NoSuchMethodException, IllegalAccessException {
    MethodHandle bound = lookup.bind(receiver, name, type);
    for (Class<?> owner = receiver.getClass(); owner != null; owner = owner.getSuperclass()) {
      if (Layout.inJdk(owner) && Modifier.isPublic(owner.getModifiers())) {
        try {
          Method method = owner.getMethod(name, type.parameterArray());
          return bridge(method) == null
              ? bound
              : MethodHandles.lookup()
                  .unreflect(method(method))
                  .bindTo(receiver)
                  .asType(bound.type())
                  .withVarargs(bound.isVarargsCollector());
        } catch (NoSuchMethodException e) {
          return bound;
        }
      }
    }
    return bound;
  }

  private static @Nullable Class<?> bridge(Executable target) {
    return Layout.inJdk(target.getDeclaringClass())
        ? BRIDGES.computeIfAbsent(target, Reflective::define).orElse(null)
        : null;
  }

  private static Optional<Class<?>> define(Executable target) {
    byte[] bytes = Bridges.classFile(target, BRIDGES.size());
    try {
      return bytes == null
          ? Optional.empty()
          : Optional.of(MethodHandles.lookup().defineClass(bytes));
    } catch (IllegalAccessException e) {
      throw Memory.unchecked(e);
    }
  }

  /** The parent of the bridge to a constructor. */
  public abstract static class Made {
    private final Object instance;

    /** Carries the new object out of {@code newInstance}. */
    protected Made(Object instance) {
      this.instance = instance;
    }
  }
}
