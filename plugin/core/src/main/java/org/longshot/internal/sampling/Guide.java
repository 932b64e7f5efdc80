package org.longshot.internal.sampling;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Operator;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Simulation;

/** Finds the {@link Approach} by which the pilots of a steered simulation are led to an event. */
final class Guide {
  private static final int INSTANTS = 2000;

  private Guide() {}

  /**
   * The user's importance function, or else the event's own quantity. If that never moves in a
   * short run, as with a count of losses, the sum of the quantities that rise and fall stands in.
   */
  static Approach to(Probe probe, @Nullable Expression importance, RandomStream random) {
    Expression event = probe.measure().event();
    if (importance != null) {
      return Approach.along(event, importance);
    }
    Simulation simulation = probe.simulation();
    probe.start(random);
    Approach own = Approach.of(event, part -> simulation.observe(part).getAsDouble());
    DoubleSupplier progress = simulation.observe(own.progress());
    double initial = progress.getAsDouble();
    List<Expression> names =
        simulation.quantities().stream().<Expression>map(Expression.Name::new).toList();
    DoubleSupplier[] readers =
        names.stream().map(simulation::observe).toArray(DoubleSupplier[]::new);
    double[] before = new double[readers.length];
    boolean[] rose = new boolean[readers.length];
    boolean[] fell = new boolean[readers.length];
    for (int instant = 0; instant < INSTANTS; instant++) {
      if (progress.getAsDouble() != initial) {
        return own;
      }
      for (int i = 0; i < readers.length; i++) {
        double value = readers[i].getAsDouble();
        rose[i] |= instant > 0 && value > before[i];
        fell[i] |= instant > 0 && value < before[i];
        before[i] = value;
      }
      if (!simulation.advance(Double.POSITIVE_INFINITY)) {
        break;
      }
    }
    return IntStream.range(0, readers.length)
        .filter(i -> rose[i] && fell[i])
        .mapToObj(names::get)
        .reduce((a, b) -> new Expression.Binary(Operator.PLUS, a, b))
        .map(sum -> Approach.along(event, sum))
        .orElse(own);
  }
}
