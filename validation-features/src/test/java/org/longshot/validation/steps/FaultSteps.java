package org.longshot.validation.steps;

import static org.assertj.core.api.Assertions.assertThat;

import io.cucumber.java.en.Then;
import java.util.List;
import java.util.function.UnaryOperator;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.sim.Steerable;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyRunner;
import org.longshot.internal.study.Warning;
import org.longshot.study.internal.reader.LoadedStudy;
import org.longshot.validation.Gate;
import org.longshot.validation.Verdict;
import org.longshot.validation.internal.Setup;

/** Runs the scenario's study once more, with a fault. */
public final class FaultSteps {
  private final Setup setup;
  private final Validation validation;

  public FaultSteps(Setup setup, Validation validation) {
    this.setup = setup;
    this.validation = validation;
  }

  @Then("with a retrial missing at {int} customers, agreement ends as {word}")
  public void missingRetrial(int level, String outcome) {
    judge(sound -> new Faults.MissingRetrial(sound, level), outcome);
  }

  @Then("with retrials that share their random numbers, agreement ends as {word}")
  public void sharedNumbers(String outcome) {
    judge(Faults.SharedNumbers::new, outcome);
  }

  @Then("with the likelihood factor of one arrival in {int} dropped, agreement ends as {word}")
  public void droppedFactor(int oneIn, String outcome) {
    judge(sound -> new Faults.DroppedFactor(sound, oneIn), outcome);
  }

  private void judge(UnaryOperator<Steerable> fault, String outcome) {
    try (LoadedStudy file = setup.open()) {
      Estimator wrong = run -> new FaultyPlan(file.estimator().plan(run), fault);
      Study study =
          new Study(file.simulator(), file.measure(), wrong, setup.stopping(), setup.seed(), 1);
      validation.use(new StudyRunner(study).run());
    }
    Verdict verdict =
        Gate.agreesWithLog(setup.logExact(), setup.stopping().relativeError())
            .judge(validation.result());
    validation.log("with the fault, " + verdict);
    assertThat(verdict.outcome()).hasToString(outcome);
  }

  private record FaultyPlan(Plan sound, UnaryOperator<Steerable> fault) implements Plan {
    @Override
    public String method() {
      return "faulty " + sound.method();
    }

    @Override
    public List<Warning> warnings() {
      return sound.warnings();
    }

    @Override
    public Sampler sampler(Study study, Simulation simulation, Cancellation cancellation) {
      return sound.sampler(study, fault.apply((Steerable) simulation), cancellation);
    }

    @Override
    public Merge merge(Study study) {
      return sound.merge(study);
    }

    @Override
    public Entries encode() {
      return sound.encode();
    }
  }
}
