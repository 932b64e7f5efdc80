package org.longshot.internal.tail;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.longshot.InvalidStudyException;

/**
 * Evenly spaced levels. They are numbered from 1, and a value's cell is the number of levels that
 * it reaches, so X ≥ level i exactly when the cell is at least i.
 *
 * @param entry the least value that counts as reaching the last level; normally that level itself
 */
public record Grid(double[] levels, double step, double entry) {
  /** The most levels that a grid may have. */
  public static final int MAX_LEVELS = 10_000;

  /**
   * The levels {@code anchor + i · step} for i from {@code first} to {@code last}, computed in
   * decimal so that a sample of 0.3 reaches the level 3 · 0.1.
   */
  public static Grid of(double anchor, double step, long first, long last) {
    if (last - first >= MAX_LEVELS) {
      throw new InvalidStudyException(
          "a step of " + step + " gives more than " + MAX_LEVELS + " levels");
    }
    double[] levels = new double[(int) (last - first + 1)];
    for (int i = 0; i < levels.length; i++) {
      levels[i] =
          BigDecimal.valueOf(step)
              .multiply(BigDecimal.valueOf(first + i))
              .add(BigDecimal.valueOf(anchor))
              .doubleValue();
      if (i > 0 && levels[i] <= levels[i - 1]) {
        throw new InvalidStudyException(
            "a step of " + step + " is too fine for values near " + levels[i]);
      }
    }
    return new Grid(levels, step, levels[levels.length - 1]);
  }

  /** The largest number of the form 1, 2 or 5 times a power of ten that is at most {@code size}. */
  public static double roundStep(double size) {
    BigDecimal leading = BigDecimal.valueOf(size).round(new MathContext(1, RoundingMode.DOWN));
    int digit = leading.unscaledValue().intValue();
    return BigDecimal.valueOf(digit >= 5 ? 5 : Math.min(2, digit), leading.scale()).doubleValue();
  }

  /** Refuses a step that is not a positive number. */
  public static double requireStep(double step) {
    if (!(step > 0 && Double.isFinite(step))) {
      throw new InvalidStudyException("the step must be a positive number, not " + step);
    }
    return step;
  }

  /** The same levels, but the last is reached from {@code value} on, and is no lower than that. */
  public Grid enteredAt(double value) {
    double[] raised = levels.clone();
    raised[top() - 1] = Math.max(value, level(top()));
    return new Grid(raised, step, value);
  }

  /** The number of the last level, which is also the highest cell. */
  public int top() {
    return levels.length;
  }

  /** The value of a level. */
  public double level(int number) {
    return levels[number - 1];
  }

  /** The cell of a value, in constant time. */
  public int cell(double value) {
    if (value >= entry) {
      return levels.length;
    }
    if (value < levels[0] || levels.length == 1) {
      return 0;
    }
    int cell = Math.min(levels.length - 1, 1 + (int) ((value - levels[0]) / step));
    // The division can round to either side of a level.
    cell = value < levels[cell - 1] ? cell - 1 : value >= levels[cell] ? cell + 1 : cell;
    return Math.min(cell, levels.length - 1);
  }
}
