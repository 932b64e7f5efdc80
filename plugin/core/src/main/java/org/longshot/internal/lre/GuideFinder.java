package org.longshot.internal.lre;

import java.util.function.DoubleSupplier;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Bound;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.importance.Importance;
import org.longshot.internal.importance.ScaledImportance;
import org.longshot.internal.pilot.Fluctuations;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.restart.RestartEstimator;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.restart.Thresholds;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.PilotRun;

/**
 * Finds a guide: an importance function on the scale of the quantity: {@code offset + scale ·
 * importance} has the quantity's mean, and reaches the event's level about as rarely.
 *
 * <p>The second queue of a tandem may rise because the first has filled, and the first fills while
 * the second is still low. Restarts at levels of the second alone come too late for that. With a
 * guide, the height of a run is the greater of the quantity and the guide.
 */
final class GuideFinder {

  private GuideFinder() {}

  /** Asks the pilots of RESTART for a guide; null if the quantity is as good as any. */
  static @Nullable Importance find(
      PilotRun longRun, RandomStream random, double warmUp, boolean reschedule) {
    Bound event = ObservationSequence.event(longRun.measure());
    Simulation simulation = longRun.simulation();
    PlainRun run = new PlainRun(simulation, longRun.cancellation(), random, warmUp);
    // What a series shows lags behind the state that brings it about.
    boolean series = !longRun.measure().onState();
    if (!series && !othersMove(event.quantity(), run)) {
      return null;
    }
    Thresholds thresholds =
        new RestartEstimator(RestartOptions.DEFAULT.withReschedule(reschedule))
            .planOnQuantities(longRun)
            .thresholds();
    if (thresholds.size() == 0) {
      return null;
    }
    DoubleSupplier quantity = simulation.observe(event.quantity());
    DoubleSupplier importance = thresholds.importance().reader(simulation);
    SummaryStatistics quantities = new SummaryStatistics();
    SummaryStatistics differences = new SummaryStatistics();
    run.atEachInstant(
        () -> {
          quantities.addValue(quantity.getAsDouble());
          differences.addValue(importance.getAsDouble() - quantity.getAsDouble());
        });
    double usual = quantities.getMean() + differences.getMean();
    double way = thresholds.values()[thresholds.size() - 1] - usual;
    double scale = (event.level() - quantities.getMean()) / way;
    boolean differs = series || differences.getMax() > differences.getMin();
    return differs && way > 0 && scale > 0
        ? new ScaledImportance(thresholds.importance(), scale, quantities.getMean() - scale * usual)
        : null;
  }

  /** Whether anything but the quantity itself both rises and falls. */
  private static boolean othersMove(Expression quantity, PlainRun run) {
    if (run.simulation.quantities().stream().map(Expression.Name::new).allMatch(quantity::equals)) {
      return false;
    }
    Fluctuations moves = new Fluctuations(run.simulation);
    run.atEachInstant(moves::look);
    return moves.found().anyMatch(other -> !other.equals(quantity));
  }

  private record PlainRun(
      Simulation simulation, Cancellation cancellation, RandomStream random, double warmUp) {
    void atEachInstant(Runnable look) {
      simulation.startTypical(random);
      int looks = 0;
      while ((looks < LreTuning.PLAIN_INSTANTS
              || simulation.time() < LreTuning.PLAIN_WARM_UPS * warmUp)
          && simulation.advance(Double.POSITIVE_INFINITY)) {
        cancellation.poll();
        if (simulation.time() >= warmUp) {
          looks++;
          look.run();
        }
      }
    }
  }
}
