package org.longshot.desmoj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.longshot.desmoj.Studies.advance;
import static org.longshot.desmoj.Studies.read;
import static org.longshot.desmoj.Studies.stream;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.ModelException;
import org.longshot.desmoj.internal.DesmojSimulator;
import org.longshot.desmoj.internal.Host;
import org.longshot.desmoj.internal.Worker;
import org.longshot.desmoj.models.Keepsake;

/** State in the JDK's objects, or in the JDK itself, is restored or refused. */
class JdkStateTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "javax",
        "streams",
        "output",
        "others",
        "properties",
        "short-lived",
        "same time zone"
      })
  void isRestored(String kind) {
    Hosts.all().forEach(host -> assertThat(run(host.getPayload(), kind)).isEmpty());
    assertThat(System.getProperty(Keepsake.PROPERTY)).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "document, uses the javax.swing.text.PlainDocument at model.counters",
    "subclass, Keepsake$Notes at model.counters",
    "native, java.util.zip.Deflater",
    "locale, default locale in an event",
    "time zone, default time zone in an event"
  })
  void isRefused(String kind, String message) {
    assertThatThrownBy(() -> run(Hosts.BEST, kind))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(message);
  }

  @Test
  void whatOnlyTheSetUpChangesGetsAWarning() {
    assertThat(run(Hosts.BEST, "set-up"))
        .singleElement()
        .asString()
        .contains("Keepsake.SHARED to set up each run");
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
