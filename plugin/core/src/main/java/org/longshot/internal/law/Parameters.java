package org.longshot.internal.law;

import org.longshot.InvalidStudyException;

/** Checks of parameters. Each refuses NaN and names the value at fault. */
public final class Parameters {
  /** How far a sum of probabilities may miss 1 through rounding. */
  public static final double ROUNDING = 1e-9;

  private Parameters() {}

  /** Returns {@code value} if it is finite. */
  public static double finite(String what, double value) {
    return check(Double.isFinite(value), what, "be a finite number", value);
  }

  /** Returns {@code value} if it is finite and above 0. */
  public static double positive(String what, double value) {
    return check(value > 0 && Double.isFinite(value), what, "be finite and above 0", value);
  }

  /** Returns {@code value} if it lies from 0 to 1. */
  public static double probability(String what, double value) {
    return check(value >= 0 && value <= 1, what, "lie from 0 to 1", value);
  }

  /** Checks that {@code probabilities} has one entry for each of the outcomes and sums to 1. */
  public static void distribution(String what, double[] probabilities, int outcomes) {
    if (probabilities.length != outcomes) {
      throw new InvalidStudyException(
          what + " must have " + outcomes + " entries, not " + probabilities.length);
    }
    double sum = 0;
    for (double probability : probabilities) {
      sum += probability(what, probability);
    }
    check(Math.abs(sum - 1) <= ROUNDING, what, "sum to 1", sum);
  }

  static double check(boolean holds, String what, String demand, double value) {
    if (!holds) {
      throw new InvalidStudyException(what + " must " + demand + ", not " + value);
    }
    return value;
  }
}
