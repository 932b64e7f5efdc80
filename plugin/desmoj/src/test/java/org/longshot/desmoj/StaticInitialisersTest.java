package org.longshot.desmoj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.longshot.desmoj.Studies.advance;
import static org.longshot.desmoj.Studies.assertAgrees;
import static org.longshot.desmoj.Studies.read;
import static org.longshot.desmoj.Studies.steadyState;
import static org.longshot.desmoj.Studies.stream;

import com.google.gson.Gson;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.ModelException;
import org.longshot.desmoj.internal.DesmojSimulator;
import org.longshot.desmoj.internal.ModelOptions;
import org.longshot.desmoj.internal.ModelSpec;
import org.longshot.desmoj.internal.Worker;
import org.longshot.desmoj.models.Configured;
import org.longshot.desmoj.models.Initialised;
import org.longshot.desmoj.models.Initialised.FirstUse;

/** What one class's initialiser does to others lasts, as it would in a new JVM for each run. */
class StaticInitialisersTest {
  @ParameterizedTest
  @ValueSource(strings = {"constructor", "init", "init that draws", "schedules", "event"})
  void eachInitialiserActsOnceInEveryRunAndRetrial(String place) {
    int early = place.equals("event") ? 0 : FirstUse.ALL_EFFECTS;
    try (DesmojSimulator simulator = Hosts.load(Hosts.BEST, FirstUse.class, place);
        Worker worker = simulator.open()) {
      DoubleSupplier effects = read(worker, "effects");
      for (int run = 0; run < 3; run++) {
        worker.start(stream(run));
        advance(worker, 1);
        worker.save();
        for (int retrial = 0; retrial < 3; retrial++) {
          advance(worker, 1);
          assertThat(effects.getAsDouble()).isEqualTo(early);
          advance(worker, 3);
          assertThat(effects.getAsDouble()).isEqualTo(FirstUse.ALL_EFFECTS);
          worker.restore();
        }
        worker.discard();
        advance(worker, 5);
        assertThat(effects.getAsDouble()).isEqualTo(FirstUse.ALL_EFFECTS);
      }
    }
  }

  @ParameterizedTest
  @Tag("slow")
  @ValueSource(strings = {"interrupt codes", "setting", "unit", "sample"})
  void aPartFailsAsItsInitialisersHaveIt(String habit) {
    DesmojSimulator part = Hosts.load(Hosts.BEST, Initialised.Part.class, habit);
    assertAgrees(
        Studies.runCrude(part, Studies.within("failed >= 1", 100), 0.25), Initialised.FAILURE);
  }

  @ParameterizedTest
  @Tag("slow")
  @ValueSource(strings = {"init that draws", "event"})
  void aQueueHasTheLoadThatAnInitialiserGivesIt(String place) {
    Studies.assertQueueAgrees(Hosts.load(Hosts.BEST, Initialised.Kiosk.class, place), 8);
  }

  @Test
  void gsonParsesMapsInInitAndInEvents() {
    List<Path> classpath = List.of(Hosts.TEST_CLASSES, Hosts.codeOf(Gson.class));
    ModelSpec spec =
        new ModelSpec(Configured.class.getName(), classpath, null, null, ModelOptions.DEFAULT);
    try (DesmojSimulator simulator = DesmojSimulator.of(Hosts.BEST, spec);
        Worker worker = simulator.open()) {
      for (int run = 0; run < 3; run++) {
        worker.start(stream(run));
        worker.save();
        advance(worker, 2);
        assertThat(read(worker, "mean").getAsDouble()).isEqualTo(12);
        worker.restore();
        advance(worker, 1);
        assertThat(read(worker, "mean").getAsDouble()).isEqualTo(6);
      }
    }
  }

  @Test
  void anInitialiserThatChangesTheStateAndThenFailsIsRefused() {
    try (DesmojSimulator simulator = Hosts.load(Hosts.BEST, Initialised.Broken.class)) {
      assertThatThrownBy(() -> simulator.check(steadyState("ticks >= 1")))
          .isInstanceOf(ModelException.class)
          .hasMessageContainingAll("HalfDone", "Catch the exception inside the initialiser");
    }
  }
}
