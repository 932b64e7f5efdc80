package org.longshot.validation.internal.steps;

import io.cucumber.java.en.Then;
import org.longshot.Result;
import org.longshot.validation.steps.Validation;
import org.opentest4j.AssertionFailedError;

/** Steps about what a result says beside its estimate. */
public final class OutcomeSteps {
  private final Validation validation;

  /** Called by Cucumber. */
  public OutcomeSteps(Validation validation) {
    this.validation = validation;
  }

  /** The budget ended first, and the interval still holds something. */
  @Then("it reports that the precision was not reached, with a positive upper bound")
  public void notConverged() {
    Result result = validation.result();
    require(!result.converged() && result.upper() > 0 && !result.warnings().isEmpty());
  }

  /** No sampling error may enter a certain event. */
  @Then("the probability is exactly 1")
  public void certain() {
    require(validation.result().converged() && validation.result().estimate() == 1);
  }

  private void require(boolean holds) {
    if (!holds) {
      throw new AssertionFailedError("FAIL: the result is " + validation.result());
    }
  }
}
