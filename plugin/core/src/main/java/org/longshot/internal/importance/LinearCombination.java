package org.longshot.internal.importance;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Expression.Binary;
import org.longshot.internal.expr.Expression.Constant;
import org.longshot.internal.expr.Operator;

/** A weighted sum of formulas, in which each appears once, so that it stays short to read. */
public final class LinearCombination {
  private static final MathContext DIGITS = new MathContext(3);
  private static final Expression ONE = new Constant(1);

  private final Map<Expression, Double> weights;

  private LinearCombination(Map<Expression, Double> weights) {
    this.weights = weights;
  }

  /** A formula as a sum. */
  public static LinearCombination of(Expression formula) {
    return new LinearCombination(Map.of()).plus(1, formula);
  }

  /** This sum plus {@code weight} times a formula. */
  public LinearCombination plus(double weight, Expression formula) {
    if (formula instanceof Constant constant && !formula.equals(ONE)) {
      return plus(weight * constant.value(), ONE);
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
    return new LinearCombination(more);
  }

  /** Of the terms that are plain names, those whose weights are the largest in size. */
  public List<String> heaviestNames() {
    Map<String, Double> sizes = new LinkedHashMap<>();
    weights.forEach(
        (term, weight) -> {
          if (term instanceof Expression.Name name) {
            sizes.put(name.name(), Math.abs(weight));
          }
        });
    double largest = sizes.values().stream().reduce(0.0, Math::max);
    sizes.values().removeIf(size -> size < largest);
    return List.copyOf(sizes.keySet());
  }

  /** The sum as a formula, with weights of three digits. */
  public Expression expression() {
    return rounded(DIGITS);
  }

  /** The sum as a formula, with its weights as they are. */
  public Expression exact() {
    return rounded(MathContext.UNLIMITED);
  }

  private Expression rounded(MathContext digits) {
    List<Map.Entry<Expression, Double>> terms = new ArrayList<>(weights.entrySet());
    terms.sort(Comparator.comparing(term -> term.getKey().equals(ONE)));
    Expression sum = null;
    for (Map.Entry<Expression, Double> entry : terms) {
      double weight = BigDecimal.valueOf(entry.getValue()).round(digits).doubleValue();
      // What rounding has left of a term that cancelled is no term.
      if (Math.abs(weight) > 1e-14) {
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
    if (term.equals(ONE)) {
      return new Constant(weight);
    }
    return weight == 1 ? term : new Binary(Operator.TIMES, new Constant(weight), term);
  }
}
