package org.longshot.internal.system;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Expression.Binary;
import org.longshot.internal.expr.Expression.Constant;
import org.longshot.internal.expr.Expression.Name;

/** A formula of the form constant + Σ weight · name. */
record LinearFormula(Map<String, Double> weights, double constant) {
  /** The formula in this form, or null if it has none. */
  static @Nullable LinearFormula of(Expression expression) {
    if (expression instanceof Constant constant) {
      return new LinearFormula(Map.of(), constant.value());
    }
    if (expression instanceof Name name) {
      return new LinearFormula(Map.of(name.name(), 1.0), 0);
    }
    if (!(expression instanceof Binary binary)) {
      return null;
    }
    LinearFormula a = of(binary.left());
    LinearFormula b = of(binary.right());
    if (a == null || b == null) {
      return null;
    }
    return switch (binary.operator()) {
      case PLUS -> a.plus(b);
      case MINUS -> a.plus(b.times(-1));
      case TIMES ->
          a.weights.isEmpty()
              ? b.times(a.constant)
              : b.weights.isEmpty() ? a.times(b.constant) : null;
      default -> null;
    };
  }

  LinearFormula times(double factor) {
    Map<String, Double> scaled = new LinkedHashMap<>(weights);
    scaled.replaceAll((name, weight) -> factor * weight);
    return new LinearFormula(scaled, factor * constant);
  }

  /** Whether all numbers are small whole ones, with which no rounding happens. */
  boolean whole() {
    return whole(constant) && weights.values().stream().allMatch(LinearFormula::whole);
  }

  private LinearFormula plus(LinearFormula other) {
    Map<String, Double> sum = new LinkedHashMap<>(weights);
    other.weights.forEach((name, weight) -> sum.merge(name, weight, Double::sum));
    return new LinearFormula(sum, constant + other.constant);
  }

  private static boolean whole(double number) {
    return number == Math.rint(number) && Math.abs(number) < 1e9;
  }
}
