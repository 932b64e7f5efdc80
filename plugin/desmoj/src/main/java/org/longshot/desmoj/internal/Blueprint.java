package org.longshot.desmoj.internal;

import java.util.Map;
import java.util.function.ToDoubleFunction;

/** How one worker builds the model, in terms of that worker's own classes. */
public interface Blueprint {
  /** A new model. */
  Object build() throws Throwable;

  /** The study's lambdas, by the names that stand for them in expressions. */
  default Map<String, ToDoubleFunction<Object>> functions() {
    return Map.of();
  }

  /** The objects behind those lambdas. What they have captured is state too. */
  default Object[] captured() {
    return new Object[0];
  }

  /** Whether the caller had initialised its own copy of a class, whose values the worker takes. */
  default boolean inherits(Class<?> type) {
    return false;
  }

  /** Called as the static initialiser of one of the worker's classes ends. */
  default void initialised(Class<?> type) {}
}
