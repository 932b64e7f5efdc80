package org.longshot.internal.importance;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.longshot.internal.expr.Bound;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Expression.Binary;
import org.longshot.internal.expr.Expression.Constant;
import org.longshot.internal.expr.Expression.Not;
import org.longshot.internal.expr.Operator;

/** Reads off an event a quantity that rises as the event comes closer. */
public final class Distance {
  private static final Expression ZERO = new Constant(0);

  private Distance() {}

  /**
   * For {@code x >= 40} this is x, and for {@code x <= 0} it is −x. Conditions joined by "or" give
   * the one that is nearest to holding, those joined by "and" the sum of what each still lacks. A
   * bare condition gives itself.
   */
  public static Expression to(Expression event) {
    Optional<Bound> bound = event.asBound();
    if (bound.isPresent()) {
      Expression quantity = bound.get().quantity();
      return switch (bound.get().comparison()) {
        case AT_LEAST, GREATER -> quantity;
        case AT_MOST, LESS -> minus(ZERO, quantity);
        case EQUAL ->
            new Binary(
                Operator.MIN, quantity, minus(new Constant(2 * bound.get().level()), quantity));
        default -> margin(event, true);
      };
    }
    boolean bare =
        !(event instanceof Not || (event instanceof Binary b && b.operator().givesCondition()));
    return bare ? event : margin(event, true);
  }

  /** The conditions of which the event needs any one: itself, unless it has an "or" or a max. */
  public static List<Expression> alternatives(Expression event) {
    return split(event, Operator.OR);
  }

  /** For each condition that the event needs, a quantity that rises to 0 as it comes to hold. */
  public static List<Expression> margins(Expression event) {
    return split(event, Operator.AND).stream().map(part -> margin(part, true)).toList();
  }

  /** The part of a margin that is still lacking: the margin, but at most 0. */
  public static Expression lacking(Expression margin) {
    return new Binary(Operator.MIN, margin, ZERO);
  }

  private static List<Expression> split(Expression event, Operator junction) {
    List<Expression> halves = List.of();
    Bound bound = event.asBound().orElse(null);
    if (event instanceof Binary binary && binary.operator() == junction) {
      halves = List.of(binary.left(), binary.right());
    } else if (bound != null && bound.quantity() instanceof Binary extreme) {
      // max(a, b) >= 5 means a >= 5 or b >= 5, and likewise for the other three cases.
      Operator comparison = bound.comparison();
      boolean upwards = comparison == Operator.AT_LEAST || comparison == Operator.GREATER;
      boolean downwards = comparison == Operator.AT_MOST || comparison == Operator.LESS;
      Operator fitting = upwards == (junction == Operator.OR) ? Operator.MAX : Operator.MIN;
      if ((upwards || downwards) && extreme.operator() == fitting) {
        halves =
            Stream.of(extreme.left(), extreme.right())
                .map(side -> new Bound(side, comparison, bound.level()).condition())
                .toList();
      }
    }
    return halves.isEmpty()
        ? List.of(event)
        : halves.stream().flatMap(half -> split(half, junction).stream()).toList();
  }

  /** A quantity that rises to about 0 as the condition takes the wanted truth value. */
  private static Expression margin(Expression condition, boolean wanted) {
    if (condition instanceof Not not) {
      return margin(not.operand(), !wanted);
    }
    if (!(condition instanceof Binary binary && binary.operator().givesCondition())) {
      Operator test = wanted ? Operator.EQUAL : Operator.UNEQUAL;
      return minus(ZERO, new Binary(test, condition, ZERO));
    }
    Expression left = binary.left();
    Expression right = binary.right();
    Operator operator = binary.operator();
    return switch (operator) {
      case AND, OR -> {
        Expression first = margin(left, wanted);
        Expression second = margin(right, wanted);
        yield (operator == Operator.AND) == wanted
            ? new Binary(Operator.PLUS, lacking(first), lacking(second))
            : new Binary(Operator.MAX, first, second);
      }
      case EQUAL, UNEQUAL ->
          new Binary(
              (operator == Operator.EQUAL) == wanted ? Operator.MIN : Operator.MAX,
              minus(left, right),
              minus(right, left));
      default -> {
        boolean upwards = operator == Operator.AT_LEAST || operator == Operator.GREATER;
        boolean strict = operator == Operator.GREATER || operator == Operator.LESS;
        Expression excess = upwards == wanted ? minus(left, right) : minus(right, left);
        // A count must go one further to pass a bound than to reach it.
        yield strict == wanted ? minus(excess, new Constant(1)) : excess;
      }
    };
  }

  private static Expression minus(Expression left, Expression right) {
    return right.equals(ZERO) ? left : new Binary(Operator.MINUS, left, right);
  }
}
