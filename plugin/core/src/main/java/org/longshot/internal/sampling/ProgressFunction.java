package org.longshot.internal.sampling;

import java.util.function.ToDoubleFunction;
import org.longshot.internal.expr.Bound;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Expression.Binary;
import org.longshot.internal.expr.Expression.Constant;
import org.longshot.internal.expr.Operator;

/**
 * A quantity that rises on the way to an event, from which pilots make easier events.
 *
 * @param level its value at the event, or infinity if that is not known
 */
public record ProgressFunction(Expression event, Expression progress, double level) {
  /** The approach that the user's importance function gives. */
  public static ProgressFunction along(Expression event, Expression importance) {
    return new ProgressFunction(event, importance, Double.POSITIVE_INFINITY);
  }

  /**
   * The approach that the event's own form suggests. Each part of an "and" or "or" counts by the
   * share of its way that it has come from the {@code initial} state.
   */
  public static ProgressFunction of(Expression event, ToDoubleFunction<Expression> initial) {
    return part(event, event, false, initial);
  }

  /** Whether a formula still offers alternatives, of which pilots might find only one. */
  static boolean branches(Expression formula) {
    if (formula instanceof Binary binary) {
      return binary.operator() == Operator.OR
          || (binary.operator() == Operator.MAX
              && !binary.left().names().isEmpty()
              && !binary.right().names().isEmpty())
          || (binary.operator() == Operator.PLUS
              && binary.right() instanceof Binary term
              && term.operator().givesCondition())
          || branches(binary.left())
          || branches(binary.right());
    }
    return formula instanceof Expression.Not not
        && not.operand() instanceof Binary inner
        && inner.operator() == Operator.AND;
  }

  /** The event, or that the progress has reached {@code target}. */
  Expression stage(double target) {
    if (target >= level) {
      return event;
    }
    Expression reached = new Binary(Operator.AT_LEAST, progress, new Constant(target));
    boolean implied = Double.isFinite(level) && event.asBound().isPresent();
    return implied ? reached : new Binary(Operator.OR, event, reached);
  }

  private static ProgressFunction part(
      Expression event, Expression part, boolean negated, ToDoubleFunction<Expression> initial) {
    if (part instanceof Expression.Not not) {
      return part(event, not.operand(), !negated, initial);
    }
    if (!(part instanceof Binary binary && binary.operator().givesCondition())) {
      return new ProgressFunction(event, negated ? new Expression.Not(part) : part, 1);
    }
    if (binary.operator().compares()) {
      Expression difference = new Binary(Operator.MINUS, binary.left(), binary.right());
      return compared(
          event,
          part.asBound().orElse(new Bound(difference, binary.operator(), 0)),
          negated,
          initial);
    }
    Expression left = part(event, binary.left(), negated, initial).share(initial);
    Expression right = part(event, binary.right(), negated, initial).share(initial);
    return (binary.operator() == Operator.AND) != negated
        ? new ProgressFunction(event, new Binary(Operator.PLUS, left, right), 2)
        : new ProgressFunction(event, new Binary(Operator.MAX, left, right), 1);
  }

  private static ProgressFunction compared(
      Expression event, Bound bound, boolean negated, ToDoubleFunction<Expression> initial) {
    boolean rising =
        switch (bound.comparison()) {
          case AT_LEAST, GREATER -> !negated;
          case AT_MOST, LESS -> negated;
          default -> initial.applyAsDouble(bound.quantity()) <= bound.level();
        };
    return rising
        ? new ProgressFunction(event, bound.quantity(), bound.level())
        : new ProgressFunction(
            event, new Binary(Operator.MINUS, new Constant(0), bound.quantity()), -bound.level());
  }

  /**
   * The progress as a number that is 0 in the initial state, unless the level holds there, up to 1.
   */
  private Expression share(ToDoubleFunction<Expression> initial) {
    double way = Math.max(level - initial.applyAsDouble(progress), 0);
    double unit = way > 0 ? way : 1 + Math.abs(level);
    Expression come = new Binary(Operator.MINUS, progress, new Constant(level - unit));
    return new Binary(
        Operator.MIN, new Constant(1), new Binary(Operator.DIVIDED, come, new Constant(unit)));
  }
}
