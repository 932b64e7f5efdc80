package org.longshot.lre;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.longshot.InvalidStudyException;
import org.longshot.TailPoint;
import org.longshot.internal.tail.Levels;

/** The answer to "how large must x be for P(X ≥ x) to stay below a target?". */
public final class Sizing {
  private static final double INTERVAL_END = 0.975;
  private static final int FEW_DEGREES_OF_FREEDOM = 20;

  private final OptionalDouble x;
  private final String text;

  private Sizing(OptionalDouble x, String text) {
    this.x = x;
    this.text = text;
  }

  /**
   * Goes down the curve from its last level for as long as the one-sided upper bound lies below the
   * target. A wrong answer must pass the highest level that is too small, so its chance is at most
   * 1 − {@code confidence}, however many levels there are.
   *
   * @param curve the points of an {@link LreCurve}, or the distribution of a result
   * @throws InvalidStudyException unless 0 &lt; target &lt; 1 and 0.5 ≤ confidence &lt; 1
   */
  public static Sizing of(List<? extends TailPoint> curve, double target, double confidence) {
    if (!(target > 0 && target < 1)) {
      throw new InvalidStudyException("the target must lie between 0 and 1, not " + target);
    }
    if (!(confidence >= 0.5 && confidence < 1)) {
      throw new InvalidStudyException(
          "the confidence must be at least 0.5 and below 1, not " + confidence);
    }
    double reach = reach(confidence);
    int first = curve.size();
    while (first > 0 && bound(curve.get(first - 1), reach) < target) {
      first--;
    }
    String claim =
        String.format(
            Locale.ROOT,
            "P(X >= x) below %.3g with %s %% confidence",
            target,
            Levels.text(Math.round(confidence * 1e8) / 1e6));
    if (first == curve.size()) {
      String end =
          curve.isEmpty()
              ? "the curve is empty"
              : "the curve ends at " + Levels.text(curve.get(first - 1).x());
      return new Sizing(OptionalDouble.empty(), "No level has " + claim + "; " + end + ".");
    }
    double x = curve.get(first).x();
    String text = "The smallest level with " + claim + " is " + Levels.text(x) + ".";
    if (first == 0) {
      text += " The curve has no lower level.";
    } else if (lower(curve.get(first - 1)) < target) {
      text +=
          " A longer run might show that " + Levels.text(curve.get(first - 1).x()) + " is enough.";
    }
    return new Sizing(OptionalDouble.of(x), text);
  }

  /** The smallest level that is shown to be large enough, if the curve has one. */
  public OptionalDouble x() {
    return x;
  }

  /** The answer as a sentence. */
  @Override
  public String toString() {
    return text;
  }

  /**
   * The bound's distance over that of the 95 % interval's end, by whichever law is more cautious.
   */
  private static double reach(double confidence) {
    var law =
        confidence > INTERVAL_END
            ? new TDistribution(null, FEW_DEGREES_OF_FREEDOM)
            : new NormalDistribution(null, 0, 1);
    return law.inverseCumulativeProbability(confidence)
        / law.inverseCumulativeProbability(INTERVAL_END);
  }

  private static double bound(TailPoint point, double reach) {
    double margin =
        point instanceof LrePoint lre ? lre.upper() - lre.tail() : 2 * point.standardError();
    return point.tail() + reach * margin;
  }

  private static double lower(TailPoint point) {
    return point instanceof LrePoint lre ? lre.lower() : point.tail() - 2 * point.standardError();
  }
}
