package org.longshot.internal.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.longshot.internal.system.Systems.DOWN;
import static org.longshot.internal.system.Systems.agrees;
import static org.longshot.internal.system.Systems.assertAgrees;
import static org.longshot.internal.system.Systems.mean;
import static org.longshot.internal.system.Systems.run;
import static org.longshot.internal.system.Systems.when;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.longshot.Result;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.restart.CrudeEstimator;
import org.longshot.internal.restart.RestartEstimator;
import org.longshot.internal.restart.RestartOptions;

/** Every feature and every measure against its exact chain. See {@link Systems#agrees}. */
class ExactChainsTest {
  private static final int ROOM = 7;
  private static final Measure UNAVAILABILITY = new Measure.SteadyState(DOWN);

  /** Systems whose lives are about {@code life} times their repairs. */
  private static Map<String, SystemModel> systems(double life) {
    ComponentType a = ComponentType.of("a", 3, mean(life), mean(1));
    ComponentType b = ComponentType.of("b", 2, mean(2 * life), mean(4));
    ComponentType c = ComponentType.of("c", 1, mean(5 * life), mean(0.5));
    Structure either = new Structure.Condition(when("a >= 3 or a >= 1 and b >= 2"));
    Map<String, SystemModel> all = new LinkedHashMap<>();
    for (RepairOrder order : RepairOrder.values()) {
      all.put(
          "repair order " + order,
          SystemModel.of(a.withPriority(1), b).withRepairers(1, order).withDown(either));
    }
    all.put("cold spares", SystemModel.of(a.withSpares(1, null), b).withDown(either));
    all.put("warm spares", SystemModel.of(a.withSpares(2, mean(3 * life)), b).withDown(either));
    all.put(
        "modes",
        SystemModel.of(
                a.withModes(
                    FailureMode.of(0.9, mean(0.2)),
                    FailureMode.of(0.1, mean(6)).withPropagation("a", 0.3)),
                b)
            .withRepairers(2, RepairOrder.RANDOM)
            .withDown(either));
    all.put(
        "propagation",
        SystemModel.of(a.withPropagation("b", 0.02), b.withPropagation("a", 0.5))
            .withRepairers(1, RepairOrder.FIRST_COME)
            .withDown(either));
    all.put(
        "dependence",
        SystemModel.of(a.withDependence(mean(life / 9), "c"), b, c.withDependence(null, "b"))
            .withDown(new Structure.Condition(when("a >= 2 and b + c >= 1"))));
    all.put(
        "k-out-of-n with a supplier",
        SystemModel.of(a.withDependence(null, "b"), b, c)
            .withDown(new Structure.KOutOfN(1, List.of("a", "c"))));
    all.put(
        "cut sets",
        SystemModel.of(a.withNeeds(2), b, c)
            .withDown(new Structure.CutSets(List.of(List.of("a", "c"), List.of("b", "c")))));
    all.put("a stressed line", Systems.line(6, 3, mean(life), mean(1), 2.0, 5.0));
    all.put(
        "a stressed ring",
        Systems.line(5, 4, mean(life), mean(1))
            .withDown(new Structure.Consecutive("pump", 4, List.of(3.0, 2.0), true)));
    all.put(
        "a bridge of groups",
        Systems.graph(
            new int[][] {{0, 2}, {0, 3}, {2, 3}, {2, 1}, {3, 1}}, c, b, a.withNeeds(2), b, c));
    return all;
  }

  static Stream<Arguments> unreliable() {
    return cases(6);
  }

  static Stream<Arguments> reliable() {
    return cases(1e5);
  }

  private static Stream<Arguments> cases(double life) {
    return systems(life).entrySet().stream().map(e -> arguments(named(e.getKey(), e.getValue())));
  }

  @ParameterizedTest
  @MethodSource("unreliable")
  void plainSimulationFindsTheUnavailability(SystemModel system) {
    assertAgrees(
        run(system, UNAVAILABILITY, new CrudeEstimator(), 0.03, 1),
        new Chain(system, 12).exact(UNAVAILABILITY));
  }

  @ParameterizedTest
  @MethodSource("reliable")
  @Tag("slow")
  void failureBiasingFindsTheUnavailability(SystemModel system) {
    assertAgrees(
        run(system, UNAVAILABILITY, new FailureBiasing(), 0.1, 2),
        new Chain(system, ROOM).exact(UNAVAILABILITY));
  }

  static Stream<Measure> measures() {
    return Stream.of(
        UNAVAILABILITY,
        new Measure.MeanTimeBetween(DOWN),
        new Measure.AtArrivals(DOWN),
        new Measure.Within(DOWN, 3),
        new Measure.Within(DOWN, 3000),
        new Measure.At(DOWN, 2),
        new Measure.At(DOWN, 500),
        new Measure.Before(DOWN, when("b >= 1 and a == 0")),
        new Measure.PerCycle(DOWN, when("failed == 0")));
  }

  /** Here real failures often cut forced paths short, and cycles fill a third of the time. */
  @ParameterizedTest
  @MethodSource("measures")
  void failureBiasingFindsEveryMeasure(Measure measure) {
    SystemModel system = systems(30).get("repair order PRIORITY");
    assertAgrees(
        run(system, measure, new FailureBiasing(), 0.1, 3), new Chain(system, ROOM).exact(measure));
  }

  @ParameterizedTest
  @MethodSource("measures")
  @Tag("slow")
  void restartFindsEveryMeasure(Measure measure) {
    SystemModel system = systems(60).get("warm spares");
    assertAgrees(
        run(system, measure, new RestartEstimator(RestartOptions.DEFAULT), 0.1, 4),
        new Chain(system, ROOM).exact(measure));
  }

  @Test
  void restartFindsTheUnavailability() {
    SystemModel system = systems(60).get("a stressed line");
    assertAgrees(
        run(system, UNAVAILABILITY, new RestartEstimator(RestartOptions.DEFAULT), 0.1, 4),
        new Chain(system, ROOM).exact(UNAVAILABILITY));
  }

  @Test
  void theComparisonTellsOneOrderOfRepairFromAnother() {
    Map<String, SystemModel> all = systems(6);
    Result priority =
        run(all.get("repair order PRIORITY"), UNAVAILABILITY, new CrudeEstimator(), 0.02, 5);
    Chain firstCome = new Chain(all.get("repair order FIRST_COME"), ROOM);
    assertThat(agrees(priority, firstCome.exact(UNAVAILABILITY))).isFalse();
  }

  @Test
  void theComparisonCatchesAWeightThatIsOffByAnEighth() {
    SystemModel system = systems(1e5).get("cold spares");
    Result result = run(system, UNAVAILABILITY, new FailureBiasing(), 0.03, 6);
    assertThat(agrees(result, 1.125 * new Chain(system, ROOM).exact(UNAVAILABILITY))).isFalse();
  }
}
