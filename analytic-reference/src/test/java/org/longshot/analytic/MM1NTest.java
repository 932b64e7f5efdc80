package org.longshot.analytic;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.longshot.analytic.Digits.assertRoundsTo;
import static org.longshot.analytic.Digits.assertSame;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The printed figures come from an independent solution of each queue's Markov chain. */
class MM1NTest {
  @ParameterizedTest
  @CsvSource({
    "0.4, 22, 1.055531e-9, 0.285714, 11, 0.571403",
    "0.8, 35, 8.115598e-5, 0.444399, 17, 0.884705"
  })
  void lossAndLocalCorrelationMatchTheReference(
      double load, int room, String loss, String atTop, int middle, String atMiddle) {
    MM1N queue = MM1N.of(load, room);
    assertRoundsTo(queue.loss(), loss);
    assertRoundsTo(queue.localCorrelation(room), atTop);
    assertRoundsTo(queue.localCorrelation(middle), atMiddle);
  }

  @ParameterizedTest
  @CsvSource({
    "0.4, 22, 22, 1.800, 2.333",
    "0.8, 35, 35, 2.600, 8.955",
    "0.8, 35, 17, 16.347, 69.160",
    "0.9, 60, 60, 2.799, 18.650"
  })
  void theTrueVarianceExceedsTheTwoStateFormula(
      double load, int room, int level, String twoState, String exact) {
    MM1N queue = MM1N.of(load, room);
    assertRoundsTo(queue.correlationFactor(level), twoState);
    assertRoundsTo(queue.varianceFactor(level), exact);
  }

  @Test
  void withRoomForOneTheArrivalsSeeIndependentStates() {
    MM1N queue = MM1N.of(3, 1);
    assertSame(queue.correlationFactor(1), 1);
    assertSame(queue.asymptoticVariance(1), 0.75 * 0.25);
  }

  @Test
  void atLoadOneAllStatesAreEquallyLikely() {
    MM1N queue = MM1N.of(1, 9);
    assertSame(queue.probability(4), 0.1);
    assertSame(queue.tail(7), 0.3);
    assertSame(queue.overflowPerCycle(), 0.1);
    assertSame(queue.lossesPerCycle(), 1);
  }

  @Test
  void anOverloadedQueueMirrorsALightOne() {
    assertSame(MM1N.of(2.5, 22).probability(0), MM1N.of(0.4, 22).loss());
    assertSame(MM1N.of(10, 1000).loss(), 0.9);
  }

  @Test
  void overflowInACycleIsTheGamblersRuin() {
    assertSame(MM1N.of(0.5, 19).overflowPerCycle(), 1.0 / 1048575);
  }

  @Test
  void logarithmsReachBelowTheRangeOfDoubles() {
    assertSame(MM1N.of(0.1, 400).logTail(330) / Math.log(10), -330);
    assertSame(MM1N.of(0.1, 400).varianceFactor(400), 1.1 / 0.9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 0, Double.NaN, Double.POSITIVE_INFINITY})
  void aBadLoadIsNamed(double load) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MM1N.of(load, 5))
        .withMessageContainingAll("load", String.valueOf(load));
  }
}
