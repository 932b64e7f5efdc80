package org.longshot.validation.steps;

import io.cucumber.java.en.When;
import org.longshot.validation.Results;

/** A step class as a user would write it. */
public final class OwnSteps {
  private final Validation validation;

  public OwnSteps(Validation validation) {
    this.validation = validation;
  }

  @When("my own code has estimated {word} where my formula gives {word}")
  public void estimated(String estimate, String exact) {
    validation.use(Results.of(Double.parseDouble(estimate), 0.05));
    validation.expect(Double.parseDouble(exact));
  }
}
