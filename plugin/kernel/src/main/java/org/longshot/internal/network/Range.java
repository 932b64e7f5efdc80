package org.longshot.internal.network;

import java.util.function.Function;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Expression.Binary;
import org.longshot.internal.expr.Expression.Constant;
import org.longshot.internal.expr.Expression.Name;
import org.longshot.internal.expr.Expression.Not;
import org.longshot.internal.expr.Operator;

/** An interval that holds every value that an expression can take. */
record Range(double low, double high) {
  private static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** The range of an expression whose names lie in the given ranges. */
  static Range of(Expression expression, Function<String, Range> names) {
    if (expression instanceof Constant number) {
      return new Range(number.value(), number.value());
    }
    if (expression instanceof Name name) {
      return names.apply(name.name());
    }
    if (expression instanceof Not not) {
      Range operand = of(not.operand(), names);
      return truth(!operand.canBeTrue(), operand.canBeFalse());
    }
    if (expression instanceof Binary binary) {
      return of(binary.left(), names).apply(binary.operator(), of(binary.right(), names));
    }
    return ANY;
  }

  boolean canBeTrue() {
    return low != 0 || high != 0;
  }

  boolean canBeFalse() {
    return low <= 0 && high >= 0;
  }

  private Range apply(Operator operator, Range other) {
    boolean overlap = low <= other.high && other.low <= high;
    boolean same = overlap && low == high && other.low == other.high;
    return switch (operator) {
      case AND -> truth(!canBeFalse() && !other.canBeFalse(), canBeTrue() && other.canBeTrue());
      case OR -> truth(!canBeFalse() || !other.canBeFalse(), canBeTrue() || other.canBeTrue());
      case EQUAL -> truth(same, overlap);
      case UNEQUAL -> truth(!overlap, !same);
      case DIVIDED -> other.canBeFalse() ? ANY : corners(operator, other);
      default -> corners(operator, other);
    };
  }

  /** For an operator that is monotone in each operand. */
  private Range corners(Operator operator, Range other) {
    double a = operator.apply(low, other.low);
    double b = operator.apply(low, other.high);
    double c = operator.apply(high, other.low);
    double d = operator.apply(high, other.high);
    double least = Math.min(Math.min(a, b), Math.min(c, d));
    return Double.isNaN(least) ? ANY : new Range(least, Math.max(Math.max(a, b), Math.max(c, d)));
  }

  private static Range truth(boolean always, boolean sometimes) {
    return new Range(always ? 1 : 0, sometimes ? 1 : 0);
  }
}
