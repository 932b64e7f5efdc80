package org.longshot.desmoj.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.desmoj.internal.memory.Layout;
import org.longshot.desmoj.internal.memory.Memory;
import org.longshot.desmoj.internal.memory.Slot;
import org.longshot.desmoj.internal.rewrite.Survey;

/**
 * Builds a model from the caller's lambdas. The worker's classes take over the values that the
 * caller's static fields hold, because a {@code main} often sets parameters that way.
 */
final class CallersModel implements Blueprint {
  private final JavaModel model;
  private final Transplant transplant;
  private final Map<Object, Object> copies = new LinkedHashMap<>();

  CallersModel(JavaModel model, ClassLoader worker) {
    this.model = model;
    this.transplant = new Transplant(worker);
  }

  @Override
  public Object build() {
    return ((Supplier<?>) copy(model.factory())).get();
  }

  @Override
  @SuppressWarnings("unchecked") // Each function takes the class that the factory gives.
  public Map<String, ToDoubleFunction<Object>> functions() {
    Map<String, ToDoubleFunction<Object>> functions = new LinkedHashMap<>();
    model
        .quantities()
        .forEach((name, f) -> functions.put(name, (ToDoubleFunction<Object>) copy(f)));
    model
        .conditions()
        .forEach(
            (name, condition) -> {
              Predicate<Object> holds = (Predicate<Object>) copy(condition);
              functions.put(name, state -> holds.test(state) ? 1 : 0);
            });
    return functions;
  }

  @Override
  public Object[] captured() {
    copy(model.factory());
    return copies.values().toArray();
  }

  /** DESMO-J's units of time reach the worker as options. */
  @Override
  public boolean inherits(Class<?> type) {
    return type.getName().equals(JavaModel.TIME_OPERATIONS) || original(type) != null;
  }

  @Override
  public void initialised(Class<?> type) {
    Class<?> original = original(type);
    if (original != null) {
      transplant.anew(
          type, () -> Layout.ofStatics(type).slots().forEach(to -> adopt(original, to, type)));
    }
  }

  private void adopt(Class<?> original, Slot to, Class<?> type) {
    Object value = Slot.of(original, to.name()).value(original);
    Object own = to.value(type);
    try {
      if (!to.isReference() || value instanceof String) {
        to.set(type, value);
      } else if (!to.isFinal()) {
        to.set(type, transplant.copy(value));
      } else if (value != null && own != null) {
        transplant.pair(value, own);
      }
    } catch (Transplant.LiveModel leftOver) {
      // The field holds what an earlier plain run left behind, and keeps its first value.
    }
  }

  /** The caller's class of the same name, if it is part of the model and is initialised. */
  private @Nullable Class<?> original(Class<?> type) {
    String name = type.getName();
    if (name.matches("desmoj\\.(core|standin)\\..*") || Survey.inLibrary(name.replace('.', '/'))) {
      return null;
    }
    try {
      Class<?> original = Class.forName(name, false, model.loader());
      return Memory.initialised(original) ? original : null;
    } catch (ClassNotFoundException e) {
      return null;
    }
  }

  private Object copy(Object lambda) {
    try {
      return copies.computeIfAbsent(lambda, key -> Objects.requireNonNull(transplant.copy(key)));
    } catch (Transplant.LiveModel e) {
      throw new InvalidStudyException(
          "A lambda in "
              + Lambdas.homeOf(lambda.getClass())
              + " has captured a "
              + e.getMessage()
              + " that is built already. The factory must make a new model, and each function must"
              + " read only the model that it is given.");
    }
  }
}
