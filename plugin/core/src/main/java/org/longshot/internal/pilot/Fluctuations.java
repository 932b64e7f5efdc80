package org.longshot.internal.pilot;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.sim.Simulation;

/**
 * Finds which of a model's quantities both rise and fall along a run, as queues do and counters do
 * not.
 */
public final class Fluctuations {
  private static final int ROSE = 1;
  private static final int FELL = 2;

  private final List<Expression> quantities;
  private final DoubleSupplier[] readers;
  private final double[] latest;
  private final int[] directions;

  /** Watches all the quantities of a simulation. */
  public Fluctuations(Simulation simulation) {
    quantities = simulation.quantities().stream().<Expression>map(Expression.Name::new).toList();
    readers = quantities.stream().map(simulation::observe).toArray(DoubleSupplier[]::new);
    latest = new double[readers.length];
    directions = new int[readers.length];
    Arrays.fill(latest, Double.NaN);
  }

  /** Looks at the current state. */
  public void look() {
    for (int i = 0; i < readers.length; i++) {
      double now = readers[i].getAsDouble();
      directions[i] |= now > latest[i] ? ROSE : now < latest[i] ? FELL : 0;
      latest[i] = now;
    }
  }

  /** Those that have moved both ways so far. */
  public Stream<Expression> found() {
    return IntStream.range(0, readers.length)
        .filter(i -> directions[i] == (ROSE | FELL))
        .mapToObj(quantities::get);
  }
}
