package org.longshot.analytic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.longshot.analytic.Digits.assertSame;

import java.util.SplittableRandom;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;

class MarkovChainTest {
  private static MarkovChain queue(double load, int room, int start) {
    return MarkovChain.explore(
        new int[] {start},
        (state, transitions) -> {
          transitions.add(state[0] < room ? load : 0, state[0] + 1);
          transitions.add(state[0] > 0 ? 1 : 0, state[0] - 1);
        });
  }

  @Test
  void everyMeasureOfAQueueMatchesItsClosedFormInTheFarTail() {
    BirthDeath exact = BirthDeath.queue(0.1, 1, 1, 200);
    MarkovChain chain = queue(0.1, 200, 3);
    assertSame(chain.steadyState(s -> s[0] >= 170), exact.tail(170));
    assertSame(chain.atArrivals(s -> s[0] >= 170, s -> 0.1), exact.tailAtArrivals(170));
    assertSame(chain.meanTimeBetween(s -> s[0] >= 170), exact.meanTimeBetween(170));
    assertSame(chain.meanTimeTo(s -> s[0] >= 170), exact.meanTimeTo(3, 170));
    assertSame(chain.before(s -> s[0] >= 170, s -> s[0] == 0), exact.before(3, 170, 0));
    assertSame(chain.at(s -> s[0] >= 170, 2000), exact.tail(170));
    assertSame(
        queue(0.1, 200, 0).perCycle(s -> s[0] >= 170, s -> s[0] == 0), exact.before(1, 170, 0));
  }

  @Test
  void aPoissonProcessReachesAFarLevelWithTheErlangProbability() {
    MarkovChain counter =
        MarkovChain.explore(new int[] {0}, (s, out) -> out.add(s[0] < 60 ? 2 : 0, s[0] + 1));
    assertSame(counter.within(s -> s[0] == 60, 0.5), Gamma.regularizedGammaP(60, 1));
    assertSame(counter.meanTimeTo(s -> s[0] == 60), 30);
    assertThat(counter.steadyState(s -> s[0] == 60)).isEqualTo(1);
    assertThat(counter.steadyState(s -> s[0] == 59)).isZero();
  }

  @Test
  void eliminationAndIterationAgreeOnAnIrregularChain() {
    SplittableRandom random = new SplittableRandom(1);
    int size = 200;
    Rates.Builder builder = new Rates.Builder(0);
    for (int i = 0; i < size; i++) {
      builder.add((i + 1) % size, 0.1 + random.nextDouble());
      builder.add((i + 1 + random.nextInt(size - 1)) % size, random.nextDouble());
      builder.endState();
    }
    Rates rates = builder.build();
    double[] exits = random.doubles(size, 0, 0.1).toArray();
    double[] gains = random.doubles(size).toArray();
    double[][] direct = {Elimination.stationary(rates), Elimination.gains(rates, exits, gains)};
    double[][] iterated = {GaussSeidel.stationary(rates), GaussSeidel.gains(rates, exits, gains)};
    for (int i = 0; i < size; i++) {
      assertSame(iterated[0][i], direct[0][i]);
      assertSame(iterated[1][i], direct[1][i]);
    }
  }

  @Test
  void aChainThatCanGetStuckInTwoPlacesHasHittingProbabilitiesButNoSteadyState() {
    MarkovChain fork =
        MarkovChain.explore(
            new int[] {0},
            (state, transitions) -> {
              transitions.add(state[0] == 0 ? 1 : 0, 1);
              transitions.add(state[0] == 0 ? 3 : 0, 2);
            });
    assertSame(fork.before(s -> s[0] == 1, s -> false), 0.25);
    assertThat(fork.meanTimeTo(s -> s[0] == 1)).isInfinite();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fork.steadyState(s -> true))
        .withMessageContaining("no single steady state");
  }

  @Test
  void anUnderflowIsRefusedAndAnImpossibleEventIsZero() {
    MarkovChain chain = queue(0.1, 400, 1);
    assertThatExceptionOfType(ArithmeticException.class)
        .isThrownBy(() -> chain.steadyState(s -> s[0] >= 330));
    assertThatExceptionOfType(ArithmeticException.class)
        .isThrownBy(() -> chain.before(s -> s[0] >= 330, s -> s[0] == 0));
    assertThat(chain.steadyState(s -> s[0] > 400)).isZero();
    assertThat(chain.before(s -> s[0] == 9, s -> s[0] == 5)).isZero();
  }

  @Test
  void aBadRateIsNamedWithItsState() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> queue(Double.NaN, 5, 2))
        .withMessageContainingAll("[2]", "NaN");
  }
}
