package org.longshot.internal.expr;

import java.util.Optional;
import org.longshot.internal.expr.Expression.Binary;
import org.longshot.internal.expr.Expression.Constant;

/** A condition of the form "quantity, comparison, number", such as {@code queue >= 40}. */
public record Bound(Expression quantity, Operator comparison, double level) {
  static Optional<Bound> of(Expression condition) {
    if (condition instanceof Binary binary && binary.operator().compares()) {
      if (binary.right() instanceof Constant level) {
        return Optional.of(new Bound(binary.left(), binary.operator(), level.value()));
      }
      if (binary.left() instanceof Constant level) {
        return Optional.of(new Bound(binary.right(), mirror(binary.operator()), level.value()));
      }
    }
    return Optional.empty();
  }

  /** The condition as a formula. */
  public Expression condition() {
    return new Binary(comparison, quantity, new Constant(level));
  }

  private static Operator mirror(Operator comparison) {
    return switch (comparison) {
      case LESS -> Operator.GREATER;
      case AT_MOST -> Operator.AT_LEAST;
      case GREATER -> Operator.LESS;
      case AT_LEAST -> Operator.AT_MOST;
      default -> comparison;
    };
  }
}
