package org.longshot.study.internal.exact;

import org.longshot.InvalidStudyException;
import org.longshot.study.internal.input.Entry;

/** The exact answer to a study of a network or a repairable system. */
public final class ExactValue {
  private ExactValue() {}

  /**
   * The natural logarithm of the answer to a parsed study file.
   *
   * @throws InvalidStudyException if no exact method applies; the message says why
   */
  public static double logOf(Entry study) {
    return logOf(study, Double.POSITIVE_INFINITY);
  }

  /** As {@link #logOf(Entry)}, but refuses a chain whose counts alone make more states. */
  public static double logOf(Entry study, double mostStates) {
    Part model = new Part("", study).get("model");
    Part measure = new Part("", study).get("measure");
    try {
      if (model.has("network")) {
        return new ExactNetwork(model.only("network", "ties"), measure, mostStates).solve();
      }
      if (model.has("system")) {
        return ExactSystem.solve(model.only("system").get("system"), measure, mostStates);
      }
    } catch (InvalidStudyException e) {
      throw e;
    } catch (IllegalArgumentException | ArithmeticException e) {
      throw Part.unsolved(String.valueOf(e.getMessage()));
    }
    throw Part.unsolved(
        "describe the model as a network or a system first, then say what it is simulated by");
  }
}
