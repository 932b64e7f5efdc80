package org.longshot.desmoj;

import org.longshot.InvalidStudyException;
import org.longshot.internal.expr.Bound;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Operator;

/** The rare values of a quantity: {@link Longshot#atLeast} or {@link Longshot#atMost}. */
public final class Level {
  private final double value;
  private final boolean upwards;

  Level(double value, boolean upwards) {
    if (!Double.isFinite(value)) {
      throw new InvalidStudyException("a level must be finite, not " + value);
    }
    this.value = value;
    this.upwards = upwards;
  }

  Expression reachedBy(Expression quantity) {
    return new Bound(quantity, upwards ? Operator.AT_LEAST : Operator.AT_MOST, value).condition();
  }
}
