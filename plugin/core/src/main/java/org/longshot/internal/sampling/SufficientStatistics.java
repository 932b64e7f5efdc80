package org.longshot.internal.sampling;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.law.Discrete;
import org.longshot.internal.law.Exponential;

/** What paths have shown of one distribution: enough to give their likelihood under any bias. */
final class SufficientStatistics {
  private static final double NOTHING = 1e-9;

  private final BiasFamily family;

  /** For a discrete law, how often each value was drawn. */
  private final Map<Double, Double> values = new TreeMap<>();

  /** How often a delay was seen to exceed each time, less how often that was given. */
  private final Map<Double, Double> outlasted = new TreeMap<>();

  private double draws;
  private double statistics;

  SufficientStatistics(BiasFamily family) {
    this.family = family;
  }

  void drawn(double value, double count) {
    if (family.law().discrete()) {
      values.merge(value, count, Double::sum);
    } else {
      draws += count;
      statistics += count * family.statistic(value);
    }
  }

  void outlasted(double elapsed, double count) {
    if (family.law() instanceof Exponential) {
      // Its survival ratio is the density ratio without the constant factor.
      statistics += count * elapsed;
    } else {
      outlasted.merge(elapsed, count, SufficientStatistics::sumOrNothing);
    }
  }

  boolean isEmpty() {
    return draws == 0 && statistics == 0 && values.isEmpty() && outlasted.isEmpty();
  }

  void addAll(SufficientStatistics other, double weight) {
    other.values.forEach((value, count) -> drawn(value, count * weight));
    other.outlasted.forEach((elapsed, count) -> outlasted(elapsed, count * weight));
    draws += weight * other.draws;
    statistics += weight * other.statistics;
  }

  /** Adds so many imaginary draws, so that an outcome that no hit showed is not ruled out. */
  void temper(BiasedLaw present, double count) {
    if (present.sampled() instanceof Discrete table) {
      double[] all = table.values();
      for (double value : all) {
        if (Double.isFinite(table.logDensity(value))) {
          drawn(value, count / all.length);
        }
      }
    } else if (!family.law().discrete()) {
      drawn(present.sampled().mean(), count);
    } else if (Double.isFinite(family.law().logDensity(Math.ceil(present.sampled().mean())))) {
      drawn(Math.ceil(present.sampled().mean()), count);
    }
  }

  /** The logarithm of the likelihood under a bias over that under none. */
  double logLikelihood(BiasedLaw law) {
    double sum = 0;
    if (draws > NOTHING) {
      sum -= draws * law.logRatio(family.withStatistic(statistics / draws));
    }
    for (Map.Entry<Double, Double> entry : values.entrySet()) {
      sum -= entry.getValue() * law.logRatio(entry.getKey());
    }
    for (Map.Entry<Double, Double> entry : outlasted.entrySet()) {
      sum -= entry.getValue() * law.logSurvivalRatio(entry.getKey());
    }
    return sum;
  }

  private static @Nullable Double sumOrNothing(Double a, Double b) {
    return a + b == 0 ? null : a + b;
  }
}
