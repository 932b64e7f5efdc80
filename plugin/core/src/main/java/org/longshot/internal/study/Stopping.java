package org.longshot.internal.study;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;

/**
 * When a study ends: at the precision, or when a budget is used up.
 *
 * @param relativeError the half-width of the 95 % interval divided by the estimate
 * @param maxTime the wall-clock budget, pilots included, or null for none
 * @param maxBlocks the budget in blocks
 */
public record Stopping(double relativeError, @Nullable Duration maxTime, long maxBlocks) {
  /** Ten per cent, with no budget. */
  public static final Stopping DEFAULT = new Stopping(0.1, null, Long.MAX_VALUE);

  /** Checks the values. */
  public Stopping {
    if (!(relativeError > 0 && relativeError < 1)) {
      throw new InvalidStudyException(
          "the relative error must lie between 0 and 1, not " + relativeError);
    }
    if (maxTime != null && (maxTime.isNegative() || maxTime.isZero())) {
      throw new InvalidStudyException("the time budget must be positive, not " + maxTime);
    }
    if (maxBlocks < 1) {
      throw new InvalidStudyException("the block budget must be at least 1, not " + maxBlocks);
    }
  }
}
