package org.longshot.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.law.Deterministic;
import org.longshot.internal.law.Discrete;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Uniform;
import org.longshot.internal.queueing.NetworkModel;
import org.longshot.internal.queueing.NetworkNode;
import org.longshot.internal.queueing.Ties;
import org.longshot.internal.sim.Simulation;

class ClockTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** Every third arrival falls on the end of a service, which must have freed the only place. */
  @ParameterizedTest
  @CsvSource({
    "0.7, 2.1",
    "0.1, 0.3",
    "0.1, 0.30000000000000004",
    "0.3333333333333333, 1",
    "7e-10, 2.1e-9",
    "1234.56789012, 3703.70367036",
    "3.141592653589793, 9.42477796076938"
  })
  void threeGapsTieWithOneServiceHoweverTheyRound(double gap, double service) {
    NetworkNode node =
        NetworkNode.of("q1", new Deterministic(service))
            .withArrivals(new Deterministic(gap))
            .withCapacity(1);
    assertThat(admitted(new NetworkModel(List.of(node), Ties.DEPARTURE_FIRST), 12_000))
        .isEqualTo(4_000);
    assertThat(admitted(new NetworkModel(List.of(node), Ties.ARRIVAL_FIRST), 12_000))
        .isEqualTo(3_000);
  }

  @Test
  void delaysThatDifferInTheTwelfthDigitDoNotTieEvenAfterTheOriginMoves() {
    NetworkNode node =
        NetworkNode.of("q1", new Deterministic(2.10000000001))
            .withArrivals(new Deterministic(0.7))
            .withCapacity(1);
    assertThat(admitted(NetworkModel.of(node), 40_000)).isEqualTo(10_000);
  }

  @Test
  void anInstantAtTheHorizonRuns() {
    Simulation simulation =
        Networks.started(
            NetworkModel.of(
                NetworkNode.of("q1", new Deterministic(9)).withArrivals(new Deterministic(0.1))));
    while (simulation.advance(0.3)) {
      assertThat(simulation.time()).isIn(0.1, 0.2, 0.3);
    }
    assertThat(simulation.events()).isEqualTo(3);
  }

  /** The second queue is freed at the instant at which the first hands on its next customer. */
  @ParameterizedTest
  @CsvSource({"DEPARTURE_FIRST, 0", "ARRIVAL_FIRST, 1"})
  void tiesBetweenNodesSurviveARandomOffset(Ties ties, int emptied) {
    NetworkModel network =
        new NetworkModel(
            List.of(
                NetworkNode.of("q1", new Deterministic(0.7))
                    .withArrivals(new Exponential(1))
                    .withNext("q2", 1),
                NetworkNode.of("q2", new Deterministic(0.7)).withCapacity(1)),
            ties);
    Simulation simulation = Networks.started(network);
    DoubleSupplier first = Networks.observe(simulation, "q1");
    DoubleSupplier second = Networks.observe(simulation, "q2");
    int handovers = 0;
    for (int i = 0; i < 20_000; i++) {
      double waiting = first.getAsDouble();
      double busy = second.getAsDouble();
      simulation.advance(NEVER);
      if (first.getAsDouble() < waiting && busy == 1) {
        handovers++;
        assertThat(second.getAsDouble()).isEqualTo(1.0 - emptied);
      }
    }
    assertThat(handovers).isGreaterThan(1_000);
  }

  @Test
  void aLateClockKeepsShortDelaysInOrder() {
    // The gaps are 1e18 times as long as the services.
    NetworkModel network =
        NetworkModel.of(
            NetworkNode.of("q1", new Exponential(1e9))
                .withArrivals(new Exponential(1e-9))
                .withNext("q2", 1),
            NetworkNode.of("q2", new Deterministic(1e-9)).withNext("q3", 1),
            NetworkNode.of("q3", new Uniform(0, 1e-9)));
    Simulation simulation = Networks.started(network);
    DoubleSupplier place = Networks.observe(simulation, "q1 + 2 * q2 + 3 * q3");
    for (int i = 1; i < 4_000; i++) {
      simulation.advance(NEVER);
      assertThat(place.getAsDouble()).isEqualTo(i % 4);
    }
  }

  @Test
  void eventsAtTimeZeroAreDoneByTheStart() {
    Law mostlyZero = new Discrete(new double[] {0, 1}, new double[] {0.999, 0.001});
    Simulation simulation =
        Networks.started(
            NetworkModel.of(
                NetworkNode.of("q1", new Deterministic(1))
                    .withArrivals(mostlyZero)
                    .withCapacity(2)));
    assertThat(simulation.time()).isZero();
    assertThat(Networks.observe(simulation, "q1").getAsDouble()).isEqualTo(2);
  }

  @Test
  void aNetworkThatHasEmptiedIsExhausted() {
    for (Law service : List.of(new Exponential(1), new Deterministic(1))) {
      Simulation simulation =
          Networks.started(NetworkModel.of(NetworkNode.of("q1", service).withInitial(3)));
      while (simulation.advance(NEVER)) {
        assertThat(simulation.exhausted()).isEqualTo(simulation.events() == 3);
      }
      assertThat(simulation.events()).isEqualTo(3);
      assertThat(simulation.time()).isFinite();
    }
  }

  @Test
  void fixedDelaysWithoutACommonUnitAreReported() {
    assertThat(
            new NetworkSimulator(
                    Networks.tandem(new Deterministic(Math.PI), new Deterministic(Math.E)))
                .warnings())
        .singleElement()
        .asString()
        .contains("no common unit");
    assertThat(
            new NetworkSimulator(
                    Networks.tandem(new Deterministic(4.0 / 3), new Deterministic(0.7)))
                .warnings())
        .isEmpty();
  }

  private static int admitted(NetworkModel network, int arrivals) {
    Simulation simulation = Networks.started(network);
    Simulation.References references = simulation.watchReferences(Expression.parse("q1 == 0"));
    int admitted = 0;
    for (int seen = 0; seen < arrivals; seen += references.count()) {
      simulation.advance(NEVER);
      admitted += references.hits();
    }
    return admitted;
  }
}
