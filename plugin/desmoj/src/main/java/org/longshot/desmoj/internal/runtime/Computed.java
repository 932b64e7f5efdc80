package org.longshot.desmoj.internal.runtime;

import org.longshot.internal.law.Mapped.Function;

/**
 * Stands in for the arithmetic between a sample and the event list, as in {@code sample / rate}.
 * Each method gives what Java would, and tells {@link Draws} the law of the result. A method for
 * two operands is told whether the sample is the first.
 */
public final class Computed {
  private Computed() {}

  /** a + b. */
  public static double add(double a, double b, boolean first, int site) {
    return Draws.map(site, first ? a : b, Function.PLUS, first ? b : a, a + b);
  }

  /** a − b. */
  public static double subtract(double a, double b, boolean first, int site) {
    return first
        ? Draws.map(site, a, Function.PLUS, -b, a - b)
        : Draws.map(site, negate(b, site), Function.PLUS, a, a - b);
  }

  /** a · b. */
  public static double multiply(double a, double b, boolean first, int site) {
    return Draws.map(site, first ? a : b, Function.TIMES, first ? b : a, a * b);
  }

  /** a / b. */
  public static double divide(double a, double b, boolean first, int site) {
    return first
        ? Draws.map(site, a, Function.TIMES, 1 / b, a / b)
        : Draws.map(site, Draws.map(site, b, Function.POWER, -1, 1 / b), Function.TIMES, a, a / b);
  }

  /** {@link Math#pow}. */
  public static double pow(double a, double b, boolean first, int site) {
    double power = Math.pow(a, b);
    if (first) {
      return Draws.map(site, a, Function.POWER, b, power);
    }
    return Draws.map(site, multiply(b, Math.log(a), true, site), Function.EXP, 0, power);
  }

  /** −x. */
  public static double negate(double x, int site) {
    return Draws.map(site, x, Function.TIMES, -1, -x);
  }

  /** {@link Math#exp}. */
  public static double exp(double x, int site) {
    return Draws.map(site, x, Function.EXP, 0, Math.exp(x));
  }

  /** {@link Math#log}. */
  public static double log(double x, int site) {
    return Draws.map(site, x, Function.LOG, 0, Math.log(x));
  }

  /** {@link Math#log1p}. */
  public static double log1p(double x, int site) {
    return Draws.map(site, add(x, 1, true, site), Function.LOG, 0, Math.log1p(x));
  }

  /** {@link Math#sqrt}. */
  public static double sqrt(double x, int site) {
    return Draws.map(site, x, Function.POWER, 0.5, Math.sqrt(x));
  }
}
