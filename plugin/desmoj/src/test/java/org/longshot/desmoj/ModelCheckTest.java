package org.longshot.desmoj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.longshot.desmoj.Studies.steadyState;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.longshot.desmoj.internal.CheckReport;
import org.longshot.desmoj.internal.DesmojSimulator;
import org.longshot.desmoj.internal.Host;
import org.longshot.desmoj.internal.ModelCheck;
import org.longshot.desmoj.internal.ModelOptions;
import org.longshot.desmoj.launched.Obstructed;
import org.longshot.desmoj.models.Chameleon;
import org.longshot.desmoj.models.Habit;
import org.longshot.desmoj.models.Peeking;
import org.longshot.examples.BarberShop;

@Tag("ci")
class ModelCheckTest {
  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void aSoundModelIsDescribedAndPasses(Host host) {
    CheckReport report = check(Hosts.load(host, BarberShop.class, 0.4, 1, 22), "customers >= 22");
    assertThat(report.passed()).as("%s", report).isTrue();
    assertThat(report.toString())
        .contains("names: customers", "BarberShop$", "snapshot: ", "They agree.", "none found")
        .contains("3,000 events in 3 runs had the same times")
        .contains("service: Exponential with mean 1.0; redrawn");
  }

  @Test
  void aHazardFailsTheCheckWithItsRemedy() {
    CheckReport report = check(Hosts.load(Hosts.BEST, Habit.class, "thread", ""), "level >= 2");
    assertThat(report.passed()).isFalse();
    assertThat(report.toString()).contains("starts a thread", "Use a SimProcess");
  }

  @Test
  void allObstaclesAreListedAtOnce() {
    CheckReport report = check(Hosts.load(Host.standIn(), Obstructed.class), "visitors >= 2");
    assertThat(report.passed()).isFalse();
    assertThat(report.toString())
        .containsSubsequence(
            "Hazards", "ends the JVM", "if they ever run", "lambda$doInitialSchedules")
        .contains("changes model.spins", "harmless-threads");
  }

  @Test
  void aFalseDeclarationShowsInTheComparisonWithPlainSimulation() {
    assertThat(check(Hosts.load(Hosts.BEST, Peeking.class), "surprises >= 9").passed()).isTrue();
    ModelOptions declared = new ModelOptions(null, null, null, List.of("gap"));
    CheckReport report =
        check(Hosts.load(Hosts.BEST, Peeking.class.getName(), declared), "surprises >= 9");
    assertThat(report.passed()).isFalse();
    assertThat(report.toString()).contains("They disagree");
  }

  @Test
  void aModelThatMeansSomethingElseUnderLongshotFailsWithTheFirstDifference() {
    CheckReport report = check(Hosts.load(Hosts.BEST, Chameleon.class, "looks"), "level >= 200");
    assertThat(report.passed()).isFalse();
    assertThat(report.toString()).contains("They differ", "level is 40, but under Longshot 41");
  }

  @Test
  void aModelOnWhichNothingWasComparedFails() {
    CheckReport report = check(Hosts.load(Hosts.BEST, Chameleon.class, "idle"), "level >= 2");
    assertThat(report.passed()).isFalse();
    assertThat(report.toString()).contains("Nothing could be compared");
  }

  private static CheckReport check(DesmojSimulator model, String event) {
    try (model) {
      return ModelCheck.run(Studies.restart(model, steadyState(event), 0.1));
    }
  }
}
