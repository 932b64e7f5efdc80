package org.longshot.analytic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.longshot.analytic.Digits.assertSame;
import static org.longshot.analytic.Distribution.erlang;
import static org.longshot.analytic.Distribution.exponential;

import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.longshot.analytic.Network.Node;

class JacksonTest {
  private static final Node FED = Node.of(exponential(4)).withArrivals(exponential(1));

  @Test
  void aNetworkWithFeedbackAgreesWithItsMarkovChain() {
    Network network =
        Network.of(
            FED.withNext(1, 0.8),
            Node.of(exponential(2)).withServers(2).withNext(0, 0.25).withNext(1, 0.25));
    Jackson exact = Jackson.of(network);
    assertSame(exact.throughput(0), 15.0 / 11);
    assertSame(exact.load(1), 4.0 / 11);
    MarkovChain chain = network.chain(90);
    assertSame(exact.probability(20, 3), chain.steadyState(n -> n[0] == 20 && n[1] == 3));
    assertSame(exact.tail(1, 40), chain.steadyState(n -> n[1] >= 40));
    assertSame(exact.totalTail(40), chain.steadyState(n -> n[0] + n[1] >= 40));
    assertSame(exact.minimumTail(20), chain.steadyState(n -> n[0] >= 20 && n[1] >= 20));
  }

  @Test
  void equalLoadsNeedNoSpecialCaseBelowTheRangeOfDoubles() {
    Jackson tandem = Jackson.of(Network.tandem(FED, Node.of(exponential(4))));
    assertSame(tandem.logTotalTail(1000), 1000 * Math.log(0.25) + Math.log(751));
  }

  @Test
  void unlimitedServersHoldAPoissonNumber() {
    Jackson delay = Jackson.of(Network.of(FED.withServers(Network.UNLIMITED)));
    assertSame(delay.tail(0, 30), Gamma.regularizedGammaP(30, 0.25));
  }

  @Test
  void anUnstableNodeIsNamedWithItsLoad() {
    Jackson tandem = Jackson.of(Network.tandem(FED, Node.of(exponential(0.5))));
    assertThat(tandem.stable()).isFalse();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> tandem.tail(0, 5))
        .withMessageContaining("node 1 has load 2.0");
  }

  @Test
  void networksWithoutProductFormAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Jackson.of(Network.tandem(FED, Node.of(erlang(2, 0.1)))))
        .withMessageContaining("node 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Jackson.of(Network.of(FED.withNext(0, 1))))
        .withMessageContaining("never leave");
  }
}
