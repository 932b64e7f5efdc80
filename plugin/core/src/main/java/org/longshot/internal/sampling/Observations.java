package org.longshot.internal.sampling;

import java.util.Map;
import java.util.TreeMap;
import org.longshot.internal.law.Discrete;

/** What paths have shown of one distribution: enough to give their likelihood under any bias. */
final class Observations {
  private static final double NOTHING = 1e-9;

  private final Family family;

  /** For a discrete law, how often each value was drawn. */
  private final Map<Double, Double> values = new TreeMap<>();

  /** How often a delay was seen to exceed each time, less how often that was given. */
  private final Map<Double, Double> outlasted = new TreeMap<>();

  private double draws;
  private double statistics;

  Observations(Family family) {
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
    outlasted.merge(elapsed, count, Double::sum);
  }

  void addAll(Observations other, double weight) {
    other.values.forEach((value, count) -> drawn(value, count * weight));
    other.outlasted.forEach((elapsed, count) -> outlasted(elapsed, count * weight));
    draws += weight * other.draws;
    statistics += weight * other.statistics;
  }

  /** Adds one imaginary draw, so that an outcome that no hit showed is not ruled out. */
  void temper(BiasedLaw present) {
    if (present.sampled() instanceof Discrete table) {
      double[] all = table.values();
      for (double value : all) {
        if (Double.isFinite(table.logDensity(value))) {
          drawn(value, 1.0 / all.length);
        }
      }
    } else if (!family.law().discrete()) {
      drawn(present.sampled().mean(), 1);
    } else if (Double.isFinite(family.law().logDensity(Math.ceil(present.sampled().mean())))) {
      drawn(Math.ceil(present.sampled().mean()), 1);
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
}
