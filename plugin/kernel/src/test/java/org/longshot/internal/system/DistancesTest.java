package org.longshot.internal.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.longshot.internal.system.Systems.DOWN;
import static org.longshot.internal.system.Systems.mean;
import static org.longshot.internal.system.Systems.when;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Simulation;

class DistancesTest {
  /** Three types of 4 fit a table; three of 40 do not. Both have about six failed. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "a + b + c >= 7",
        "2 * a + b - c > 5",
        "not (a + b + c <= 6)",
        "not (a + b + c < 6 or a > 2)",
        "0.1 * a + 0.2 * b + 0.3 * c >= 1.2",
        "a + b + c == 6",
        "failed != 6",
        "7 <= failed + a",
        "a * b * c >= 8",
        "min(a, b) + c >= 4",
        "a >= 3 and b >= 2 or c >= 3 and a + c >= 5"
      })
  void theSystemIsDownExactlyWhenItsConditionHolds(String condition) {
    for (int count : new int[] {4, 40}) {
      SystemModel system =
          SystemModel.of(part("a", count), part("b", count), part("c", count))
              .withDown(new Structure.Condition(when(condition)));
      try (Simulation simulation = new SystemSimulator(system).open()) {
        DoubleSupplier down = simulation.observe(DOWN);
        DoubleSupplier holds = simulation.observe(when(condition));
        simulation.start(RandomStream.of(1, "test", count));
        int held = 0;
        for (int i = 0; i < 2000; i++) {
          simulation.advance(Double.POSITIVE_INFINITY);
          assertThat(down.getAsDouble()).isEqualTo(holds.getAsDouble());
          held += (int) holds.getAsDouble();
        }
        assertThat(held).isBetween(1, 1999);
      }
    }
  }

  @Test
  void theCutSetFunctionOfTheComputingSystemIsTheMostFailuresInOneGroup() {
    SystemSimulator simulator = new SystemSimulator(Systems.computing(3));
    assertThat(simulator.details()).containsEntry("smallest_cut_set", 3L);
    try (Simulation simulation = simulator.open()) {
      DoubleSupplier importance = simulation.observe(when("cut_sets"));
      List<DoubleSupplier> groups =
          simulation.quantities().stream().map(name -> simulation.observe(when(name))).toList();
      simulation.start(RandomStream.of(1, "test", 0));
      for (int i = 0; i < 20_000; i++) {
        simulation.advance(Double.POSITIVE_INFINITY);
        double most = groups.stream().mapToDouble(DoubleSupplier::getAsDouble).max().orElseThrow();
        assertThat(importance.getAsDouble()).isEqualTo(Math.min(3, most));
      }
    }
  }

  @Test
  void theWeightedFunctionIsSuggestedOnlyForUnlikeComponents() {
    SystemSimulator simulator =
        new SystemSimulator(
            SystemModel.of(part("a", 4), ComponentType.of("b", 2, mean(1e6), mean(1)))
                .withDown(new Structure.Condition(when("a >= 4 or b >= 1"))));
    assertThat(simulator.suggestedImportance(new Measure.SteadyState(when("a >= 3"))))
        .contains(new Expression.Name("cut_sets of a >= 3"));
    assertThat(simulator.suggestedImportance(new Measure.SteadyState(DOWN)))
        .contains(new Expression.Name("weighted_cut_sets"));
  }

  /** Counting failures, the single b hides every step towards the far likelier cut set. */
  @Test
  void theWeightedFunctionFollowsTheLikeliestCutSetAndNotTheSmallest() {
    SystemModel system =
        SystemModel.of(
                ComponentType.of("a", 3, mean(30), mean(1)),
                ComponentType.of("b", 1, mean(1e9), mean(1)))
            .withDown(new Structure.Condition(when("a >= 3 or b >= 1")));
    try (Simulation simulation = new SystemSimulator(system).open()) {
      simulation.start(RandomStream.of(1, "test", 0));
      simulation.advance(Double.POSITIVE_INFINITY);
      assertThat(simulation.observe(when("cut_sets")).getAsDouble()).isZero();
      assertThat(simulation.observe(when("weighted_cut_sets")).getAsDouble())
          .isBetween(Math.log(10) - 0.04, Math.log(10) + 0.04);
    }
  }

  private static ComponentType part(String name, int count) {
    return ComponentType.of(name, count, mean(count / 2.0 - 1), mean(1));
  }
}
