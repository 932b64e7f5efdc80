package org.longshot.internal.restart;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;

/** Finds a stand-in for the event: the value of its quantity that is as rare as the last level. */
final class IntermediateGoal implements TrialObserver {
  private static final int MAX_VALUES = 4096;

  private final DoubleSupplier distance;
  private final int top;
  private final NavigableMap<Double, double[]> weights = new TreeMap<>();
  private double atTop;
  private double logUnit = Double.NaN;
  private double least = Double.NEGATIVE_INFINITY;
  private long steps;

  IntermediateGoal(DoubleSupplier distance, int top) {
    this.distance = distance;
    this.top = top;
  }

  @Override
  public void leaves(int level, double importance, double logWeight) {
    if (level == top) {
      logUnit = Double.isNaN(logUnit) ? logWeight : logUnit;
      atTop += Math.exp(logWeight - logUnit);
    }
    double value = distance.getAsDouble();
    if (value >= least && !Double.isNaN(logUnit)) {
      weights.computeIfAbsent(value, unused -> new double[1])[0] += Math.exp(logWeight - logUnit);
      // Values far too common to be the goal need no more counting.
      if (++steps % MAX_VALUES == 0) {
        least = Math.max(least, reach(1000 * atTop));
        weights.headMap(least).clear();
      }
    }
  }

  /** The highest value that was reached at least as often as the last level. */
  double goal() {
    return Math.max(least, reach(atTop));
  }

  /** The logarithm of how much more often the {@link #goal} was reached than the last level. */
  double shortfall() {
    return Math.log(
        weights.tailMap(goal()).values().stream().mapToDouble(sum -> sum[0]).sum() / atTop);
  }

  private double reach(double weight) {
    double sum = 0;
    for (Map.Entry<Double, double[]> entry : weights.descendingMap().entrySet()) {
      sum += entry.getValue()[0];
      if (sum >= weight) {
        return entry.getKey();
      }
    }
    return Double.NEGATIVE_INFINITY;
  }
}
