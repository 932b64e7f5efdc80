package org.longshot.internal.sampling;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.study.Measure;

/** What importance sampling needs to know of each kind of measure. */
public final class Measures {
  private Measures() {}

  /** Whether the measure is a ratio over the long run, rather than the chance of one trial. */
  public static boolean longRun(Measure measure) {
    return measure instanceof Measure.SteadyState
        || measure instanceof Measure.AtArrivals
        || measure instanceof Measure.MeanTimeBetween;
  }

  /** The condition that ends a trial without a hit, if there is one. */
  public static @Nullable Expression until(Measure measure) {
    if (measure instanceof Measure.Before before) {
      return before.until();
    }
    return measure instanceof Measure.PerCycle cycle ? cycle.empty() : null;
  }

  /** The time at which a trial ends; infinite if the measure has none. */
  public static double horizon(Measure measure) {
    if (measure instanceof Measure.Within within) {
      return within.time();
    }
    return measure instanceof Measure.At at ? at.time() : Double.POSITIVE_INFINITY;
  }

  /** The failure of a study in which a cycle has reached its limit. */
  public static ModelException endlessCycle(Measure measure, long limit, boolean biased) {
    String cause;
    if (biased) {
      cause = "the bias leads neither to the event nor back to where the cycle began";
    } else if (longRun(measure)) {
      cause = "the model has no steady state, or the regeneration condition does not recur";
    } else {
      cause = "neither the event nor the end of the trial comes about";
    }
    return new ModelException(
        String.format(
            Locale.ROOT,
            "a cycle did not end within the limit of %,d events (max-cycle-events): %s",
            limit,
            cause));
  }

  /** The same question about another event. */
  public static Measure withEvent(Measure measure, Expression event) {
    if (measure instanceof Measure.Before before) {
      return new Measure.Before(event, before.until());
    } else if (measure instanceof Measure.PerCycle cycle) {
      return new Measure.PerCycle(event, cycle.empty());
    } else if (measure instanceof Measure.Within within) {
      return new Measure.Within(event, within.time());
    } else if (measure instanceof Measure.At at) {
      return new Measure.At(event, at.time());
    } else if (measure instanceof Measure.AtArrivals) {
      return new Measure.AtArrivals(event);
    }
    return measure instanceof Measure.SteadyState
        ? new Measure.SteadyState(event)
        : new Measure.MeanTimeBetween(event);
  }

  /** Whether the first hit ends a trial. */
  static boolean endsAtHit(Measure measure) {
    return !longRun(measure) && !(measure instanceof Measure.At);
  }
}
