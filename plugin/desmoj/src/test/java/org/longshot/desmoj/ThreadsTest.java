package org.longshot.desmoj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.longshot.desmoj.Studies.assertAgrees;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.ModelException;
import org.longshot.desmoj.internal.CheckReport;
import org.longshot.desmoj.internal.DesmojSimulator;
import org.longshot.desmoj.internal.Host;
import org.longshot.desmoj.internal.ModelCheck;
import org.longshot.desmoj.internal.ModelOptions;
import org.longshot.desmoj.launched.Threaded;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.StudyResult;
import org.longshot.internal.study.StudyRunner;

/** Models that use threads in their set-up, or in the background. */
class ThreadsTest {
  private static final Measure FOUR = Studies.within("visitors >= 4", 4);
  private static final double EXACT = LauncherTest.tail(2, 4);

  private static StudyResult run(Host host, String habit, String... harmless) {
    ModelOptions options = ModelOptions.DEFAULT.withHarmlessThreads(List.of(harmless));
    return Studies.runCrude(Hosts.load(host, Threaded.class.getName(), options, habit), FOUR, 0.1);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"parallel", "joined", "pool", "futures", "polled"})
  void threadsThatEndBeforeTheFirstEventAreAllowed(String habit) {
    Hosts.all()
        .forEach(
            host -> {
              StudyResult result = run(host.getPayload(), habit);
              assertAgrees(result, EXACT);
              assertThat(result.warnings()).isEmpty();
            });
  }

  @Test
  void aThreadThatOnlyEmptiesALogIsShownHarmlessAndKeepsItShort() {
    try (DesmojSimulator model = Hosts.load(Hosts.BEST, Threaded.class, "flusher")) {
      StudyResult result =
          new StudyRunner(Studies.restart(model, Studies.within("visitors >= 14", 4), 0.2)).run();
      assertAgrees(result, LauncherTest.tail(2, 14));
      assertThat(result.warnings())
          .singleElement()
          .asString()
          .contains("Threaded.startBackground", "taken to be harmless");
      try (Simulation simulation = model.open()) {
        simulation.start(Studies.stream(0));
        Studies.advance(simulation, 5_000);
        assertThat(Studies.read(simulation, "log").getAsDouble()).isLessThan(500);
      }
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void aWriterBehindAShortQueuePassesTheCheck(Host host) {
    try (DesmojSimulator model = Hosts.load(host, Threaded.class, "writer")) {
      CheckReport report = ModelCheck.run(Studies.crude(model, FOUR, 0.1));
      assertThat(report.passed()).as("%s", report).isTrue();
    }
  }

  @Test
  void aThreadThatReadsNamesChangesNothing() {
    try (DesmojSimulator model = Hosts.load(Hosts.BEST, Threaded.class, "naming")) {
      model.check(FOUR);
      assertThat(String.join("\n", model.warnings())).contains("taken to be harmless");
    }
  }

  @Test
  void aThreadThatChangesAFieldNeedsTheKey() {
    assertThatThrownBy(() -> run(Host.standIn(), "counting"))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll(
            "model.linesWritten", "harmless-threads: [" + Threaded.class.getName() + "]");
    StudyResult result = run(Host.standIn(), "counting", Threaded.class.getName());
    assertAgrees(result, EXACT);
    assertThat(result.warnings()).singleElement().asString().contains("declares it harmless");
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void aThreadThatSteersTheModelIsRefusedWhateverTheStudyDeclares(Host host) {
    assertThatThrownBy(() -> run(host, "meddling")).hasMessageContaining("changes model.visitors");
    assertThatThrownBy(() -> run(host, "meddling", "org.longshot"))
        .hasMessageContaining("changes the model's path");
    assertThatThrownBy(() -> run(host, "starved")).hasMessageContaining("waits for another thread");
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void aThreadIsStillWatchedAfterTheProof(Host host) {
    try (DesmojSimulator model = Hosts.load(host, Threaded.class, "meddling late")) {
      model.check(Studies.within("visitors >= 4", 1e6));
      try (Simulation simulation = model.open()) {
        simulation.start(Studies.stream(0));
        assertThatThrownBy(() -> Studies.advance(simulation, 2_000))
            .hasMessageContaining("changes inside");
      }
    }
  }
}
