package org.longshot.internal.study;

import java.util.List;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.stats.Estimate;

/**
 * The sensitivities of a value, the clearest effect first. They are a field of a result.
 *
 * @param logValue ln of the value that they are about
 * @param leftOut what has none and why, in sentences
 */
public record FoundSensitivities(double logValue, List<FoundSensitivity> all, List<String> leftOut)
    implements Diagnostics {
  /** The detail that says what has no sensitivity. */
  public static final String LEFT_OUT = "sensitivities_left_out";

  /** An answer that differs more from the value is something else that was computed from it. */
  private static final double SAME = 0.005;

  /** None, for a reason. */
  public static FoundSensitivities none(String because) {
    return new FoundSensitivities(
        Double.NaN, List.of(), List.of("None is given: " + because + "."));
  }

  /** Those of a function of the value, given its ln and its own elasticity. */
  public FoundSensitivities through(double logOther, double slope) {
    return new FoundSensitivities(
        logOther, all.stream().map(each -> each.times(slope)).toList(), leftOut);
  }

  /** These if they hold for a study's answer, and otherwise none. */
  FoundSensitivities of(Estimate answer, boolean inDoubt) {
    if (all.isEmpty()) {
      return this;
    }
    if (!(Math.abs(answer.logValue() - logValue) < SAME)) {
      return none("the answer is put together from several estimates");
    }
    return inDoubt ? none("the estimate is in doubt") : this;
  }

  @Override
  public Entries encode() {
    return new Entries().putIfPresent(LEFT_OUT, leftOut.isEmpty() ? null : leftOut);
  }
}
