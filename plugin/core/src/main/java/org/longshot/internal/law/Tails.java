package org.longshot.internal.law;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.ContinuedFraction;
import org.longshot.internal.random.RandomStream;

/** Logarithms of tails that underflow as plain numbers, and samplers of tails. */
final class Tails {
  static final double NEVER = Double.NEGATIVE_INFINITY;
  static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  private static final double LOG_GAMMA_HALF = org.apache.commons.math3.special.Gamma.logGamma(0.5);
  private static final double PRECISION = 1e-15;
  private static final int PLAIN_TRIES = 8;

  private Tails() {}

  static double logGamma(double x) {
    return x == 0.5 ? LOG_GAMMA_HALF : org.apache.commons.math3.special.Gamma.logGamma(x);
  }

  /** ln Q(a, x), the upper regularised gamma function, by Legendre's continued fraction. */
  static double logUpperGamma(double a, double x) {
    if (x < a + 1) {
      return x <= 0 ? 0 : Math.log1p(-Math.exp(logLowerGamma(a, x)));
    }
    if (x == Double.POSITIVE_INFINITY) {
      return NEVER;
    }
    ContinuedFraction fraction =
        new ContinuedFraction() {
          @Override
          protected double getA(int n, double at) {
            return 2.0 * n + 1 - a + at;
          }

          @Override
          protected double getB(int n, double at) {
            return n * (a - n);
          }
        };
    return a * Math.log(x) - x - logGamma(a) - Math.log(fraction.evaluate(x, PRECISION));
  }

  /** ln P(a, x), the lower regularised gamma function, by its power series. */
  static double logLowerGamma(double a, double x) {
    if (x >= a + 1) {
      return Math.log1p(-Math.exp(logUpperGamma(a, x)));
    }
    double sum = 1;
    double term = 1;
    for (int n = 1; term > PRECISION * sum; n++) {
      term *= x / (a + n);
      sum += term;
    }
    return Math.min(0, a * Math.log(x) - x - logGamma(a + 1) + Math.log(sum));
  }

  /** ln P(Z &gt; z) for a standard normal Z. */
  static double logNormal(double z) {
    double beyond = logUpperGamma(0.5, z * z / 2) - Math.log(2);
    return z >= 0 ? beyond : Math.log1p(-Math.exp(beyond));
  }

  /** A standard normal number. */
  static double normal(RandomStream random) {
    double size = normalAbove(0, random);
    return random.nextLong() < 0 ? -size : size;
  }

  /**
   * A standard normal number above {@code z}; from 0 on by rejection from a shifted exponential
   * (Robert, "Simulation of truncated normal variables"). At least half of all tries succeed.
   */
  static double normalAbove(double z, RandomStream random) {
    while (z < 0) {
      double x = normal(random);
      if (x > z) {
        return x;
      }
    }
    double rate = z == 0 ? 1 : (z + Math.hypot(z, 2)) / 2;
    while (true) {
      double x = z + random.nextExponential() / rate;
      if (2 * random.nextExponential() >= (x - rate) * (x - rate)) {
        return x;
      }
    }
  }

  /**
   * A draw above {@code bound} of a continuous law on (0, {@code end}): a few plain tries, which
   * are cheap, and then the root of ln P(X &gt; x) = ln P(X &gt; bound) − E with E exponential.
   */
  static double above(Law law, double bound, double end, RandomStream random) {
    for (int i = 0; i < PLAIN_TRIES; i++) {
      double x = law.sample(random);
      if (x > bound) {
        return x;
      }
    }
    double target = law.logSurvival(bound) - random.nextExponential();
    double last = Math.nextDown(end);
    double low = Math.max(bound, 0);
    double high = low;
    for (double step = Math.sqrt(law.variance()); law.logSurvival(high) > target; step *= 2) {
      if (high >= last) {
        return beyond(bound, last);
      }
      low = high;
      high = Math.min(last, high + step);
    }
    if (low == high) {
      return beyond(bound, low);
    }
    BrentSolver solver = new BrentSolver(PRECISION, Double.MIN_NORMAL, 0);
    return beyond(bound, solver.solve(10_000, x -> law.logSurvival(x) - target, low, high));
  }

  /** {@code x}, unless rounding has put it at or below {@code bound}. */
  static double beyond(double bound, double x) {
    return x > bound ? x : Math.nextUp(bound);
  }

  /** Refuses a condition of probability 0. */
  static void requirePossible(boolean possible, Law law, double bound) {
    if (!possible) {
      throw new IllegalArgumentException(law + " has no value above " + bound);
    }
  }

  /** The place at which the running sum of weights passes {@code u}. */
  static int pick(double[] weights, double u) {
    int last = 0;
    double left = u;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        last = i;
        left -= weights[i];
        if (left < 0) {
          break;
        }
      }
    }
    return last;
  }
}
