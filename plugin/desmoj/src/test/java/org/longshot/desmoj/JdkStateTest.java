package org.longshot.desmoj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.longshot.desmoj.Studies.advance;
import static org.longshot.desmoj.Studies.read;
import static org.longshot.desmoj.Studies.stream;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.longshot.ModelException;
import org.longshot.desmoj.internal.DesmojSimulator;
import org.longshot.desmoj.internal.Host;
import org.longshot.desmoj.internal.Worker;
import org.longshot.desmoj.models.Keepsake;
import org.longshot.desmoj.models.Ledger;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyRunner;

/** State in the JDK's objects, or in the JDK itself, is restored or refused. */
class JdkStateTest {
  static List<String> restorable() {
    return List.of(
        "javax", "streams", "output", "others", "properties", "short-lived", "same time zone");
  }

  @ParameterizedTest
  @MethodSource("restorable")
  void isRestored(String kind) {
    assertRestored(Hosts.BEST, kind);
  }

  @ParameterizedTest
  @MethodSource("restorable")
  @Tag("slow")
  void alsoOnTheStandIn(String kind) {
    assertRestored(Host.standIn(), kind);
  }

  @ParameterizedTest
  @CsvSource({
    "document, uses the javax.swing.text.PlainDocument at model.counters",
    "subclass, Keepsake$Notes at model.counters",
    "table, java.awt.RenderingHints",
    "native, java.util.zip.Deflater",
    "locale, default locale in an event",
    "time zone, default time zone in an event"
  })
  void isRefused(String kind, String message) {
    assertThatThrownBy(() -> run(Hosts.BEST, kind))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void aQueueThatIsKeptInASwingListGetsItsExactValue(Host host) {
    try (DesmojSimulator simulator = Hosts.load(host, Ledger.class, "")) {
      Study study = Studies.restart(simulator, Studies.steadyState("length >= 12"), 0.2);
      Studies.assertAgrees(new StudyRunner(study).run(), Math.pow(2, -12));
    }
  }

  @Test
  void whatOnlyTheSetUpChangesGetsAWarning() {
    assertThat(run(Hosts.BEST, "set-up"))
        .singleElement()
        .asString()
        .contains("Keepsake.SHARED to set up each run");
  }

  private void assertRestored(Host host, String kind) {
    assertThat(run(host, kind)).isEmpty();
    assertThat(System.getProperty(Keepsake.PROPERTY)).isNull();
  }

  private static List<String> run(Host host, String kind) {
    try (DesmojSimulator simulator = Hosts.load(host, Keepsake.class, kind);
        Worker worker = simulator.open()) {
      worker.audit(true);
      for (int run = 0; run < 2; run++) {
        worker.start(stream(run));
        for (int level = 0; level < 4; level++) {
          worker.save();
          advance(worker, 3);
          worker.restore();
          advance(worker, 2);
        }
        assertThat(read(worker, "ticks").getAsDouble()).isEqualTo(8);
      }
      return simulator.warnings();
    }
  }
}
