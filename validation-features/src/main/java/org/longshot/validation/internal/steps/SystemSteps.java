package org.longshot.validation.internal.steps;

import io.cucumber.java.en.Given;
import org.longshot.analytic.ComputingSystem;
import org.longshot.study.internal.exact.ExactStructure;
import org.longshot.validation.internal.Setup;

/** Steps that know the exact unavailability of systems with a structure. */
public final class SystemSteps {
  private static final int SPARE_ROOM = 4;

  private final Setup setup;

  /** Called by Cucumber. */
  public SystemSteps(Setup setup) {
    this.setup = setup;
  }

  /** For a graph or a consecutive system with a repairer for each component. */
  @Given("the exact unavailability follows from the mean times alone")
  public void insensitive() {
    setup.logExact(Math.log(ExactStructure.unavailability(setup.reference().root())));
  }

  /** The chain is written apart from the study, so it checks the reading of that too. */
  @Given("the exact unavailability is that of the computing system with redundancy {int}")
  public void computingSystem(int redundancy) {
    setup.logExact(Math.log(ComputingSystem.unavailability(redundancy, redundancy + SPARE_ROOM)));
  }
}
