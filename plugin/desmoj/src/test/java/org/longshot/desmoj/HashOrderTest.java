package org.longshot.desmoj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.longshot.desmoj.Studies.advance;
import static org.longshot.desmoj.Studies.read;
import static org.longshot.desmoj.Studies.stream;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.desmoj.internal.DesmojSimulator;
import org.longshot.desmoj.internal.Host;
import org.longshot.desmoj.internal.Worker;
import org.longshot.desmoj.models.Shuffled;

/** A seed repeats, or a warning says why not. Each worker has classes and objects of its own. */
class HashOrderTest {
  static List<String> repeatable() {
    return List.of(
        "unmodifiable",
        "enums",
        "classes",
        "objects",
        "exceptions",
        "records",
        "arrays",
        "lambdas",
        "identity",
        "codes");
  }

  @ParameterizedTest
  @MethodSource("repeatable")
  void theOrderIsTheSameInEachWorkerAndEachRun(String kind) {
    assertRepeats(Hosts.BEST, kind);
  }

  @ParameterizedTest
  @MethodSource("repeatable")
  @Tag("slow")
  void alsoOnTheStandIn(String kind) {
    assertRepeats(Host.standIn(), kind);
  }

  @ParameterizedTest
  @ValueSource(strings = {"old arrays", "arrays in bulk"})
  void whereTheJvmChoosesTheOrderAWarningSaysSo(String kind) {
    try (DesmojSimulator simulator = Hosts.load(Hosts.BEST, Shuffled.class, kind);
        Worker first = simulator.open();
        Worker second = simulator.open()) {
      assertThat(digest(first)).isNotEqualTo(digest(second));
      assertThat(simulator.warnings())
          .anySatisfy(w -> assertThat(w).contains("Shuffled.", "int[]", "the same seed may give"));
    }
  }

  private void assertRepeats(Host host, String kind) {
    try (DesmojSimulator simulator = Hosts.load(host, Shuffled.class, kind);
        Worker first = simulator.open();
        Worker second = simulator.open()) {
      assertThat(digest(first)).isEqualTo(digest(second)).isEqualTo(digest(first));
      assertThat(simulator.warnings()).isEmpty();
    }
  }

  private static double digest(Worker worker) {
    worker.start(stream(1));
    advance(worker, 5);
    return read(worker, "digest").getAsDouble();
  }
}
