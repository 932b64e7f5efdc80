package org.longshot.internal.law;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.longshot.internal.random.RandomStream;

/** Both tails of any law, and their inverses. */
public final class Quantiles {
  private static final int PLAIN_TRIES = 8;

  private static final double PRECISION = 1e-13;

  private Quantiles() {}

  /** ln(1 − e^x) for x ≤ 0: the logarithm of one tail from that of the other. */
  public static double complement(double log) {
    return log > -Math.log(2) ? Math.log(-Math.expm1(log)) : Math.log1p(-Math.exp(log));
  }

  /** The least x with ln P(X &gt; x) ≤ {@code logSurvival}. */
  public static double at(Law law, double logSurvival) {
    return at(law, law::logSurvival, logSurvival);
  }

  /** The same by a faster form of the law's {@link Law#logSurvival}. */
  public static double at(Law law, DoubleUnaryOperator tail, double logSurvival) {
    if (law instanceof Exponential exponential) {
      return -logSurvival / exponential.rate();
    }
    if (law instanceof Uniform uniform) {
      return uniform.low() - (uniform.high() - uniform.low()) * Math.expm1(logSurvival);
    }
    double low = law.mean();
    double high = low;
    double first = Math.max(law.spread(), Math.ulp(low));
    for (double step = first; tail.applyAsDouble(high) > logSurvival; step *= 2) {
      low = high;
      high += step;
    }
    for (double step = first; tail.applyAsDouble(low) <= logSurvival; step *= 2) {
      if (step > Double.MAX_VALUE / 4) {
        return high;
      }
      high = low;
      low -= step;
    }
    if (!law.discrete() && Double.isFinite(high - low)) {
      // The logarithm of the nearer tail is smooth, so few steps find the point.
      boolean upper = logSurvival < -Math.log(2);
      double target = upper ? logSurvival : complement(logSurvival);
      UnivariateFunction excess =
          x -> {
            double above = tail.applyAsDouble(x);
            return Math.max(2 * target - 1, upper ? above : complement(above)) - target;
          };
      if (excess.value(low) * excess.value(high) < 0) {
        return new BrentSolver(PRECISION, Double.MIN_NORMAL, PRECISION)
            .solve(10_000, excess, low, high);
      }
    }
    // Most discrete laws step at whole numbers, which few halvings find.
    low = Math.floor(low);
    high = Math.ceil(high);
    for (double middle = Math.floor(low / 2 + high / 2);
        low < middle && middle < high;
        middle = Math.floor(low / 2 + high / 2)) {
      if (tail.applyAsDouble(middle) > logSurvival) {
        low = middle;
      } else {
        high = middle;
      }
    }
    if (tail.applyAsDouble(Math.nextDown(high)) > logSurvival) {
      return high + 0.0;
    }
    // Bisection over the doubles in their order ends exactly on a step of a discrete law.
    long below = rank(low);
    long above = rank(high);
    while (below + 1 < above) {
      long middle = (below >> 1) + (above >> 1) + (below & above & 1);
      if (tail.applyAsDouble(value(middle)) > logSurvival) {
        below = middle;
      } else {
        above = middle;
      }
    }
    return value(above) + 0.0;
  }

  /** One draw of X given X &lt; {@code bound}, for a continuous law. */
  static double sampleBelow(Law law, double bound, RandomStream random) {
    if (law instanceof Mapped mapped) {
      return mapped.sampleBelow(bound, random);
    }
    for (int i = 0; i < PLAIN_TRIES && !(law instanceof Uniform); i++) {
      double x = law.sample(random);
      if (x < bound) {
        return x;
      }
    }
    return at(law, complement(complement(law.logSurvival(bound)) - random.nextExponential()));
  }

  private static long rank(double x) {
    long bits = Double.doubleToLongBits(x);
    return bits < 0 ? Long.MIN_VALUE - bits : bits;
  }

  private static double value(long rank) {
    return Double.longBitsToDouble(rank < 0 ? Long.MIN_VALUE - rank : rank);
  }
}
