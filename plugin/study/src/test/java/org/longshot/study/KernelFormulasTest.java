package org.longshot.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.InvalidStudyException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.study.internal.reader.LoadedStudy;
import org.longshot.study.internal.reader.StudySource;

/** Units, aggregates and times left on networks and systems. */
class KernelFormulasTest {
  private static final String NETWORK =
      """
      network:
          a: {arrivals: {exponential: {rate: 1}}, service: {deterministic: {value: 0.5}}, next: b}
          b: {service: {exponential: {rate: 3}}, next: c, capacity: 30}
          c: {service: {exponential: {rate: 3}}}""";
  private static final String SYSTEM =
      """
      system:
          components:
            fan: {count: 3, lifetime: {exponential: {mean: 900}}, repair: {exponential: {mean: 1}}}
            disk: {count: 4, lifetime: {exponential: {mean: 800}}, repair: {exponential: {mean: 2}}}""";

  private static LoadedStudy read(String model, String measure, String... overrides) {
    String text = "model:\n  " + model + "\nmeasure: {" + measure + "}\n";
    return LoadedStudy.read(new StudySource("study", text, Path.of("."), List.of(overrides)), null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "sum(nodes[*]) >= 9; a + b + c >= 9",
        "max(nodes[*]) >= 9; max(a, b, c) >= 9",
        "min(2 * nodes[*] - a) >= 9; min(2 * a - a, 2 * b - a, 2 * c - a) >= 9",
        "count(nodes[*] > 4) >= 2; (a > 4) + (b > 4) + (c > 4) >= 2",
        "count(nodes[*]) == 3; (a != 0) + (b != 0) + (c != 0) == 3",
        "max(components[*]) >= 3; max(fan, disk) >= 3"
      })
  void anAggregateIsWrittenOutOverTheParts(String event, String meant) {
    String model = event.contains("nodes") ? NETWORK : SYSTEM;
    try (LoadedStudy study = read(model, "kind: steady-state, event: '" + event + "'")) {
      assertThat(study.measure().event()).isEqualTo(Expression.parse(meant));
    }
  }

  @Test
  void aRatioMaySumTheCountersOfAllNodes() {
    try (LoadedStudy study =
        read(NETWORK, "kind: ratio, count: 'sum(nodes[*].lost)', per: a.arrived")) {
      assertThat(study.measure().counters()).contains(Expression.parse("a.lost + b.lost + c.lost"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {NETWORK, SYSTEM})
  void aTimeMayHaveAUnitOnceTheModelHasOne(String model) {
    String event = model.equals(NETWORK) ? "a >= 9" : "fan >= 3";
    try (LoadedStudy study =
        read(model, "kind: within, time: 2d, event: " + event, "model.time-unit=hours")) {
      assertThat(study.measure().horizon()).isEqualTo(48);
      assertThat(study.simulator().details()).containsEntry("time_unit", "hours");
    }
  }

  /** A series takes the network off its fast path. */
  @ParameterizedTest
  @ValueSource(strings = {"a", "a.wait"})
  void theTimeLeftOfADeterministicServiceIsTheTimeUpToItsEnd(String watched) {
    try (LoadedStudy study =
            read(
                NETWORK,
                "kind: steady-state, event: a >= 9",
                "method={kind: restart, importance: a + 2 * left(a.service)}");
        Simulation simulation = study.simulator().open()) {
      simulation.observe(Expression.parse(watched));
      DoubleSupplier count = simulation.observe(Expression.parse("a"));
      DoubleSupplier left = simulation.observe(Expression.parse("left(a.service)"));
      simulation.start(RandomStream.of(1, "test", 0));
      int ends = 0;
      for (int step = 0; step < 200; step++) {
        double before = count.getAsDouble();
        double due = simulation.time() + left.getAsDouble();
        assertThat(left.getAsDouble() > 0).isEqualTo(before > 0);
        simulation.advance(Double.POSITIVE_INFINITY);
        if (count.getAsDouble() < before) {
          ends++;
          assertThat(simulation.time()).isCloseTo(due, within(1e-6));
        }
      }
      assertThat(ends).isGreaterThan(20);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "measure.event=sum(queues[*]) > 9; no collection called queues",
        "measure.event=sum(nodes[*].size) > 9; a.size",
        "measure.event=left(a.service) > 9; Only an importance function",
        "method={kind: restart, importance: left(b.service)}; deterministic",
        "model.time-unit=ages; hours"
      })
  void whatHasNoMeaningIsRefused(String override, String cause) {
    assertThatThrownBy(() -> read(NETWORK, "kind: steady-state, event: a >= 9", override))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining(cause);
  }
}
