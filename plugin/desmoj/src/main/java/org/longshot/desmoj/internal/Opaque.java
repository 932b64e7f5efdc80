package org.longshot.desmoj.internal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.longshot.desmoj.internal.memory.Memory;

/**
 * Calls that the JIT compiler cannot inline, for the way from an estimator into a worker.
 *
 * <p>All threads run one compiled copy of an estimator. With one worker's code inlined into it, the
 * compiler moves reads of that worker's state above the test of whose turn it is. Every other
 * thread then reads memory that this worker keeps writing, which slows both by up to a half.
 *
 * <p>The compiler sees through a method handle only if that is a constant, so each of these calls
 * takes its handle from an object.
 */
public final class Opaque {
  private final MethodHandle run = find(Runnable.class, "run", void.class);
  private final MethodHandle test = find(BooleanSupplier.class, "getAsBoolean", boolean.class);
  private final MethodHandle get = find(DoubleSupplier.class, "getAsDouble", double.class);

  /** The same as {@code action.run()}. */
  public void run(Runnable action) {
    try {
      run.invokeExact(action);
    } catch (Throwable e) {
      throw Memory.unchecked(e);
    }
  }

  /** The same as {@code condition.getAsBoolean()}. */
  public boolean test(BooleanSupplier condition) {
    try {
      return (boolean) test.invokeExact(condition);
    } catch (Throwable e) {
      throw Memory.unchecked(e);
    }
  }

  /** The same as {@code supplier.getAsDouble()}. */
  public double get(DoubleSupplier supplier) {
    try {
      return (double) get.invokeExact(supplier);
    } catch (Throwable e) {
      throw Memory.unchecked(e);
    }
  }

  private static MethodHandle find(Class<?> type, String name, Class<?> result) {
    try {
      return MethodHandles.publicLookup().findVirtual(type, name, MethodType.methodType(result));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
