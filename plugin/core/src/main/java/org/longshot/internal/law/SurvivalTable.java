package org.longshot.internal.law;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A law's {@link Law#logSurvival}, many times faster: a polynomial for each short stretch, made
 * when it is first needed. Where none fits, as at a kink, the law itself answers. A value never
 * depends on what was asked before. For one thread.
 */
public final class SurvivalTable implements DoubleUnaryOperator {
  /** Each doubling of the argument has 2 to this power of stretches. */
  private static final int BITS = 6;

  private static final int SHIFT = 52 - BITS;
  private static final int DOUBLINGS = 128;

  /** The Chebyshev points of a stretch, with both ends, so that neighbours meet. */
  private static final double[] POINTS = {0, 0.0955, 0.3455, 0.6545, 0.9045, 1};

  private static final double[] CHECKS = {0.04, 0.5, 0.96};

  /** The largest error, over the change within a stretch. */
  private static final double TOLERANCE = 1e-9;

  private static final double[] NO_FIT = {};

  private final Law law;
  private final double[] @Nullable [] @Nullable [] stretches = new double[DOUBLINGS][][];

  /** A table that is still empty. */
  public SurvivalTable(Law law) {
    this.law = law;
  }

  @Override
  public double applyAsDouble(double x) {
    int doubling = Math.getExponent(x) + DOUBLINGS / 2;
    if (!(x > 0) || doubling < 0 || doubling >= DOUBLINGS) {
      return law.logSurvival(x);
    }
    double[] @Nullable [] row = stretches[doubling];
    if (row == null) {
      row = new double[1 << BITS][];
      stretches[doubling] = row;
    }
    long bits = Double.doubleToRawLongBits(x);
    int place = (int) (bits >> SHIFT) & (1 << BITS) - 1;
    double[] terms = row[place];
    if (terms == null) {
      terms = fit(bits >> SHIFT);
      row[place] = terms;
    }
    return terms.length == 0
        ? law.logSurvival(x)
        : value(terms, (double) (bits & (1L << SHIFT) - 1) / (1L << SHIFT));
  }

  /** Newton's divided differences on a stretch, given by the leading bits of its numbers. */
  private double[] fit(long stretch) {
    double low = Double.longBitsToDouble(stretch << SHIFT);
    double width = Double.longBitsToDouble(stretch + 1 << SHIFT) - low;
    double[] terms = new double[POINTS.length];
    for (int i = 0; i < terms.length; i++) {
      terms[i] = law.logSurvival(low + POINTS[i] * width);
    }
    double allowed = TOLERANCE * (terms[0] - terms[terms.length - 1]);
    for (int order = 1; order < terms.length; order++) {
      for (int i = terms.length - 1; i >= order; i--) {
        terms[i] = (terms[i] - terms[i - 1]) / (POINTS[i] - POINTS[i - order]);
      }
    }
    for (double check : CHECKS) {
      double error = Math.abs(value(terms, check) - law.logSurvival(low + check * width));
      if (!(error <= allowed && Double.isFinite(allowed))) {
        return NO_FIT;
      }
    }
    return terms;
  }

  private static double value(double[] terms, double part) {
    double sum = terms[POINTS.length - 1];
    for (int i = POINTS.length - 2; i >= 0; i--) {
      sum = sum * (part - POINTS[i]) + terms[i];
    }
    return sum;
  }
}
