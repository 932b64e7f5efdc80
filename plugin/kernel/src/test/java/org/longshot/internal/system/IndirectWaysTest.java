package org.longshot.internal.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.longshot.internal.system.Systems.DOWN;
import static org.longshot.internal.system.Systems.assertAgrees;
import static org.longshot.internal.system.Systems.disks;
import static org.longshot.internal.system.Systems.mean;
import static org.longshot.internal.system.Systems.run;
import static org.longshot.internal.system.Systems.when;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.longshot.internal.auto.AutoEstimator;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Weibull;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.restart.RestartEstimator;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Estimator;

/** Events that come about through components which they do not name. */
class IndirectWaysTest {
  private static final Estimator RESTART = new RestartEstimator(RestartOptions.DEFAULT);
  private static final Estimator AUTO = new AutoEstimator(RestartOptions.DEFAULT);

  static Stream<Structure> structures() {
    Structure.Link link = new Structure.Link("s", "t", "b");
    return Stream.of(
        new Structure.CutSets(List.of(List.of("a", "b"))),
        new Structure.KOutOfN(1, List.of("a", "b")),
        new Structure.KOutOfN(1, List.of("a", "b", "power")),
        new Structure.Consecutive("a", 4, List.of(), true),
        new Structure.Graph("s", "t", Collections.nCopies(3, link)));
  }

  /** With 200 components to a type, a vote is too large for a table. */
  @ParameterizedTest
  @MethodSource("structures")
  void aSharedSupplierCountsOnce(Structure structure) {
    for (int count : new int[] {5, 200}) {
      SystemModel system =
          SystemModel.of(
                  part("power", 3, 2, 1),
                  part("a", count, 1e12, 1).withDependence(null, "power"),
                  part("b", count, 1e12, 1).withDependence(null, "power"))
              .withDown(structure);
      SystemSimulator simulator = new SystemSimulator(system);
      assertThat(simulator.details()).containsEntry("smallest_cut_set", 3L);
      try (Simulation simulation = simulator.open()) {
        DoubleSupplier error =
            simulation.observe(when("cut_sets != power or down != (power == 3)"));
        simulation.start(RandomStream.of(1, "test", count));
        for (int i = 0; i < 200; i++) {
          simulation.advance(Double.POSITIVE_INFINITY);
          assertThat(error.getAsDouble()).isZero();
        }
      }
    }
  }

  @Test
  @Tag("slow")
  void restartFindsTheSupplierOfAllLinks() {
    SystemModel system =
        SystemModel.of(
                part("link", 1, 100, 1).withDependence(null, "power"), part("power", 4, 300, 1))
            .withDown(
                new Structure.Graph(
                    "s", "t", Collections.nCopies(6, new Structure.Link("s", "t", "link"))));
    assertAgrees(
        run(system, new Measure.SteadyState(DOWN), RESTART, 0.1, 1),
        Math.pow(301, -4) + Math.pow(101, -6));
  }

  /** Four columns of three nodes, each joined to the whole next column by links that last. */
  private static SystemModel columns(double life) {
    List<ComponentType> types = new ArrayList<>();
    List<Structure.Link> links = new ArrayList<>();
    List<String> previous = List.of("s");
    for (int column = 0; column <= 4; column++) {
      List<String> nodes =
          column == 4 ? List.of("t") : List.of("a" + column, "b" + column, "c" + column);
      for (String to : nodes) {
        types.add(part(to, 1, column == 4 ? 1e30 : life, 1));
        for (String from : previous) {
          String[] ends = column == 0 ? new String[] {to} : new String[] {from, to};
          types.add(part(from + to, 1, 1e30, 1).withDependence(null, ends));
          links.add(new Structure.Link(from, to, from + to));
        }
      }
      previous = nodes;
    }
    return SystemModel.of(types.toArray(ComponentType[]::new))
        .withDown(new Structure.Graph("s", "t", links));
  }

  /** The terminal t is a cut set of one, which only the weighted function sees past. */
  @Test
  void aCutMayTakeNodesInsteadOfLinks() {
    SystemSimulator simulator = new SystemSimulator(columns(2));
    simulator.check(new Measure.SteadyState(DOWN));
    assertThat(simulator.warnings()).isEmpty();
    try (Simulation simulation = simulator.open()) {
      DoubleSupplier most =
          simulation.observe(
              when("max(max(a0 + b0 + c0, a1 + b1 + c1), max(a2 + b2 + c2, a3 + b3 + c3))"));
      DoubleSupplier importance = simulation.observe(when("weighted_cut_sets"));
      DoubleSupplier down = simulation.observe(DOWN);
      simulation.start(RandomStream.of(1, "test", 0));
      for (int i = 0; i < 1000; i++) {
        simulation.advance(Double.POSITIVE_INFINITY);
        assertThat(importance.getAsDouble())
            .isCloseTo(most.getAsDouble() * Math.log(2), within(0.05));
        assertThat(down.getAsDouble()).isEqualTo(most.getAsDouble() == 3 ? 1 : 0);
      }
    }
  }

  @Test
  @Tag("slow")
  void restartFindsEveryColumnOfNodes() {
    assertAgrees(
        run(columns(300), new Measure.SteadyState(DOWN), RESTART, 0.1, 1), 4 * Math.pow(301, -3));
  }

  @Test
  void moreSharedSuppliersThanCanBeCombinedBringAWarning() {
    for (int count : new int[] {4, 5}) {
      List<ComponentType> types = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        types.add(part("feed" + i, 1, 100, 1));
      }
      String[] feeds = types.stream().map(ComponentType::name).toArray(String[]::new);
      types.add(part("a", 1, 100, 1).withDependence(null, feeds));
      types.add(part("b", 1, 100, 1).withDependence(null, feeds));
      SystemSimulator simulator =
          new SystemSimulator(
              SystemModel.of(types.toArray(ComponentType[]::new))
                  .withDown(new Structure.CutSets(List.of(List.of("a", "b")))));
      simulator.check(new Measure.SteadyState(DOWN));
      assertThat(simulator.warnings()).hasSize(count - 4);
    }
  }

  static Stream<Estimator> methods() {
    return Stream.of(RESTART, new FailureBiasing());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void disksThatOverheatWithoutTheirFansAreFound(Estimator method) {
    SystemModel system =
        SystemModel.of(
            part("fan", 3, 300, 1), part("disk", 4, 1000, 1).withDependence(mean(0.5), "fan"));
    Measure measure = new Measure.SteadyState(when("disk >= 4"));
    assertAgrees(run(system, measure, method, 0.1, 1), new Chain(system, 7).exact(measure));
  }

  @Test
  void slowRepairsThatOccupyAWholeCrewAreFound() {
    SystemModel system =
        SystemModel.of(part("a", 5, 1e5, 1), part("b", 4, 1e7, 1000))
            .withRepairers(3, RepairOrder.RANDOM);
    Measure measure = new Measure.SteadyState(when("a >= 5"));
    assertAgrees(
        run(system, measure, new FailureBiasing(), 0.1, 1), new Chain(system, 9).exact(measure));
  }

  @Test
  @Tag("slow")
  void aSlowModeThatOccupiesAWholeCrewIsFound() {
    ComponentType disk =
        part("disk", 6, 1e5, 1)
            .withModes(FailureMode.of(0.99, mean(1)), FailureMode.of(0.01, mean(300)));
    SystemModel system = SystemModel.of(disk).withRepairers(2, RepairOrder.FIRST_COME);
    Measure measure = new Measure.SteadyState(when("disk >= 5"));
    assertAgrees(run(system, measure, AUTO, 0.1, 1), new Chain(system, 6).exact(measure));
  }

  @Test
  void aRareCauseThatAlwaysSpreadsIsABlindSpotOfSplitting() {
    ComponentType flood = part("flood", 1, 1e9, 1).withPropagation("a", 1).withPropagation("b", 1);
    SystemModel system = SystemModel.of(part("a", 1, 1e5, 1), part("b", 1, 1e5, 1), flood);
    assertThat(new SystemSimulator(system).blindSpots(new Measure.SteadyState(when("a + b >= 2"))))
        .anyMatch(warning -> warning.contains("the propagated failures of component flood"));
  }

  /** The frame lives until its own life ends or a fan takes it along, and then rests for 1. */
  @Test
  void propagatedFailuresKeepALongLivedComponentYoung() {
    Law life = Weibull.ofMean(3, 1e6);
    SystemModel system =
        SystemModel.of(
            part("fan", 2, 100, 1).withPropagation("frame", 1e-4),
            ComponentType.of("frame", 1, life, mean(1)));
    double meanLife = 0;
    for (double age = 50; age < 5e6; age += 100) {
      meanLife += 100 * Math.exp(life.logSurvival(age) - 2e-4 / 101 * age);
    }
    assertAgrees(
        run(system, new Measure.SteadyState(when("frame >= 1")), new FailureBiasing(), 0.04, 1),
        1 / (meanLife + 1));
  }

  @Test
  void livesThatDormancyCutsShortBringAWarning() {
    assertThat(warningsWithDormantLife(1e6)).singleElement().asString().contains("frame early");
    assertThat(warningsWithDormantLife(1e10)).isEmpty();
  }

  @Test
  void autoTriesFailureBiasingOnReliableComponentsAmongUnreliableOnes() {
    SystemSimulator simulator =
        new SystemSimulator(SystemModel.of(part("lamp", 30, 10, 1), part("a", 3, 1e5, 1)));
    assertThat(simulator.specialists(new Measure.SteadyState(when("a >= 3")))).hasSize(1);
    assertThat(simulator.specialists(new Measure.SteadyState(when("lamp >= 20")))).isEmpty();
  }

  /** A trial of plain simulation sees next to no failure here, and must end all the same. */
  @Test
  void autoAnswersForAMissionFarShorterThanAnyLife() {
    SystemModel system = disks(4, mean(1e9), mean(1), 1);
    Measure measure = new Measure.Within(when("disk >= 3"), 10);
    assertAgrees(run(system, measure, AUTO, 0.1, 1), new Chain(system, 4).exact(measure));
  }

  private static List<String> warningsWithDormantLife(double life) {
    ComponentType frame =
        ComponentType.of("frame", 1, Weibull.ofMean(3, 1e9), mean(1))
            .withDependence(mean(life), "fan");
    SystemSimulator simulator = new SystemSimulator(SystemModel.of(part("fan", 1, 100, 1), frame));
    simulator.check(new Measure.SteadyState(when("frame >= 1")));
    return simulator.warnings();
  }

  private static ComponentType part(String name, int count, double life, double repair) {
    return ComponentType.of(name, count, mean(life), mean(repair));
  }
}
