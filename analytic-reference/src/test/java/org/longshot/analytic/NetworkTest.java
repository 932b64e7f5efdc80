package org.longshot.analytic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.longshot.analytic.Digits.assertSame;
import static org.longshot.analytic.Distribution.erlang;
import static org.longshot.analytic.Distribution.exponential;
import static org.longshot.analytic.Distribution.hyperexponential;

import org.junit.jupiter.api.Test;
import org.longshot.analytic.Network.Node;

class NetworkTest {
  private static final Distribution MIXED =
      hyperexponential(new double[] {0.75, 0.25}, new double[] {3, 1});

  @Test
  void lossWithoutWaitingDependsOnTheMeanServiceTimeAlone() {
    double loss = BirthDeath.queue(1, 2, 12, 12).tail(12);
    for (Distribution service : new Distribution[] {erlang(3, 0.5), MIXED}) {
      Node node = Node.of(service).withArrivals(exponential(1)).withServers(12).withRoom(12);
      assertSame(Network.of(node).chain().steadyState(n -> n[0] == 12), loss);
    }
  }

  /** In GI/M/1 arrivals find a geometric number, whose ratio s solves s = E exp(−μ(1−s) gap). */
  @Test
  void erlangArrivalsFindAGeometricNumber() {
    Network queue = Network.of(Node.of(exponential(2)).withArrivals(erlang(2, 1)).withRoom(200));
    assertSame(
        queue.chain().atArrivals(n -> n[0] >= 50, queue::arrivalRate),
        Math.pow((3 - Math.sqrt(5)) / 2, 50));
  }

  @Test
  void aRandomFirstPhaseIsAveragedOver() {
    MarkovChain service = Network.of(Node.of(MIXED).withInitial(1)).chain();
    assertSame(service.meanTimeTo(n -> n[0] == 0), 0.5);
    assertSame(service.at(n -> n[0] == 1, 2), 0.75 * Math.exp(-6) + 0.25 * Math.exp(-2));
    MarkovChain gap = Network.of(Node.of(exponential(1)).withArrivals(MIXED).withRoom(2)).chain();
    assertSame(gap.meanTimeTo(n -> n[0] == 1), 0.5);
    assertSame(gap.perCycle(n -> n[0] == 2, n -> n[0] == 0), 0.75 * 0.75 + 0.25 * 0.5);
  }

  @Test
  void aClosedNetworkIsTheMachineRepairModel() {
    Network loop =
        Network.of(
            Node.of(exponential(0.01)).withServers(8).withInitial(8).withNext(1, 1),
            Node.of(exponential(1)).withServers(2).withNext(0, 1));
    assertThat(loop.chain().size()).isEqualTo(9);
    assertSame(
        loop.chain().steadyState(n -> n[1] >= 7), BirthDeath.machineRepair(8, 0.01, 1, 2).tail(7));
  }

  @Test
  void badNodesAreRefusedWithTheValue() {
    Node node = Node.of(exponential(1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> node.withNext(0, 0.75).withNext(1, 0.5))
        .withMessageContaining("1.25");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Network.of(node.withNext(3, 1)))
        .withMessageContaining("not 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> exponential(-2))
        .withMessageContaining("-2.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Network.of(node.withArrivals(exponential(1))).chain())
        .withMessageContaining("finite room");
  }

  @Test
  void aChainAboveTheLimitIsRefusedBeforeItIsBuilt() {
    Node node = Node.of(exponential(2)).withRoom(199);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Network.tandem(node.withArrivals(exponential(1)), node, node).chain())
        .withMessageContaining("8000000 states");
  }
}
