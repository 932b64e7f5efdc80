package org.longshot.desmoj.internal;

import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Memory;
import org.longshot.desmoj.internal.rewrite.MethodReferences;

/**
 * Makes a caller's lambda again in a worker. Its class cannot be loaded by name, but its constant
 * pool tells which method holds its body, and the worker has a copy of that.
 */
final class Lambdas {
  private static final String MARK = "$$Lambda";

  private Lambdas() {}

  static boolean isLambda(Class<?> type) {
    return type.isHidden() && type.getName().contains(MARK);
  }

  /** The name of a class or, for a lambda's, of the class in which it is written. */
  static String homeOf(Class<?> type) {
    return isLambda(type)
        ? type.getName().substring(0, type.getName().indexOf(MARK))
        : type.getName();
  }

  /**
   * The worker's twin of a lambda.
   *
   * @param home the worker's copy of the class in which it is written
   * @param captured the worker's copies of what it has captured
   * @param twins the worker's copy of any class
   */
  static Object rebuild(
      Class<?> lambda,
      Class<?> home,
      List<@Nullable Object> captured,
      UnaryOperator<Class<?>> twins)
      throws Throwable {
    Lookup lookup = Memory.lookupIn(home);
    MethodHandle body = lookup.unreflect(body(lambda, home, captured));
    Class<?> face = twins.apply(lambda.getInterfaces()[0]);
    Method single =
        Arrays.stream(face.getMethods())
            .filter(method -> Modifier.isAbstract(method.getModifiers()))
            .filter(method -> !method.getName().matches("equals|hashCode|toString"))
            .findFirst()
            .orElseThrow();
    MethodType declared = MethodType.methodType(single.getReturnType(), single.getParameterTypes());
    MethodType actual = declared;
    for (int i = 0; i < declared.parameterCount(); i++) {
      Class<?> taken = body.type().wrap().parameterType(captured.size() + i);
      if (declared.parameterType(i).isAssignableFrom(taken)) {
        actual = actual.changeParameterType(i, taken);
      }
    }
    MethodType factory =
        MethodType.methodType(face, body.type().parameterList().subList(0, captured.size()));
    return LambdaMetafactory.metafactory(lookup, single.getName(), factory, declared, body, actual)
        .getTarget()
        .invokeWithArguments(captured);
  }

  private static Method body(Class<?> lambda, Class<?> home, List<@Nullable Object> captured)
      throws Throwable {
    for (String[] member : membersUsed(lambda)) {
      String bridge = MethodReferences.bridgePrefix(member[0], member[1], member[2]);
      for (Method method : home.getDeclaredMethods()) {
        boolean direct =
            member[0].equals(home.getName().replace('.', '/'))
                && method.getName().equals(member[1])
                && MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                    .toMethodDescriptorString()
                    .equals(member[2]);
        boolean bridged =
            method.getName().startsWith(bridge)
                && (captured.isEmpty()
                    || method.getParameterTypes()[0].isInstance(captured.get(0)));
        if (direct || bridged) {
          return method;
        }
      }
    }
    throw new NoSuchMethodException("the body of a lambda in " + home.getName());
  }

  /** Owner, name and descriptor of each member that a class refers to. */
  private static List<String[]> membersUsed(Class<?> type) throws Throwable {
    Object pool = Memory.call(Class.class.getDeclaredMethod("getConstantPool"), type);
    Method tagAt = pool.getClass().getMethod("getTagAt", int.class);
    Method memberAt = pool.getClass().getMethod("getMemberRefInfoAt", int.class);
    int size = (Integer) Memory.call(pool.getClass().getMethod("getSize"), pool);
    List<String[]> members = new ArrayList<>();
    for (int i = 1; i < size; i++) {
      if (Memory.call(tagAt, pool, i).toString().endsWith("METHODREF")) {
        members.add((String[]) Memory.call(memberAt, pool, i));
      }
    }
    return members;
  }
}
