package org.longshot.internal.sim;

import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.internal.expr.Expression;

/** Reads a formula. If that throws or gives NaN, the error shows the model's state. */
public final class Gauge {
  private static final int SHOWN = 30;

  private final String subject;
  private final Simulation simulation;
  private final DoubleSupplier value;

  /** Reads {@code value}, which messages call {@code subject}. */
  public Gauge(String subject, DoubleSupplier value, Simulation simulation) {
    this.subject = subject;
    this.simulation = simulation;
    this.value = value;
  }

  /** The gauge of a condition. */
  public static Gauge condition(Expression condition, Simulation simulation) {
    return new Gauge("the condition " + condition, simulation.observe(condition), simulation);
  }

  /** The current value. */
  public double read() {
    try {
      return checked(value.getAsDouble());
    } catch (RuntimeException e) {
      throw failure(e);
    }
  }

  /** The same as {@code read() != 0}, with a call site of its own for the compiler to inline. */
  public boolean holds() {
    try {
      return checked(value.getAsDouble()) != 0;
    } catch (RuntimeException e) {
      throw failure(e);
    }
  }

  private static double checked(double read) {
    if (Double.isNaN(read)) {
      throw new NotANumber();
    }
    return read;
  }

  private ModelException failure(RuntimeException thrown) {
    boolean undefined = thrown instanceof NotANumber;
    @Nullable Throwable cause = undefined ? null : thrown;
    if (thrown instanceof ModelException && thrown.getCause() != null) {
      cause = thrown.getCause();
    }
    String state =
        simulation.quantities().stream()
            .limit(SHOWN)
            .map(name -> name + " = " + show(name))
            .collect(Collectors.joining(", "));
    return new ModelException(
        subject
            + (undefined ? " is NaN" : " threw " + cause)
            + " at "
            + simulation.now()
            + " in the state {"
            + state
            + "}",
        cause);
  }

  private String show(String name) {
    try {
      return new Expression.Constant(simulation.observe(new Expression.Name(name)).getAsDouble())
          .toString();
    } catch (RuntimeException e) {
      return "?";
    }
  }

  private static final class NotANumber extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
