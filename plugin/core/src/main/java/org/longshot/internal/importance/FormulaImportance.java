package org.longshot.internal.importance;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.sim.Simulation;

/** An importance function that is a formula over the model's quantities. */
record FormulaImportance(Expression expression) implements Importance {
  @Override
  public DoubleSupplier reader(Simulation simulation) {
    return TailHazard.observe(expression, simulation);
  }

  @Override
  public Optional<Expression> formula() {
    return Optional.of(expression);
  }

  @Override
  public Entries encode() {
    return Entries.ofKind(FORMULA).put("formula", expression);
  }

  @Override
  public String toString() {
    return expression.toString();
  }
}
