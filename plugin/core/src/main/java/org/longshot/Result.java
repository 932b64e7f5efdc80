package org.longshot;

import java.util.List;
import java.util.Map;

/** The answer of a study. Longshot implements this interface and may add methods to it. */
public interface Result {
  /** The estimate. Below about 1e-308 only {@link #log10Estimate} can hold it. */
  double estimate();

  /** The decimal logarithm of the estimate. */
  double log10Estimate();

  /** The lower end of the 95 % interval. */
  double lower();

  /** The upper end of the 95 % interval; positive even if the event was never seen. */
  double upper();

  /** The decimal logarithm of {@link #lower}, also beyond the range of a double. */
  default double log10Lower() {
    return Math.log10(lower());
  }

  /** The decimal logarithm of {@link #upper}, also beyond the range of a double. */
  default double log10Upper() {
    return Math.log10(upper());
  }

  /**
   * The degrees of freedom of the standard error, for Student's intervals at other confidence
   * levels; NaN if they are not known, which is never so for a result of Longshot's own.
   */
  default double degreesOfFreedom() {
    return Double.NaN;
  }

  /** The standard error of the estimate. */
  double standardError();

  /** The half-width of the interval divided by the estimate. */
  double relativeError();

  /** Whether the precision was reached before the budget ended, with no {@link #doubts}. */
  boolean converged();

  /** The codes of the warnings that put the estimate in doubt, such as {@code blind-spot}. */
  default List<String> doubts() {
    return List.of();
  }

  /** The method that ran, by its name in study files. */
  String method();

  /** What ran the model: {@code desmoj}, {@code standin} or {@code kernel}. */
  String host();

  /** The seed that repeats this result. */
  long seed();

  /** The events simulated, pilots included. */
  long events();

  /** The wall-clock time, pilots included. */
  double seconds();

  /** What the user should know of the result, in plain words. */
  List<String> warnings();

  /** The whole tail, if the method estimates it; otherwise empty. */
  List<TailPoint> distribution();

  /** How the event comes about, the largest way first; empty if the method does not show that. */
  default List<Way> ways() {
    return List.of();
  }

  /**
   * How the answer depends on each mean and chance of the model, the clearest effect first; empty
   * if the method does not show that. The detail {@code sensitivities_left_out} says what has none.
   */
  default List<Sensitivity> sensitivities() {
    return List.of();
  }

  /** The method's account of the run, as in the JSON field {@code details}. */
  Map<String, Object> details();
}
