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
import org.longshot.internal.study.Measure;

class BadNetworksTest {
  private static final Node QUEUE =
      Node.of("a", new Exponential(2)).withArrivals(new Exponential(1));

  @Test
  void routingAboveOneIsNamed() {
    assertThatThrownBy(() -> QUEUE.withNext("a", 0.7).withNext("b", 0.4))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContainingAll("node a", "1.1");
  }

  @Test
  void aRouteToAnUnknownNodeIsNamed() {
    assertThatThrownBy(() -> Network.of(QUEUE.withNext("b", 1)))
        .hasMessageContaining("unknown node b; the nodes are a");
  }

  @Test
  void aLawWithNegativeTimesIsRefused() {
    assertThatThrownBy(() -> Node.of("a", new Uniform(-1, 3))).hasMessageContaining("negative");
    assertThatThrownBy(() -> QUEUE.withArrivals(new Deterministic(0)))
        .hasMessageContaining("above 0");
  }

  @Test
  void anUnknownNameIsRefusedWhereverItStands() {
    refused(Network.of(QUEUE), steady("b >= 3"), "unknown name b; the nodes are a");
    refused(
        Network.of(QUEUE),
        new Measure.Before(Expression.parse("a >= 3"), Expression.parse("c == 0")),
        "unknown name c");
  }

  @Test
  void anOverloadedQueueHasNoSteadyStateButHasATransient() {
    Network network = Network.of(QUEUE.withNext("a", 0.5));
    refused(network, steady("a >= 3"), "node a is overloaded, since its load is 1.000");
    refused(network, new Measure.MeanTimeBetween(Expression.parse("a >= 3")), "no steady state");
    accepted(network, new Measure.Within(Expression.parse("a >= 3"), 1));
    accepted(Network.of(QUEUE.withNext("a", 0.5).withServers(2)), steady("a >= 3"));
    accepted(Network.of(QUEUE.withNext("a", 0.9).withCapacity(9)), steady("a >= 3"));
  }

  @Test
  void customersWhoCanNeverLeaveAreAnOverload() {
    refused(
        Network.of(QUEUE.withServers(Node.UNLIMITED).withNext("a", 1)),
        steady("a >= 3"),
        "can never leave");
  }

  @Test
  void lossesUpstreamCountWhenJudgingTheLoad() {
    // With room for one, a passes on 2/3 of a customer in a unit of time.
    Node lossy = QUEUE.withCapacity(1).withNext("b", 1);
    accepted(Network.of(lossy, Node.of("b", new Exponential(0.7))), steady("b >= 3"));
    refused(
        Network.of(lossy, Node.of("b", new Exponential(0.64))),
        steady("b >= 3"),
        "node b is overloaded");
  }

  @Test
  void theRateOfSemiMarkovArrivalsWeighsTheirPhases() {
    Arrivals alternating =
        new Arrivals(
            List.of(new Deterministic(1), new Deterministic(3)),
            List.of(List.of(0.0, 1.0), List.of(1.0, 0.0)));
    refused(
        Network.of(Node.of("a", new Exponential(0.4)).withArrivals(alternating)),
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
    Network network = Network.of(Node.of("a", new Exponential(1)).withInitial(4));
    refused(network, steady("a >= 2"), "empty in the long run");
    refused(network, new Measure.AtArrivals(Expression.parse("a == 0")), "needs outside arrivals");
    accepted(network, new Measure.At(Expression.parse("a >= 2"), 30));
  }

  private static Network withClosedPart() {
    Law service = new Exponential(1);
    return Network.of(
        QUEUE.withCapacity(10),
        Node.of("b", service),
        Node.of("c", service).withInitial(5).withNext("d", 1),
        Node.of("d", service).withNext("c", 1));
  }

  private static Measure steady(String event) {
    return new Measure.SteadyState(Expression.parse(event));
  }

  private static void refused(Network network, Measure measure, String reason) {
    assertThatThrownBy(() -> new NetworkSimulator(network).check(measure))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining(reason);
  }

  private static void accepted(Network network, Measure measure) {
    assertThatCode(() -> new NetworkSimulator(network).check(measure)).doesNotThrowAnyException();
  }
}
