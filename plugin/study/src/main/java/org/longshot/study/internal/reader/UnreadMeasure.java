package org.longshot.study.internal.reader;

import java.util.function.DoubleFunction;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.stats.Estimate;

/**
 * Stands for a measure that needs the model's series or its unit of time, when the budget has ended
 * before the model was built. Whoever asks for its event is cancelled too, and a runner then says
 * so.
 */
public record UnreadMeasure(String kind, Cancellation.Cancelled cause) implements Measure {
  @Override
  public Expression event() {
    throw cause;
  }

  @Override
  public Measure withEvent(Expression other) {
    return this;
  }

  @Override
  public String subject(DoubleFunction<String> number) {
    return "The value of the measure " + kind;
  }

  @Override
  public boolean meanTime() {
    return kind.startsWith("mean-time");
  }

  @Override
  public Estimate unknown() {
    return kind.equals("quantile") || kind.equals("ratio")
        ? Estimate.UNKNOWN
        : Measure.super.unknown();
  }
}
