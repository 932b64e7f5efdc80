package org.longshot.desmoj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.longshot.desmoj.Studies.advance;
import static org.longshot.desmoj.Studies.read;
import static org.longshot.desmoj.Studies.stream;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source32.KISSRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.longshot.ModelException;
import org.longshot.desmoj.internal.DesmojSimulator;
import org.longshot.desmoj.internal.Host;
import org.longshot.desmoj.internal.ModelOptions;
import org.longshot.desmoj.internal.ModelSpec;
import org.longshot.desmoj.internal.Worker;
import org.longshot.desmoj.models.Dice;
import org.longshot.desmoj.models.Gambler;

class GeneratorsTest {
  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void everyGeneratorDiffersBetweenRetrialsAndRepeatsWithTheSeed(Host host) {
    List<Path> classpath =
        List.of(Gambler.class, Well19937c.class, KISSRandom.class, UniformRandomProvider.class)
            .stream()
            .map(Hosts::codeOf)
            .toList();
    ModelSpec spec =
        new ModelSpec(Gambler.class.getName(), classpath, null, null, ModelOptions.DEFAULT);
    try (DesmojSimulator simulator = DesmojSimulator.of(host, spec);
        Worker worker = simulator.open();
        Worker other = simulator.open()) {
      worker.start(stream(1));
      List<Double> first = tick(worker);
      worker.save();
      List<Double> retrial = tick(worker);
      worker.restore();
      List<Double> another = tick(worker);
      assertThat(first).hasSize(21);
      for (int i = 0; i < first.size(); i++) {
        assertThat(retrial.get(i)).as("generator %d", i).isNotEqualTo(another.get(i));
      }
      other.start(stream(1));
      assertThat(tick(other)).isEqualTo(first);
      assertThat(simulator.warnings()).isEmpty();
    }
  }

  /** Each count is more than 4.5 deviations from its mean about once in 150,000. */
  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void aSubclassKeepsItsLawAndGetsOtherNumbersInEachRetrial(Host host) {
    int retrials = 4000;
    List<Path> classpath = List.of(Hosts.TEST_CLASSES, Hosts.codeOf(Well19937c.class));
    ModelSpec spec =
        new ModelSpec(Dice.class.getName(), classpath, null, null, ModelOptions.DEFAULT);
    double[] hits = new double[Dice.Kind.values().length];
    try (DesmojSimulator simulator = DesmojSimulator.of(host, spec);
        Worker worker = simulator.open()) {
      List<DoubleSupplier> counts =
          IntStream.range(0, hits.length).mapToObj(i -> read(worker, "hits[" + i + "]")).toList();
      worker.start(stream(1));
      worker.save();
      for (int retrial = 0; retrial < retrials; retrial++) {
        advance(worker, 1);
        Arrays.setAll(hits, i -> hits[i] + counts.get(i).getAsDouble());
        worker.restore();
      }
    }
    for (Dice.Kind kind : Dice.Kind.values()) {
      double mean = retrials * kind.probability;
      assertThat(hits[kind.ordinal()])
          .as("%s", kind)
          .isCloseTo(mean, within(4.5 * Math.sqrt(mean * (1 - kind.probability))));
    }
  }

  @Test
  void aGeneratorWhoseBitsCannotBeTakenOverIsRefused() {
    try (DesmojSimulator simulator = Hosts.load(Hosts.BEST, Dice.SelfMade.class)) {
      assertThatThrownBy(() -> simulator.check(Studies.steadyState("ticks >= 1")))
          .isInstanceOf(ModelException.class)
          .hasMessageContaining("nextDouble makes up its random numbers");
    }
  }

  private static List<Double> tick(Worker worker) {
    advance(worker, 1);
    return IntStream.range(0, (int) read(worker, "kinds").getAsDouble())
        .mapToObj(i -> read(worker, "drawn[" + i + "]").getAsDouble())
        .toList();
  }
}
