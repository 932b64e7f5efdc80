package org.longshot.internal.sampling;

import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Operator;
import org.longshot.internal.pilot.Fluctuations;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Simulation;

/**
 * Finds the {@link ProgressFunction} by which the pilots of a steered simulation are led to an
 * event.
 */
final class ProgressFinder {

  private ProgressFinder() {}

  /**
   * The user's importance function, or else the event's own quantity. If that never moves in a
   * short run, as with a count of losses, the sum of the quantities that rise and fall stands in.
   */
  static ProgressFunction to(
      SteeredPath steered, @Nullable Expression importance, RandomStream random) {
    Expression event = steered.measure().event();
    if (importance != null) {
      return ProgressFunction.along(event, importance);
    }
    Simulation simulation = steered.simulation();
    steered.start(random);
    ProgressFunction own =
        ProgressFunction.of(event, part -> simulation.observe(part).getAsDouble());
    DoubleSupplier progress = simulation.observe(own.progress());
    double initial = progress.getAsDouble();
    Fluctuations moves = new Fluctuations(simulation);
    for (int instant = 0; instant < SamplingTuning.STILL_INSTANTS; instant++) {
      if (progress.getAsDouble() != initial) {
        return own;
      }
      moves.look();
      if (!simulation.advance(Double.POSITIVE_INFINITY)) {
        break;
      }
    }
    return moves
        .found()
        .reduce((a, b) -> new Expression.Binary(Operator.PLUS, a, b))
        .map(sum -> ProgressFunction.along(event, sum))
        .orElse(own);
  }
}
