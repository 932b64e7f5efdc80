package desmoj.core.dist;

import java.util.function.DoubleUnaryOperator;

/** Inverse distribution functions that have no closed form. */
final class Quantiles {
  private Quantiles() {}

  /** Of the sum of {@code phases} unit exponentials, which exceeds x if fewer fit into x. */
  static double erlang(long phases, double p) {
    if (p == 0 || p == 1) {
      return -Math.log1p(-p);
    }
    return solve(x -> 1 - poissonUpTo(phases - 1, x), p, 0, 40 + 3.0 * phases);
  }

  /** Of the standard normal distribution, from Φ(z) = ½ + φ(z) (z + z³/3 + z⁵/15 + …). */
  static double normal(double p) {
    if (p == 0 || p == 1) {
      return (p - 0.5) * Double.POSITIVE_INFINITY;
    }
    return solve(
        z -> {
          double sum = 0;
          double term = z;
          for (int odd = 3; sum + term != sum; odd += 2) {
            sum += term;
            term *= z * z / odd;
          }
          return 0.5 + sum * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
        },
        p,
        -9,
        9);
  }

  static long poisson(double mean, double p) {
    if (p == 0 || p == 1) {
      return p == 0 ? 0 : Long.MAX_VALUE;
    }
    return (long)
        Math.ceil(solve(x -> poissonUpTo((long) Math.floor(x), mean), p, -1, 40 + 3 * mean) - 0.5);
  }

  private static double poissonUpTo(long count, double mean) {
    double sum = 0;
    double logTerm = -mean;
    for (long i = 1; i <= count + 1; i++) {
      sum += Math.exp(logTerm);
      logTerm += Math.log(mean / i);
    }
    return sum;
  }

  private static double solve(DoubleUnaryOperator rising, double target, double low, double high) {
    for (int halving = 0; halving < 52; halving++) {
      double middle = (low + high) / 2;
      if (rising.applyAsDouble(middle) < target) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
