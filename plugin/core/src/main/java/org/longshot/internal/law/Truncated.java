package org.longshot.internal.law;

import java.util.Arrays;
import org.longshot.InvalidStudyException;
import org.longshot.internal.random.RandomStream;

/** A law given that its value is at least 0: what remains when negative draws are thrown away. */
public record Truncated(Law law) implements Law {
  private static final double BELOW_ZERO = -Double.MIN_VALUE;
  private static final double NEGLIGIBLE_LOG = -45;
  private static final int PANELS = 4096;

  /** Checks that something remains. */
  public Truncated {
    if (law.logSurvival(BELOW_ZERO) == Tails.NEVER) {
      throw new InvalidStudyException(law + " has no value of 0 or more");
    }
  }

  /** The law itself if it has no negative values, and otherwise its truncation. */
  public static Law of(Law law) {
    return law.logSurvival(BELOW_ZERO) == 0 ? law : new Truncated(law);
  }

  @Override
  public double sample(RandomStream random) {
    return law.sampleAbove(BELOW_ZERO, random) + 0.0;
  }

  @Override
  public double sampleAbove(double bound, RandomStream random) {
    return law.sampleAbove(Math.max(bound, BELOW_ZERO), random) + 0.0;
  }

  @Override
  public double logSurvival(double x) {
    return x < 0 ? 0 : Math.min(0, law.logSurvival(x) - logKept());
  }

  @Override
  public double logDensity(double x) {
    return x < 0 ? Tails.NEVER : law.logDensity(x) - logKept();
  }

  @Override
  public boolean discrete() {
    return law.discrete();
  }

  @Override
  public boolean heavyTailed() {
    return law.heavyTailed();
  }

  @Override
  public double mean() {
    return logKept() > -1e-16 ? law.mean() : moment(1);
  }

  @Override
  public double variance() {
    return logKept() > -1e-16 ? law.variance() : moment(2) - Math.pow(moment(1), 2);
  }

  private double logKept() {
    return law.logSurvival(BELOW_ZERO);
  }

  /** A sum for a table; otherwise ∫ order · x^(order − 1) P(X &gt; x) dx by Simpson's rule. */
  private double moment(int order) {
    double sum = 0;
    if (law instanceof Discrete table) {
      for (double value : Arrays.stream(table.values()).distinct().toArray()) {
        sum += Math.pow(value, order) * Math.exp(logDensity(value));
      }
      return sum;
    }
    double end = Math.sqrt(law.variance()) / PANELS;
    while (logSurvival(end) > NEGLIGIBLE_LOG) {
      end *= 1.25;
    }
    double step = end / PANELS;
    for (int i = 0; i < PANELS; i++) {
      double weight = i == 0 ? 1 : 2 + 2 * (i % 2);
      sum += weight * order * Math.pow(i * step, order - 1) * Math.exp(logSurvival(i * step));
    }
    return sum * step / 3;
  }
}
