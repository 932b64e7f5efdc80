package org.longshot.desmoj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.longshot.desmoj.Longshot.atLeast;
import static org.longshot.desmoj.Studies.assertAgrees;
import static org.longshot.desmoj.Studies.steadyState;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.longshot.ModelException;
import org.longshot.Result;
import org.longshot.desmoj.internal.DesmojSimulator;
import org.longshot.desmoj.internal.Host;
import org.longshot.desmoj.internal.ModelOptions;
import org.longshot.desmoj.models.Closing;
import org.longshot.desmoj.models.Shift;
import org.longshot.internal.study.StudyRunner;

/** The horizon, a model's own ends, and the units in which times are meant. */
class EndsTest {

  /** Seven heads or more in ten tosses, and in nine. */
  private static final double WITH_LAST_MINUTE = 176.0 / 1024;

  private static final double WITHOUT_LAST_MINUTE = 46.0 / 512;

  /** Four points or more of a Poisson process of rate 1 by time 2. */
  private static final double BY_THE_END = 1 - Math.exp(-2) * (1 + 2 + 2 + 4.0 / 3);

  @Test
  void theEventsAtTheHorizonRunUnlessTheStudyLeavesThemOut() {
    ModelStudy<Shift> study =
        Longshot.study(() -> new Shift(0))
            .within(Shift::calls, atLeast(7), 10)
            .method(Method.CRUDE)
            .relativeError(0.2)
            .threads(1);
    assertAgrees(study.run(), WITH_LAST_MINUTE);
    Result exclusive = study.exclusiveHorizon().run();
    assertAgrees(exclusive, WITHOUT_LAST_MINUTE);
    assertThat(exclusive.warnings()).isEmpty();
    assertAgrees(study.at(Shift::calls, atLeast(7), 10).run(), WITHOUT_LAST_MINUTE);
  }

  /** With the smaller risk, the failure comes only after the opening proof. */
  @ParameterizedTest
  @CsvSource({"0.01, CRUDE", "1, RESTART"})
  void aModelThatFailsOnlyAtTheHorizonIsRunWithoutItAndIsToldSo(double risk, Method method) {
    Result result =
        Longshot.study(() -> new Shift(risk))
            .within(Shift::calls, atLeast(7), 10)
            .method(method)
            .relativeError(0.2)
            .threads(1)
            .run();
    assertAgrees(result, WITHOUT_LAST_MINUTE);
    assertThat(result.warnings()).anyMatch(text -> text.contains("at exactly the horizon"));
  }

  @Test
  void aFailureStandsIfItComesEarlierOrTheStudyAsksForTheHorizon() {
    DesmojSimulator late = Hosts.load(Hosts.BEST, Shift.class, 1);
    assertThatThrownBy(() -> Studies.runCrude(late, Studies.within("calls >= 70", 10.5), 0.1))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("at time 10 seconds")
        .hasMessageNotContaining("horizon");
    ModelOptions inclusive = new ModelOptions(null, null, null, List.of(), false);
    DesmojSimulator asked = Hosts.load(Hosts.BEST, Shift.class.getName(), inclusive, 1);
    assertThatThrownBy(() -> Studies.runCrude(asked, Studies.within("calls >= 7", 10), 0.1))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("horizon: exclusive");
  }

  @ParameterizedTest
  @CsvSource({"stop, stop()", "finish, finish()"})
  void aModelThatEndsItsExperimentEndsThatRunAndIsSaidTo(String way, String named) {
    assertEnds(Hosts.BEST, way, named);
  }

  @ParameterizedTest
  @Tag("slow")
  @MethodSource(Hosts.ALL)
  void soDoesEveryWayToEndIt(Host host) {
    assertEnds(host, "stop time", "a stop time");
    assertEnds(host, "finish in a process", "finish()");
    assertEnds(host, "report, stop and finish", "finish()");
  }

  @Test
  void aJavaStudyIsWarnedOfTheUnitThatOnlyMainSets() {
    ModelStudy<Closing> study =
        Longshot.study(() -> new Closing("stop"))
            .within(Closing::ticks, atLeast(1), 1)
            .method(Method.CRUDE)
            .relativeError(0.2)
            .threads(1);
    assertThat(study.run().warnings())
        .singleElement()
        .asString()
        .contains("the unit of time is seconds", "timeUnit(TimeUnit.DAYS)");
    Result inDays = study.timeUnit(TimeUnit.DAYS).run();
    assertThat(inDays.warnings()).isEmpty();
    assertThat(inDays.details()).containsEntry("time_unit", "days");
  }

  @Test
  void theTimeOfAFailureHasItsUnit() {
    ModelStudy<Closing> study =
        Longshot.study(() -> new Closing("fail"))
            .within(Closing::ticks, atLeast(9), 5)
            .threads(1)
            .timeUnit(TimeUnit.HOURS);
    assertThatThrownBy(study::run).hasMessageContaining("failed at time 2 hours");
  }

  private static void assertEnds(Host host, String way, String named) {
    try (DesmojSimulator model = Hosts.load(host, Closing.class, way)) {
      Result result =
          new StudyRunner(Studies.crude(model, Studies.within("ticks >= 4", 50), 0.2)).run();
      assertAgrees(result, BY_THE_END);
      assertThat(result.warnings())
          .anySatisfy(text -> assertThat(text).contains("ends some of its runs", named));
      assertThatThrownBy(
              new StudyRunner(Studies.restart(model, steadyState("ticks >= 4"), 0.1))::run)
          .isInstanceOf(ModelException.class)
          .hasMessageContainingAll("the model ended its run", named, "at time 2 seconds");
    }
  }
}
