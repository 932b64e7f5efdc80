package org.longshot.desmoj;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.longshot.desmoj.internal.JavaModel;
import org.longshot.internal.expr.Expression;

/** The caller's functions of a model, under the names by which expressions know them. */
final class ModelFormulas {
  private final Map<String, ToDoubleFunction<?>> quantities = new LinkedHashMap<>();
  private final Map<String, Predicate<?>> conditions = new LinkedHashMap<>();

  int quantities() {
    return quantities.size();
  }

  Expression.Name quantity(String name, ToDoubleFunction<?> function) {
    quantities.put(name, Objects.requireNonNull(function));
    return new Expression.Name(name);
  }

  Expression condition(String name, Predicate<?> condition) {
    conditions.put(name, Objects.requireNonNull(condition));
    return new Expression.Name(name);
  }

  JavaModel of(Supplier<?> factory, Class<?> home) {
    return new JavaModel(factory, quantities, conditions, home);
  }
}
