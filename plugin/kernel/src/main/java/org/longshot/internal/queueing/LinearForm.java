package org.longshot.internal.queueing;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Expression.Binary;
import org.longshot.internal.expr.Expression.Constant;
import org.longshot.internal.expr.Expression.Name;
import org.longshot.internal.expr.Operator;

/**
 * A constant plus a weighted sum of queue lengths.
 *
 * @param weights by node number, in order of appearance
 */
public record LinearForm(double constant, Map<Integer, Double> weights) {
  /** The form of an expression, if it is linear with finite weights. */
  public static Optional<LinearForm> of(Expression expression, NetworkModel network) {
    LinearForm form = read(expression, network);
    return form != null && form.numbers().allMatch(Double::isFinite)
        ? Optional.of(form)
        : Optional.empty();
  }

  /** Whether it can be computed without rounding. */
  public boolean whole() {
    return numbers().allMatch(number -> number == (int) number);
  }

  private DoubleStream numbers() {
    return DoubleStream.concat(
        DoubleStream.of(constant), weights.values().stream().mapToDouble(w -> w));
  }

  private static @Nullable LinearForm read(Expression expression, NetworkModel network) {
    if (expression instanceof Constant number) {
      return new LinearForm(number.value(), Map.of());
    }
    if (expression instanceof Name name) {
      return new LinearForm(0, Map.of(network.indexOf(name.name()), 1.0));
    }
    if (!(expression instanceof Binary binary) || binary.operator().givesCondition()) {
      return null;
    }
    LinearForm left = read(binary.left(), network);
    LinearForm right = left == null ? null : read(binary.right(), network);
    return left == null || right == null ? null : left.combine(binary.operator(), right);
  }

  private @Nullable LinearForm combine(Operator operator, LinearForm other) {
    double value = operator.apply(constant, other.constant);
    Map<Integer, Double> result = new LinkedHashMap<>(weights);
    if (operator == Operator.PLUS || operator == Operator.MINUS) {
      other.weights.forEach(
          (node, weight) -> result.merge(node, operator.apply(0, weight), Double::sum));
    } else if (other.weights.isEmpty()
        && (operator == Operator.TIMES || operator == Operator.DIVIDED)) {
      result.replaceAll((node, weight) -> operator.apply(weight, other.constant));
    } else if (weights.isEmpty() && operator == Operator.TIMES) {
      return other.combine(operator, this);
    } else {
      return null;
    }
    return new LinearForm(value, result);
  }
}
