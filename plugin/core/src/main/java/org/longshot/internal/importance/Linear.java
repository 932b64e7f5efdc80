package org.longshot.internal.importance;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Expression.Binary;
import org.longshot.internal.expr.Expression.Constant;
import org.longshot.internal.expr.Operator;

/** A weighted sum of formulas, in which each appears once, so that it stays short to read. */
public final class Linear {
  private static final MathContext DIGITS = new MathContext(3);

  private final Map<Expression, Double> weights;

  private Linear(Map<Expression, Double> weights) {
    this.weights = weights;
  }

  /** A formula as a sum. Constant terms, which shift an importance to no effect, are dropped. */
  public static Linear of(Expression formula) {
    return new Linear(Map.of()).plus(1, formula);
  }

  /** This sum plus {@code weight} times a formula. */
  public Linear plus(double weight, Expression formula) {
    if (formula instanceof Constant) {
      return this;
    }
    if (formula instanceof Binary binary) {
      Operator operator = binary.operator();
      if (operator == Operator.PLUS || operator == Operator.MINUS) {
        double second = operator == Operator.PLUS ? weight : -weight;
        return plus(weight, binary.left()).plus(second, binary.right());
      }
      if (operator == Operator.TIMES && binary.left() instanceof Constant factor) {
        return plus(weight * factor.value(), binary.right());
      }
    }
    Map<Expression, Double> more = new LinkedHashMap<>(weights);
    more.merge(formula, weight, Double::sum);
    return new Linear(more);
  }

  /** The sum as a formula, with weights of three digits. */
  public Expression expression() {
    Expression sum = null;
    for (Map.Entry<Expression, Double> entry : weights.entrySet()) {
      double weight = BigDecimal.valueOf(entry.getValue()).round(DIGITS).doubleValue();
      if (weight != 0) {
        Operator sign = weight < 0 ? Operator.MINUS : Operator.PLUS;
        sum =
            sum == null
                ? times(weight, entry.getKey())
                : new Binary(sign, sum, times(Math.abs(weight), entry.getKey()));
      }
    }
    return sum == null ? new Constant(0) : sum;
  }

  private static Expression times(double weight, Expression term) {
    return weight == 1 ? term : new Binary(Operator.TIMES, new Constant(weight), term);
  }
}
