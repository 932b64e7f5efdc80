package org.longshot.internal.importance;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.sim.Gauge;
import org.longshot.internal.sim.Simulation;

/**
 * An importance function: a number for each state of a model, which is the higher the nearer the
 * rare event is. It decides how fast a method is, and never what it estimates. Its {@code toString}
 * is what results and warnings call it.
 */
public interface Importance extends Encodable {
  /** The kind of a formula's entries. */
  String FORMULA = "formula";

  /** The importance that a formula gives. It may name the {@link TailHazard}. */
  static Importance of(Expression formula) {
    return new FormulaImportance(formula);
  }

  /** A reader of its value in the current state of a simulation. */
  DoubleSupplier reader(Simulation simulation);

  /** The function as a formula, if it is one. */
  default Optional<Expression> formula() {
    return Optional.empty();
  }

  /** Whether it rises as a pending delay grows old, and so can follow one with a heavy tail. */
  default boolean readsAges() {
    return formula().filter(formula -> formula.names().contains(TailHazard.NAME)).isPresent();
  }

  /** As {@link #reader}, but a failure or a NaN is reported with the model's state. */
  default Gauge on(Simulation simulation) {
    return new Gauge("the importance function " + this, reader(simulation), simulation);
  }
}
