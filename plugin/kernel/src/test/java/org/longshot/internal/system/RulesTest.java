package org.longshot.internal.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.longshot.internal.system.Systems.mean;
import static org.longshot.internal.system.Systems.when;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.longshot.internal.law.Deterministic;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Lognormal;
import org.longshot.internal.law.Weibull;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Simulation;

/** The rules of the simulator, on paths that can be followed by hand. */
class RulesTest {
  @Test
  void aDormantComponentDoesNotAge() {
    SystemModel system =
        SystemModel.of(part("power", 4, 3), part("unit", 6, 1).withDependence(null, "power"));
    assertThat(path(system, "10 * power + unit", 10))
        .containsExactly("4.0: 10.0", "7.0: 0.0", "9.0: 1.0", "10.0: 0.0");
  }

  @Test
  void aColdSpareBeginsItsLifeWhenItTakesOver() {
    SystemModel system =
        SystemModel.of(ComponentType.of("pump", 3, fixed(5), null).withSpares(1, null));
    assertThat(path(system, "pump", 99)).containsExactly("5.0: 1.0", "10.0: 2.0", "15.0: 3.0");
  }

  @Test
  void aSpareWithTheLawOfARunningComponentKeepsItsAge() {
    SystemModel system =
        SystemModel.of(
            part("shock", 2, 99).withPropagation("pump", 1),
            ComponentType.of("pump", 2, fixed(5), null).withSpares(1, fixed(5)));
    assertThat(path(system, "pump", 9)).containsExactly("2.0: 1.0", "5.0: 2.0");
  }

  @Test
  void aFreeRepairerChoosesAfterAllFailuresOfTheInstant() {
    SystemModel system =
        SystemModel.of(part("a", 1, 2), part("b", 3, 1), part("c", 3, 1).withPriority(1))
            .withRepairers(1, RepairOrder.PRIORITY);
    assertThat(path(system, "100 * a + 10 * b + c", 4))
        .containsExactly("1.0: 100.0", "3.0: 11.0", "4.0: 110.0");
  }

  @Test
  void aRepairEndsBeforeAFailureAtTheSameTimeSpreads() {
    SystemModel system =
        SystemModel.of(part("shock", 3, 9).withPropagation("unit", 1), part("unit", 1, 2));
    assertThat(path(system, "unit", 5)).containsExactly("1.0: 1.0", "3.0: 1.0", "5.0: 0.0");
  }

  @Test
  void timesThatDifferOnlyByRoundingAreOneInstant() {
    SystemModel system = SystemModel.of(part("a", 0.1, 0.2), part("b", 0.3, 9));
    assertThat(path(system, "a + b", 0.3)).containsExactly("0.1: 1.0", "0.3: 1.0");
  }

  @Test
  void aRunDependsOnItsStreamAloneWhateverWasSavedAndResumedBefore() {
    SystemSimulator simulator = new SystemSimulator(busyNetwork());
    try (Simulation used = simulator.open();
        Simulation unused = simulator.open()) {
      used.startTypical(stream(1));
      steps(used, 50);
      Simulation.State state = used.capture();
      used.save();
      steps(used, 50);
      used.resume(state);
      steps(used, 50);
      used.start(stream(2));
      unused.start(stream(2));
      assertThat(steps(used, 500)).isEqualTo(steps(unused, 500));
    }
  }

  @Test
  void nestedRestoresBringBackEveryWordAndEveryReading() {
    try (SystemSimulation simulation =
        (SystemSimulation) new SystemSimulator(busyNetwork()).open()) {
      RandomStream choices = stream(3);
      simulation.start(stream(4));
      DoubleSupplier reading = simulation.observe(when("weighted_cut_sets + 1000 * down"));
      List<long[]> words = new ArrayList<>();
      List<Double> readings = new ArrayList<>();
      for (int i = 0; i < 3000; i++) {
        int top = words.size() - 1;
        int choice = choices.nextInt(top < 0 ? 2 : 4);
        if (choice == 0) {
          steps(simulation, 3);
          simulation.redraw();
        } else if (choice == 1) {
          simulation.save();
          words.add(simulation.engine.memory.copy());
          readings.add(reading.getAsDouble());
        } else if (choice == 2) {
          simulation.restore();
          assertThat(simulation.engine.memory.copy()).isEqualTo(words.get(top));
          assertThat(reading.getAsDouble()).isEqualTo(readings.get(top));
        } else {
          simulation.discard();
          words.remove(top);
          readings.remove(top);
        }
      }
    }
  }

  private static SystemModel busyNetwork() {
    return Systems.graph(
            Systems.EIGHT_LINKS,
            ComponentType.of("a", 3, Weibull.ofMean(0.7, 30), Lognormal.ofMean(1, 1))
                .withSpares(2, Weibull.ofMean(2, 90)),
            ComponentType.of("b", 1, mean(15), mean(1)).withPropagation("a", 0.3))
        .withRepairers(2, RepairOrder.RANDOM);
  }

  private static List<String> steps(Simulation simulation, int count) {
    DoubleSupplier value = simulation.observe(when("weighted_cut_sets + 1000 * failed"));
    List<String> path = new ArrayList<>();
    while (path.size() < count && simulation.advance(Double.POSITIVE_INFINITY)) {
      path.add(simulation.time() + ": " + value.getAsDouble());
    }
    return path;
  }

  private static List<String> path(SystemModel system, String quantity, double horizon) {
    try (Simulation simulation = new SystemSimulator(system).open()) {
      DoubleSupplier value = simulation.observe(when(quantity));
      simulation.start(stream(0));
      List<String> path = new ArrayList<>();
      while (simulation.advance(horizon)) {
        path.add(simulation.time() + ": " + value.getAsDouble());
      }
      return path;
    }
  }

  private static RandomStream stream(int number) {
    return RandomStream.of(1, "test", number);
  }

  private static ComponentType part(String name, double life, double repair) {
    return ComponentType.of(name, 1, fixed(life), fixed(repair));
  }

  private static Law fixed(double time) {
    return new Deterministic(time);
  }
}
