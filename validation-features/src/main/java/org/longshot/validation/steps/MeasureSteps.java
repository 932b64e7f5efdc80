package org.longshot.validation.steps;

import static org.longshot.validation.steps.Phrases.NUMBER;
import static org.longshot.validation.steps.Phrases.QUOTED;
import static org.longshot.validation.steps.Phrases.yaml;

import io.cucumber.java.en.Given;
import org.longshot.validation.internal.Setup;

/** Steps that say what is estimated. */
public final class MeasureSteps {
  private static final String PROBABILITY =
      "^the\\h+measure\\h+is\\h+the\\h+probability\\h+of\\h+" + QUOTED;

  private final Setup setup;

  /** Called by Cucumber. */
  public MeasureSteps(Setup setup) {
    this.setup = setup;
  }

  /** The measure {@code steady-state}. */
  @Given("^the\\h+measure\\h+is\\h+the\\h+fraction\\h+of\\h+time\\h+with\\h+" + QUOTED + "$")
  public void steadyState(String event) {
    measure("steady-state", event, "");
  }

  /** The measure {@code at-arrivals}. */
  @Given(
      "^the\\h+measure\\h+is\\h+the\\h+fraction\\h+of\\h+arrivals\\h+that\\h+find\\h+"
          + QUOTED
          + "$")
  public void atArrivals(String event) {
    measure("at-arrivals", event, "");
  }

  /** The measure {@code mean-time-between}. */
  @Given(
      "^the\\h+measure\\h+is\\h+the\\h+mean\\h+time\\h+between\\h+entries\\h+into\\h+"
          + QUOTED
          + "$")
  public void meanTimeBetween(String event) {
    measure("mean-time-between", event, "");
  }

  /** The measures {@code within} and {@code at}. */
  @Given(PROBABILITY + "\\h+(within|at)\\h+time\\h+" + NUMBER + "$")
  public void timed(String event, String kind, String time) {
    measure(kind, event, ", time: " + yaml(time));
  }

  /** The key {@code horizon: exclusive} of those two. */
  @Given("^the\\h+events\\h+at\\h+exactly\\h+that\\h+time\\h+are\\h+left\\h+out$")
  public void exclusiveHorizon() {
    setup.set("measure.horizon", "exclusive");
  }

  /** The measure {@code before}. */
  @Given(PROBABILITY + "\\h+before\\h+" + QUOTED + "$")
  public void before(String event, String until) {
    measure("before", event, ", until: " + yaml(until));
  }

  /** The measure {@code per-cycle}. */
  @Given(PROBABILITY + "\\h+in\\h+a\\h+busy\\h+cycle$")
  public void perCycle(String event) {
    measure("per-cycle", event, "");
  }

  private void measure(String kind, String event, String more) {
    setup.set("measure", "{kind: " + kind + ", event: " + yaml(event) + more + "}");
  }
}
