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

  @Override
  public void initialised(Class<?> type) {
    Class<?> original = original(type);
    if (original == null) {
      return;
    }
    Layout layout = Layout.ofStatics(type);
    for (Slot from : Layout.ofStatics(original).slots()) {
      Slot to = Objects.requireNonNull(layout.slot(from.name()));
      Object value = from.isReference() ? from.reference(original) : null;
      Object own = from.isReference() ? to.reference(type) : null;
      try {
        if (!from.isFinal()) {
          Transplant.put(from, original, to, type, transplant.copy(value));
        } else if (value != null && own != null) {
          transplant.pair(value, own);
        }
      } catch (Transplant.LiveModel leftOver) {
        // The field holds what an earlier plain run left behind, and keeps its first value.
      }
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
