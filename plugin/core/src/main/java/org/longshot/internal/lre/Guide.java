package org.longshot.internal.lre;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Bound;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.restart.Gauge;
import org.longshot.internal.restart.Ladder;
import org.longshot.internal.restart.RestartEstimator;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Study;

/**
 * An importance function on the scale of the quantity: {@code offset + scale · importance} has the
 * quantity's mean, and reaches the event's level about as rarely.
 *
 * <p>The second queue of a tandem may rise because the first has filled, and the first fills while
 * the second is still low. Restarts at levels of the second alone come too late for that. With a
 * guide, the height of a run is the greater of the quantity and the guide.
 */
public record Guide(Expression importance, double scale, double offset) {
  private static final int PLAIN_INSTANTS = 4000;

  /** The guide's value in the current state of a simulation. */
  DoubleSupplier on(Simulation simulation) {
    Gauge gauge = Gauge.importance(importance, simulation);
    return () -> offset + scale * gauge.read();
  }

  /** Asks the pilots of RESTART for a guide; null if the quantity is as good as any. */
  static @Nullable Guide find(
      Study longRun,
      Simulation simulation,
      Cancellation cancellation,
      RandomStream random,
      double warmUp,
      boolean reschedule) {
    Bound event = Sequence.event(longRun.measure());
    PlainRun run = new PlainRun(simulation, cancellation, random, warmUp);
    if (!othersMove(event.quantity(), run)) {
      return null;
    }
    Ladder ladder =
        new RestartEstimator(RestartOptions.DEFAULT.withReschedule(reschedule))
            .planOnQuantities(longRun, simulation, cancellation)
            .ladder();
    if (ladder.size() == 0) {
      return null;
    }
    DoubleSupplier quantity = simulation.observe(event.quantity());
    DoubleSupplier importance = simulation.observe(ladder.importance());
    SummaryStatistics quantities = new SummaryStatistics();
    SummaryStatistics differences = new SummaryStatistics();
    run.atEachInstant(
        () -> {
          quantities.addValue(quantity.getAsDouble());
          differences.addValue(importance.getAsDouble() - quantity.getAsDouble());
        });
    double usual = quantities.getMean() + differences.getMean();
    double way = ladder.thresholds()[ladder.size() - 1] - usual;
    double scale = (event.level() - quantities.getMean()) / way;
    return differences.getMax() > differences.getMin() && way > 0 && scale > 0
        ? new Guide(ladder.importance(), scale, quantities.getMean() - scale * usual)
        : null;
  }

  /** Whether anything but the quantity itself both rises and falls. */
  private static boolean othersMove(Expression quantity, PlainRun run) {
    List<DoubleSupplier> others =
        run.simulation.quantities().stream()
            .<Expression>map(Expression.Name::new)
            .filter(name -> !name.equals(quantity))
            .map(run.simulation::observe)
            .toList();
    if (others.isEmpty()) {
      return false;
    }
    double[] latest = others.stream().mapToDouble(other -> Double.NaN).toArray();
    int[] directions = new int[others.size()];
    run.atEachInstant(
        () -> {
          for (int i = 0; i < latest.length; i++) {
            double now = others.get(i).getAsDouble();
            directions[i] |= now > latest[i] ? 1 : now < latest[i] ? 2 : 0;
            latest[i] = now;
          }
        });
    return Arrays.stream(directions).anyMatch(seen -> seen == (1 | 2));
  }

  private record PlainRun(
      Simulation simulation, Cancellation cancellation, RandomStream random, double warmUp) {
    void atEachInstant(Runnable look) {
      simulation.startTypical(random);
      int looks = 0;
      while ((looks < PLAIN_INSTANTS || simulation.time() < 3 * warmUp)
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
