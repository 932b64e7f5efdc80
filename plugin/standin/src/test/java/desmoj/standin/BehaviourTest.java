package desmoj.standin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import desmoj.core.simulator.Experiment;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.SimProcess;
import java.net.URLClassLoader;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BehaviourTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "distributions",
        "ties",
        "placing",
        "rescheduling",
        "queue",
        "stack",
        "processes",
        "resources",
        "statistics"
      })
  void theStandInDoesWhatDesmojDoes(String scenario) throws Exception {
    List<String> ours = new Scenarios().apply(scenario);
    try (URLClassLoader real = Hosts.real(Scenarios.class)) {
      @SuppressWarnings("unchecked")
      var theirs =
          (Function<String, List<String>>)
              real.loadClass(Scenarios.class.getName()).getConstructor().newInstance();
      assertThat(theirs.getClass().getSuperclass()).isNotEqualTo(Model.class);
      assertThat(ours).hasSizeGreaterThan(5).containsExactlyElementsOf(theirs.apply(scenario));
    }
  }

  @Test
  void eventsRunByTimeThenPriorityThenOrderOfScheduling() {
    assertThat(new Scenarios().apply("ties"))
        .containsExactly(
            "1.0000 [before#1]",
            "1.0000 [urgent#1]",
            "1.0000 [after#1]",
            "1.0000 [plain#1]",
            "1.0000 [step#1]",
            "1.0000 [last#1]",
            "1.0000 [now#1]",
            "60.0000 [stopped, true]");
  }

  @Test
  void aPreemptingProcessRunsFirstAndAWokenOneAheadOfWaitingEvents() {
    assertThat(new Scenarios().apply("processes"))
        .containsSubsequence(
            "1.0000 [preempting#1, begins]",
            "1.0000 [waker goes on]",
            "1.0000 [woken]",
            "1.0000 [queued#1]",
            "5.0000 [sleeper#1, ends]",
            "11.0000 [warning]");
  }

  @Test
  void whatAProcessThrowsReachesTheCaller() {
    Experiment experiment = new Experiment("failing", false);
    new Model(null, "failing", false, false) {
      @Override
      public String description() {
        return "";
      }

      @Override
      public void init() {}

      @Override
      public void doInitialSchedules() {
        new SimProcess(this, "process", false) {
          @Override
          public void lifeCycle() {
            throw new ArithmeticException("broken");
          }
        }.activate();
      }
    }.connectToExperiment(experiment);
    assertThatThrownBy(experiment::start)
        .isInstanceOf(ArithmeticException.class)
        .hasMessage("broken");
    assertThat(experiment.isAborted()).isTrue();
  }
}
