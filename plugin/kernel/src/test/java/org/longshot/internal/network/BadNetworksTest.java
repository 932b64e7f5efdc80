package org.longshot.internal.network;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.InvalidStudyException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.law.Deterministic;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Uniform;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.queueing.ArrivalStream;
import org.longshot.internal.queueing.NetworkModel;
import org.longshot.internal.queueing.NetworkNode;

class BadNetworksTest {
  private static final NetworkNode QUEUE =
      NetworkNode.of("a", new Exponential(2)).withArrivals(new Exponential(1));

  @Test
  void routingAboveOneIsNamed() {
    assertThatThrownBy(() -> QUEUE.withNext("a", 0.7).withNext("b", 0.4))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContainingAll("node a", "1.1");
  }

  @Test
  void aRouteToAnUnknownNodeIsNamed() {
    assertThatThrownBy(() -> NetworkModel.of(QUEUE.withNext("b", 1)))
        .hasMessageContaining("unknown node b; the nodes are a");
  }

  @Test
  void aLawWithNegativeTimesIsRefused() {
    assertThatThrownBy(() -> NetworkNode.of("a", new Uniform(-1, 3)))
        .hasMessageContaining("negative");
    assertThatThrownBy(() -> QUEUE.withArrivals(new Deterministic(0)))
        .hasMessageContaining("above 0");
  }

  @Test
  void anUnknownNameIsRefusedWhereverItStands() {
    refused(NetworkModel.of(QUEUE), steady("b >= 3"), "unknown name b; the nodes are a");
    refused(
        NetworkModel.of(QUEUE),
        new Measure.Before(Expression.parse("a >= 3"), Expression.parse("c == 0")),
        "unknown name c");
  }

  @Test
  void anOverloadedQueueHasNoSteadyStateButHasATransient() {
    NetworkModel network = NetworkModel.of(QUEUE.withNext("a", 0.5));
    refused(network, steady("a >= 3"), "node a is overloaded, since its load is 1.000");
    refused(network, new Measure.MeanTimeBetween(Expression.parse("a >= 3")), "no steady state");
    accepted(network, new Measure.Within(Expression.parse("a >= 3"), 1));
    accepted(NetworkModel.of(QUEUE.withNext("a", 0.5).withServers(2)), steady("a >= 3"));
    accepted(NetworkModel.of(QUEUE.withNext("a", 0.9).withCapacity(9)), steady("a >= 3"));
  }

  @Test
  void customersWhoCanNeverLeaveAreAnOverload() {
    refused(
        NetworkModel.of(QUEUE.withServers(NetworkNode.UNLIMITED).withNext("a", 1)),
        steady("a >= 3"),
        "can never leave");
  }

  @Test
  void lossesUpstreamCountWhenJudgingTheLoad() {
    // With room for one, a passes on 2/3 of a customer in a unit of time.
    NetworkNode lossy = QUEUE.withCapacity(1).withNext("b", 1);
    accepted(NetworkModel.of(lossy, NetworkNode.of("b", new Exponential(0.7))), steady("b >= 3"));
    refused(
        NetworkModel.of(lossy, NetworkNode.of("b", new Exponential(0.64))),
        steady("b >= 3"),
        "node b is overloaded");
  }

  @Test
  void theRateOfSemiMarkovArrivalsWeighsTheirPhases() {
    ArrivalStream alternating =
        new ArrivalStream(
            List.of(new Deterministic(1), new Deterministic(3)),
            List.of(List.of(0.0, 1.0), List.of(1.0, 0.0)));
    refused(
        NetworkModel.of(NetworkNode.of("a", new Exponential(0.4)).withArrivals(alternating)),
        steady("a >= 3"),
        "load is 1.250");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "a >= 11; a has the capacity 10",
        "a > 10 or b >= 1; no customer ever reaches b",
        "a >= 5 and a <= 3; cannot happen",
        "a == 2.5; cannot happen",
        "c + d >= 6; only 5 initial customers",
        "min(a, c) >= 6; cannot happen"
      })
  void anUnreachableEventIsNamed(String event, String reason) {
    refused(withClosedPart(), steady(event), reason);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a >= 10", "c + d == 5", "a - c > 9", "not (a < 10) and d >= 5", "a / c > 9"})
  void aReachableEventIsAccepted(String event) {
    accepted(withClosedPart(), steady(event));
  }

  @Test
  void aNetworkThatEmptiesHasOnlyTransients() {
    NetworkModel network = NetworkModel.of(NetworkNode.of("a", new Exponential(1)).withInitial(4));
    refused(network, steady("a >= 2"), "empty in the long run");
    refused(network, new Measure.AtArrivals(Expression.parse("a == 0")), "needs outside arrivals");
    accepted(network, new Measure.At(Expression.parse("a >= 2"), 30));
  }

  private static NetworkModel withClosedPart() {
    Law service = new Exponential(1);
    return NetworkModel.of(
        QUEUE.withCapacity(10),
        NetworkNode.of("b", service),
        NetworkNode.of("c", service).withInitial(5).withNext("d", 1),
        NetworkNode.of("d", service).withNext("c", 1));
  }

  private static Measure steady(String event) {
    return new Measure.SteadyState(Expression.parse(event));
  }

  private static void refused(NetworkModel network, Measure measure, String reason) {
    assertThatThrownBy(() -> new NetworkSimulator(network).check(measure))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining(reason);
  }

  private static void accepted(NetworkModel network, Measure measure) {
    assertThatCode(() -> new NetworkSimulator(network).check(measure)).doesNotThrowAnyException();
  }
}
