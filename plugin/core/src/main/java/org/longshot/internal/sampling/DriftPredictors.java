package org.longshot.internal.sampling;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.sim.Simulation;

/**
 * Finds the quantities that tell whether the progress towards the event will rise or fall next, as
 * the queue before it or the phase of its source does. A fixed bias knows nothing of them.
 *
 * <p>A quantity x is read as the progress moves, and y is 1 if the next move is up. Within each
 * value of the progress, Σ (x − x̄)(y − ȳ) has the variance Σ (x − x̄)² Σ (y − ȳ)² / (n − 1) if x
 * tells nothing (Mantel, "Chi-square tests with one degree of freedom; extensions of the
 * Mantel-Haenszel procedure"). So a mere function of the progress is no predictor.
 */
final class DriftPredictors {
  /** Chance alone gives a score this large to one quantity in 1.7 million. */
  private static final double SIGNIFICANT = 5;

  private static final int MOST_LEVELS = 256;

  private final List<String> names;
  private final DoubleSupplier[] readers;

  /** Each quantity, and whether it is 0: of two like queues in a sum, only that is a predictor. */
  private final double[] values;

  private final Map<Double, Level> levels = new HashMap<>();
  private double progress = Double.NaN;

  DriftPredictors(Simulation simulation) {
    names = simulation.quantities();
    readers =
        names.stream()
            .map(name -> simulation.observe(new Expression.Name(name)))
            .toArray(DoubleSupplier[]::new);
    values = new double[2 * readers.length];
  }

  /** Hears of the progress after each instant, and of NaN between two runs. */
  void look(double next) {
    if (next == progress) {
      return;
    }
    boolean moved = !Double.isNaN(next - progress);
    if (moved && (levels.size() < MOST_LEVELS || levels.containsKey(progress))) {
      levels.computeIfAbsent(progress, unused -> new Level(values)).add(values, next > progress);
    }
    progress = next;
    for (int i = 0; i < readers.length; i++) {
      values[2 * i] = readers[i].getAsDouble();
      values[2 * i + 1] = values[2 * i] == 0 ? 1 : 0;
    }
  }

  /** The predictors so far. */
  List<String> found() {
    List<String> found = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      double covariance = 0;
      double variance = 0;
      for (Level level : levels.values()) {
        double n = level.count;
        covariance += level.risingSums[i] - level.sums[i] * level.rises / n;
        double spread = level.squares[i] - level.sums[i] * level.sums[i] / n;
        variance += spread * level.rises * (n - level.rises) / (n * Math.max(1, n - 1));
      }
      if (variance > 0 && covariance * covariance > SIGNIFICANT * SIGNIFICANT * variance) {
        found.add(names.get(i / 2));
      }
    }
    return found.stream().distinct().toList();
  }

  /** The sums at one value of the progress, measured from the first visit so that none cancel. */
  private static final class Level {
    private final double[] first;
    private final double[] sums;
    private final double[] squares;
    private final double[] risingSums;
    private double count;
    private double rises;

    Level(double[] first) {
      this.first = first.clone();
      sums = new double[first.length];
      squares = new double[first.length];
      risingSums = new double[first.length];
    }

    void add(double[] values, boolean rose) {
      count++;
      rises += rose ? 1 : 0;
      for (int i = 0; i < values.length; i++) {
        double x = values[i] - first[i];
        sums[i] += x;
        squares[i] += x * x;
        risingSums[i] += rose ? x : 0;
      }
    }
  }
}
