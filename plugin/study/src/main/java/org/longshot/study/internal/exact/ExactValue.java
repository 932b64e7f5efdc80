package org.longshot.study.internal.exact;

import java.util.ArrayList;
import org.longshot.InvalidStudyException;
import org.longshot.study.internal.input.Entry;
import org.longshot.study.internal.reader.FaultTreeReader;
import org.longshot.study.internal.reader.StudySource;

/** The exact answer to a study of a network, a repairable system or a fault tree. */
public final class ExactValue {
  private ExactValue() {}

  /**
   * The natural logarithm of the answer to a study file.
   *
   * @throws InvalidStudyException if no exact method applies; the message says why
   */
  public static double logOf(StudySource study) {
    return logOf(study, Double.POSITIVE_INFINITY);
  }

  /** As {@link #logOf(StudySource)}, but refuses a chain whose counts alone make more states. */
  public static double logOf(StudySource source, double mostStates) {
    Entry study = source.root();
    Part model = new Part("", study).get("model");
    Part measure = new Part("", study).get("measure");
    try {
      if (model.has("network")) {
        return new ExactNetwork(model.only("network", "ties", "time-unit"), measure, mostStates)
            .solve();
      }
      Entry tree = model.get("fault-tree").entry();
      if (tree != null) {
        return ExactTree.solve(
            FaultTreeReader.parse(tree, source.folder(), new ArrayList<>()), measure, mostStates);
      }
      if (ExactTree.covers(model.get("system"))) {
        return ExactTree.solve(
            model.only("system", "time-unit").get("system"), measure, mostStates);
      }
      if (model.has("system")) {
        return ExactSystem.solve(
            model.only("system", "time-unit").get("system"), measure, mostStates);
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
