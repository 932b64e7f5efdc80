package org.longshot.desmoj.internal.memory;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * Access to fields by offset, the JDK's own included. It goes through a fully privileged lookup,
 * obtained from the exported serialization factory, which needs no JVM flag and prints no warning
 * on JDK 17 to 25. The handles are constants, so each access compiles to one load or store.
 */
public final class Memory {
  private static final Lookup TRUSTED = trustedLookup();
  private static final MethodHandle GET_1 = getter("getByte", byte.class);
  private static final MethodHandle GET_2 = getter("getShort", short.class);
  private static final MethodHandle GET_4 = getter("getInt", int.class);
  private static final MethodHandle GET_8 = getter("getLong", long.class);
  private static final MethodHandle GET = getter("getReference", Object.class);
  private static final MethodHandle PUT_1 = setter("putByte", byte.class);
  private static final MethodHandle PUT_2 = setter("putShort", short.class);
  private static final MethodHandle PUT_4 = setter("putInt", int.class);
  private static final MethodHandle PUT_8 = setter("putLong", long.class);
  private static final MethodHandle PUT = setter("putReference", Object.class);
  private static final MethodHandle SWAP =
      handle(
          "compareAndSetLong",
          methodType(boolean.class, Object.class, long.class, long.class, long.class));

  private Memory() {}

  /** The reference at an offset. */
  public static @Nullable Object reference(Object base, long offset) {
    try {
      return (Object) GET.invokeExact(base, offset);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** Stores a reference at an offset. */
  public static void putReference(Object base, long offset, @Nullable Object value) {
    try {
      PUT.invokeExact(base, offset, value);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** The bits of the primitive of {@code width} bytes at an offset. */
  public static long bits(Object base, long offset, int width) {
    try {
      if (width == 8) {
        return (long) GET_8.invokeExact(base, offset);
      }
      if (width == 4) {
        return (int) GET_4.invokeExact(base, offset);
      }
      return width == 1
          ? (byte) GET_1.invokeExact(base, offset)
          : (short) GET_2.invokeExact(base, offset);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** Stores the bits of a primitive of {@code width} bytes at an offset. */
  public static void putBits(Object base, long offset, int width, long bits) {
    try {
      if (width == 8) {
        PUT_8.invokeExact(base, offset, bits);
      } else if (width == 4) {
        PUT_4.invokeExact(base, offset, (int) bits);
      } else if (width == 1) {
        PUT_1.invokeExact(base, offset, (byte) bits);
      } else {
        PUT_2.invokeExact(base, offset, (short) bits);
      }
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** Stores eight bytes at an offset if they are still as expected, and tells whether they were. */
  static boolean compareAndSet(Object base, long offset, long expected, long bits) {
    try {
      return (boolean) SWAP.invokeExact(base, offset, expected, bits);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** The offset of a field: in its object or, if it is static, in its class. */
  public static int offset(Field field) {
    String name =
        Modifier.isStatic(field.getModifiers()) ? "staticFieldOffset" : "objectFieldOffset";
    return ((Number) ask(name, Field.class, field)).intValue();
  }

  /** The offset of a field that is known to exist. */
  public static int offset(Class<?> owner, String name) {
    Slot slot = Layout.of(owner).slot(name);
    if (slot == null) {
      throw new IllegalStateException(owner.getName() + " has no field " + name);
    }
    return slot.offset();
  }

  /** The offset of the first element in arrays of a type. */
  static int arrayBase(Class<?> arrayType) {
    return ((Number) ask("arrayBaseOffset", Class.class, arrayType)).intValue();
  }

  /** The distance between the elements in arrays of a type. */
  static int arrayScale(Class<?> arrayType) {
    return ((Number) ask("arrayIndexScale", Class.class, arrayType)).intValue();
  }

  /** An instance on which no constructor has run. */
  public static Object allocate(Class<?> type) {
    return ask("allocateInstance", Class.class, type);
  }

  /** Whether the static initialiser of a class has finished. */
  public static boolean initialised(Class<?> type) {
    return !(Boolean) ask("shouldBeInitialized", Class.class, type);
  }

  /** A lookup with all the rights of a class. */
  public static Lookup lookupIn(Class<?> type) {
    return TRUSTED.in(type);
  }

  /** Calls a method whatever its access. */
  public static Object call(Method method, Object... receiverAndArguments) throws Throwable {
    return TRUSTED.unreflect(method).invokeWithArguments(receiverAndArguments);
  }

  /** Throws an unchecked throwable as it is, and wraps any other for the caller to throw. */
  public static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException e ? e : new IllegalStateException(thrown);
  }

  private static Object ask(String name, Class<?> parameter, Object argument) {
    try {
      Object unsafe = unsafe();
      return call(unsafe.getClass().getMethod(name, parameter), unsafe, argument);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  private static MethodHandle getter(String name, Class<?> type) {
    return handle(name, methodType(type, Object.class, long.class));
  }

  private static MethodHandle setter(String name, Class<?> type) {
    return handle(name, methodType(void.class, Object.class, long.class, type));
  }

  private static MethodHandle handle(String name, MethodType type) {
    try {
      return TRUSTED.bind(unsafe(), name, type);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  private static Object unsafe() throws Throwable {
    Class<?> type = Class.forName("jdk.internal.misc.Unsafe");
    return TRUSTED.findStatic(type, "getUnsafe", methodType(type)).invoke();
  }

  private static Lookup trustedLookup() {
    try {
      Class<?> type = Class.forName("sun.reflect.ReflectionFactory");
      Object factory = type.getMethod("getReflectionFactory").invoke(null);
      Constructor<?> hidden =
          Lookup.class.getDeclaredConstructor(Class.class, Class.class, int.class);
      Constructor<?> open =
          (Constructor<?>)
              type.getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                  .invoke(factory, Lookup.class, hidden);
      return (Lookup) open.newInstance(Object.class, null, -1);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "Longshot cannot save a model's state on Java " + Runtime.version() + "; use 17 to 25",
          e);
    }
  }
}
