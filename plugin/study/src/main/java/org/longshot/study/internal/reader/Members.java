package org.longshot.study.internal.reader;

import java.util.List;
import java.util.function.Function;
import org.longshot.InvalidStudyException;
import org.longshot.internal.expr.Aggregate;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Expression.Binary;
import org.longshot.internal.expr.Expression.Name;
import org.longshot.internal.expr.Operator;

/**
 * The parts that a study file lists, as one collection for sums, counts and extremes. Since they
 * are known, {@code max(nodes[*])} is written out as {@code max(a, b)}, which every method knows.
 *
 * @param holder what formulas call the collection
 */
record Members(String holder, List<String> names) {
  /** A formula with its aggregates written out. */
  Expression expand(Expression formula) {
    return replace(
        formula, name -> Aggregate.named(name).map(this::expand).orElseGet(() -> new Name(name)));
  }

  private Expression expand(Aggregate aggregate) {
    if (!aggregate.holder().equals(holder)) {
      throw new InvalidStudyException(
          "this model has no collection called %s; its parts are %s%s"
              .formatted(aggregate.holder(), holder, Aggregate.EACH));
    }
    Expression term = expand(aggregate.term());
    boolean condition = term instanceof Binary binary && binary.operator().givesCondition();
    Expression counted =
        aggregate.fold().equals("count") && !condition
            ? new Binary(Operator.UNEQUAL, term, new Expression.Constant(0))
            : term;
    Operator operator =
        switch (aggregate.fold()) {
          case "max" -> Operator.MAX;
          case "min" -> Operator.MIN;
          default -> Operator.PLUS;
        };
    String each = holder + Aggregate.EACH;
    return fold(
        operator,
        names.stream()
            .map(member -> replace(counted, name -> new Name(name.replace(each, member))))
            .toList());
  }

  /** By halves, so that thousands of parts nest only a few deep. */
  private static Expression fold(Operator operator, List<Expression> terms) {
    int half = (terms.size() + 1) / 2;
    return terms.size() == 1
        ? terms.get(0)
        : new Binary(
            operator,
            fold(operator, terms.subList(0, half)),
            fold(operator, terms.subList(half, terms.size())));
  }

  private static Expression replace(Expression formula, Function<String, Expression> by) {
    if (formula instanceof Binary binary) {
      return new Binary(binary.operator(), replace(binary.left(), by), replace(binary.right(), by));
    }
    if (formula instanceof Expression.Not not) {
      return new Expression.Not(replace(not.operand(), by));
    }
    if (formula instanceof Expression.Call call) {
      return new Expression.Call(call.function(), replace(call.operand(), by));
    }
    return formula instanceof Name name ? by.apply(name.name()) : formula;
  }
}
