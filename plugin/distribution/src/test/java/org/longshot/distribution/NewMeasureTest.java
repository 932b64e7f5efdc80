package org.longshot.distribution;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.InvalidStudyException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyRunner;
import org.longshot.study.internal.reader.LoadedStudy;
import org.longshot.study.internal.reader.StudySource;
import org.longshot.validation.Gates;

/**
 * A measure is one class: the methods and simulators estimate one that they have never heard of.
 * Each model is a birth-death chain whose deaths have the rate 1.
 */
@Tag("ci")
class NewMeasureTest {
  /** The long-run share of the arrivals that make the event begin. */
  private record EntriesPerArrival(Expression event) implements Measure {
    @Override
    public String kind() {
      return "entries-per-arrival";
    }

    @Override
    public String subject(DoubleFunction<String> number) {
      return "The share of arrivals that bring about " + event;
    }

    @Override
    public Measure withEvent(Expression other) {
      return new EntriesPerArrival(other);
    }

    @Override
    public double span(double time, double observations) {
      return observations;
    }

    @Override
    public String series() {
      return Simulation.ARRIVALS;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "crude, 4",
    "restart, 15",
    "importance-sampling, 15",
    "auto, 15",
    "weight-windows, 15"
  })
  void onANetwork(String method, int level) {
    check(
        "model: {network: {q: {arrivals: {exponential: {rate: 0.4}},"
            + " service: {exponential: {rate: 1}}, capacity: 20}}}\n"
            + "measure: {kind: at-arrivals, event: q >= %d}".formatted(level),
        method,
        exact(level, 20, count -> 0.4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lre", "restart-lre"})
  void aMethodForTailsRefusesIt(String method) {
    assertThatExceptionOfType(InvalidStudyException.class)
        .isThrownBy(() -> onANetwork(method, 4))
        .withMessageContaining("entries-per-arrival");
  }

  @ParameterizedTest
  @CsvSource({"crude, 2", "restart, 6", "importance-sampling, 6", "auto, 6", "weight-windows, 6"})
  void onARepairableSystem(String method, int level) {
    check(
        "model: {system: {repairers: 1, components: {q: {count: 8,"
            + " lifetime: {exponential: {rate: 0.01}}, repair: {exponential: {rate: 1}}}}}}\n"
            + "measure: {kind: at-arrivals, event: q >= %d}".formatted(level),
        method,
        exact(level, 8, count -> 0.01 * (8 - count)));
  }

  @ParameterizedTest
  @CsvSource({"crude, 4", "restart, 9", "importance-sampling, 9"})
  void onADesmojModel(String method, int level) {
    check(
        "model: {desmoj: {class: org.longshot.examples.PacketBuffer, arguments: [0.4, 1, 20],"
            + " classpath: [../examples/target/classes]}}\n"
            + "measure: {kind: at-arrivals, event: packets >= %d, arrivals: Arrival}"
                .formatted(level),
        method,
        exact(level, 20, count -> 0.4));
  }

  private static void check(String text, String method, double exact) {
    StudySource source = new StudySource("study", text, Path.of("."), List.of("method=" + method));
    try (LoadedStudy file = LoadedStudy.read(source, null)) {
      Measure measure = new EntriesPerArrival(file.measure().event());
      Study study = new Study(file.simulator(), measure, file.estimator(), Stopping.DEFAULT, 1, 1);
      Gates.assertAgrees(exact, 0.1, new StudyRunner(study).run());
    }
  }

  /** The share of the arrivals that find the count just below the level. */
  private static double exact(int level, int room, IntToDoubleFunction arrivalRate) {
    double flow = 1;
    double entries = 0;
    double arrivals = 0;
    for (int count = 0; count <= room; count++) {
      flow *= arrivalRate.applyAsDouble(count);
      entries += count == level - 1 ? flow : 0;
      arrivals += flow;
    }
    return entries / arrivals;
  }
}
