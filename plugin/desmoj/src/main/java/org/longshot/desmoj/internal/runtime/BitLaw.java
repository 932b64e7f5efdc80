package org.longshot.desmoj.internal.runtime;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Normal;
import org.longshot.internal.random.RandomStream;

/** The laws that a source of bits is written to have. */
enum BitLaw {
  UNIFORM,
  NORMAL,
  EXPONENTIAL,
  COIN,
  /** All values of an {@code int} or a {@code long}. */
  WORD,
  /** The same without the sign bit, and without the ends, which some generators never give. */
  POSITIVE_WORD,
  /** The numbers of 31 bits but for the ends, in a {@code long}. */
  POSITIVE_INT,
  /** The whole numbers from 0 to below the argument. */
  BELOW_BOUND,
  /** The numbers with as many bits as the argument says. */
  BITS;

  /** Kolmogorov's test rejects the true law with about this probability. */
  private static final double FALSE_ALARM = 1e-9;

  /** The law that some results have, if any, by Kolmogorov's test. */
  static @Nullable BitLaw of(Object[] results, int argument, RandomStream random) {
    double critical = Math.sqrt(-Math.log(FALSE_ALARM / 2) / 2 / results.length);
    for (BitLaw law : values()) {
      double[] ranks =
          Arrays.stream(results)
              .mapToDouble(result -> law.rank(result, argument, random.nextDouble()))
              .sorted()
              .toArray();
      int n = ranks.length;
      if (ranks[0] >= 0
          && ranks[n - 1] <= 1
          && IntStream.range(0, n).allMatch(i -> Math.abs(ranks[i] - (i + 0.5) / n) < critical)) {
        return law;
      }
    }
    return null;
  }

  /** Whether results repeat themselves or only count, so that nobody takes them for random. */
  static boolean isPattern(Object[] results) {
    int half = results.length / 2;
    int end = results.length;
    for (int period = 1; period <= half / 2; period++) {
      if (Arrays.equals(results, half, end, results, half - period, end - period)) {
        return true;
      }
    }
    return results[0] instanceof Number
        && IntStream.range(1, end)
                .mapToDouble(i -> Math.signum(number(results[i]) - number(results[i - 1])))
                .filter(sign -> sign != 0)
                .distinct()
                .count()
            == 1;
  }

  /** A number of this law from the model's stream, of the same class as {@code like}. */
  Object draw(Object like, int argument) {
    if (this == COIN) {
      return Randomness.nextBoolean();
    }
    if (like instanceof Float) {
      return this == UNIFORM ? Randomness.nextFloat() : (float) real();
    }
    if (like instanceof Double) {
      return real();
    }
    if (like instanceof Long) {
      return this == WORD ? Randomness.nextLong() : whole(Long.MAX_VALUE, argument);
    }
    return this == WORD ? Randomness.nextInt() : (int) whole(Integer.MAX_VALUE, argument);
  }

  private double real() {
    return switch (this) {
      case NORMAL -> Randomness.nextGaussian();
      case EXPONENTIAL -> Randomness.stream().nextExponential();
      default -> Randomness.nextDouble();
    };
  }

  private long whole(long largest, int argument) {
    return switch (this) {
      case BITS -> Randomness.next(argument);
      case BELOW_BOUND -> Randomness.below(argument);
      default ->
          Randomness.stream().nextLong(1, this == POSITIVE_INT ? Integer.MAX_VALUE : largest);
    };
  }

  /**
   * The probability of a lower result, spread over that of an equal one by {@code jitter}: uniform
   * if the result has this law, and outside [0, 1] or NaN if it cannot have it.
   */
  private double rank(Object result, int argument, double jitter) {
    if (result instanceof Boolean yes) {
      return this == COIN ? ((yes ? 1 : 0) + jitter) / 2 : Double.NaN;
    }
    double x = number(result);
    if (result instanceof Double || result instanceof Float) {
      Law normal = new Normal(0, 1);
      return switch (argument == 0 ? this : COIN) {
        case UNIFORM -> x;
        case NORMAL -> -Math.expm1(normal.logSurvival(x));
        case EXPONENTIAL -> -Math.expm1(-x);
        default -> Double.NaN;
      };
    }
    double range = result instanceof Long ? 0x1p63 : 0x1p31;
    return switch (this) {
      case WORD -> argument == 0 ? (x / range + 1) / 2 : Double.NaN;
      case POSITIVE_WORD -> argument == 0 ? x / range : Double.NaN;
      case POSITIVE_INT -> argument == 0 ? x / 0x1p31 : Double.NaN;
      case BELOW_BOUND -> (x + jitter) / argument;
      case BITS -> argument == 0 ? Double.NaN : (x + jitter) / Math.scalb(1.0, argument);
      default -> Double.NaN;
    };
  }

  private static double number(Object result) {
    return ((Number) result).doubleValue();
  }
}
