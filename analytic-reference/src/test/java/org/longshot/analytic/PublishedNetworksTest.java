package org.longshot.analytic;

import static org.longshot.analytic.Digits.assertRoundsTo;
import static org.longshot.analytic.Distribution.erlang;
import static org.longshot.analytic.Distribution.exponential;

import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.longshot.analytic.Network.Node;

/**
 * The networks of the rare-event literature. The figures are not the published estimates: they come
 * from an independent solution of each Markov chain.
 */
class PublishedNetworksTest {
  @ParameterizedTest
  @CsvSource({
    "8, 5.602364e-6, 6.227010e-5",
    "12, 1.860151e-8, 8.421227e-7",
    "15, 2.847119e-10, 3.303878e-8",
    "20, 2.990187e-13, 1.464318e-10"
  })
  void aTandemWithFiniteBuffersMatchesTheReference(int room, String beforeEmpty, String full) {
    MarkovChain chain =
        Network.tandem(
                Node.of(exponential(2)).withArrivals(exponential(3)).withRoom(room),
                Node.of(exponential(6)).withRoom(room).withInitial(1))
            .chain();
    assertRoundsTo(chain.before(n -> n[1] == room, n -> n[1] == 0), beforeEmpty);
    assertRoundsTo(chain.steadyState(n -> n[1] == room), full);
  }

  /** One arrival rate means a tandem; several mean parallel queues. */
  @ParameterizedTest
  @CsvSource({
    ".04, .48 .48, 25, 2.872231e-25",
    ".04, .48 .48, 50, 6.032677e-52",
    ".04, .48 .48, 100, 1.327007e-105",
    ".2, .4 .4, 25, 7.152548e-07",
    ".2, .4 .4, 50, 4.352074e-14",
    ".2, .4 .4, 100, 7.809723e-29",
    ".18, .42 .4, 25, 3.806587e-08",
    ".18, .42 .4, 50, 1.068438e-16",
    ".18, .42 .4, 100, 5.335510e-34",
    ".04, .24 .24 .24 .24, 25, 5.020702e-16",
    ".1, .225 .225 .225 .225, 25, 5.183673e-06",
    ".1, .28 .24 .21 .17, 25, 5.431074e-05",
    ".1 .1, .4 .4, 25, 6.483702e-14",
    ".1 .1, .4 .4, 50, 1.167514e-28",
    ".1 .1, .4 .4, 100, 1.854459e-58",
    ".15 .15, .35 .35, 25, 1.979643e-08",
    ".15 .15, .35 .35, 50, 2.581316e-17",
    ".15 .15, .35 .35, 100, 2.092649e-35",
    ".12 .08, .4 .4, 25, 5.670435e-13",
    ".12 .08, .4 .4, 50, 4.804746e-26",
    ".12 .08, .4 .4, 100, 3.449318e-52",
    ".05 .05 .05 .05, .2 .2 .2 .2, 25, 7.333694e-12",
    ".08 .08 .08 .08, .17 .17 .17 .17, 25, 1.793013e-05",
    ".06 .04 .04 .02, .2 .2 .2 .2, 25, 2.499838e-12"
  })
  void populationOverflowMatchesTheReference(
      String arrivals, String services, int level, String exact) {
    Node[] nodes =
        Arrays.stream(services.split(" "))
            .map(rate -> Node.of(exponential(Double.parseDouble(rate))))
            .toArray(Node[]::new);
    String[] rates = arrivals.split(" ");
    for (int i = 0; i < rates.length; i++) {
      nodes[i] = nodes[i].withArrivals(exponential(Double.parseDouble(rates[i])));
    }
    MarkovChain chain =
        (rates.length == 1 ? Network.tandem(nodes) : Network.of(nodes)).chain(level);
    assertRoundsTo(
        chain.perCycle(n -> Arrays.stream(n).sum() >= level, n -> Arrays.stream(n).sum() == 0),
        exact);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    ".04, .24 .24 .24 .24, 50, 1.350693e-34",
    ".04, .24 .24 .24 .24, 100, 1.306176e-72",
    ".1, .225 .225 .225 .225, 50, 6.468645e-14",
    ".1, .28 .24 .21 .17, 50, 9.630252e-11",
    ".05 .05 .05 .05, .2 .2 .2 .2, 50, 5.080383e-26",
    ".08 .08 .08 .08, .17 .17 .17 .17, 50, 9.801950e-13",
    ".06 .04 .04 .02, .2 .2 .2 .2, 50, 2.119337e-25"
  })
  void largePopulationOverflowMatchesTheReference(
      String arrivals, String services, int level, String exact) {
    populationOverflowMatchesTheReference(arrivals, services, level, exact);
  }

  /** The rooms cut off the unlimited queues where that no longer changes the printed digits. */
  @ParameterizedTest
  @CsvSource({"5, 4, 2, 24, 22, 30, 1.8465e-15"})
  void anErlangTandemMatchesTheReference(
      double firstRate,
      double secondRate,
      int phases,
      int level,
      int firstRoom,
      int secondRoom,
      String exact) {
    MarkovChain chain =
        Network.tandem(
                Node.of(erlang(phases, 1 / firstRate))
                    .withArrivals(exponential(1))
                    .withRoom(firstRoom),
                Node.of(erlang(phases, 1 / secondRate)).withRoom(secondRoom),
                Node.of(erlang(phases, 1.0 / 3)).withRoom(level + 8))
            .chain();
    assertRoundsTo(chain.steadyState(n -> n[2] >= level), exact);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "1.5, 2, 2, 18, 40, 35, 2.853e-15",
    "1.5, 2, 3, 13, 35, 30, 6.751e-15",
    "3, 2, 2, 20, 20, 40, 2.377e-15",
    "3, 2, 3, 16, 20, 35, 1.069e-15",
    "5, 4, 3, 21, 22, 25, 3.160e-15"
  })
  void largeErlangTandemsMatchTheReference(
      double firstRate,
      double secondRate,
      int phases,
      int level,
      int firstRoom,
      int secondRoom,
      String exact) {
    anErlangTandemMatchesTheReference(
        firstRate, secondRate, phases, level, firstRoom, secondRoom, exact);
  }
}
