package org.longshot.analytic;

import static org.longshot.analytic.Digits.assertRoundsTo;
import static org.longshot.analytic.Digits.assertSame;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.longshot.analytic.LatticeQueue.Gap;
import org.longshot.analytic.LatticeQueue.Tie;

/** The printed figures come from an independent solution of each queue's Markov chain. */
class LatticeQueueTest {
  /** Gaps of 2.1 or 0.7 and a service time of 1.25, in slots of 0.05. */
  @ParameterizedTest
  @CsvSource({"DEPARTURE_FIRST, 1.665989e-13, 3.68e-13", "ARRIVAL_FIRST, 1.771324e-13, 3.91e-13"})
  void twoPointGapsMatchTheReference(Tie tie, String loss, String perCycle) {
    Gap gap = Gap.discrete(new int[] {42, 14}, new double[] {0.6, 0.4});
    LatticeQueue queue = LatticeQueue.of(gap, 25, 19, tie);
    assertRoundsTo(queue.loss(), loss);
    assertRoundsTo(queue.lossesPerCycle(), perCycle);
    assertSame(queue.tail(1), 1.25 / 1.54);
  }

  @ParameterizedTest
  @CsvSource({"DEPARTURE_FIRST, 1.566690e-9", "ARRIVAL_FIRST, 1.861728e-9"})
  void correlatedGapsMatchTheReference(Tie tie, String loss) {
    List<Gap> gaps = List.of(Gap.geometric(0.1), Gap.geometric(0.7));
    double[][] transitions = {{53.0 / 60, 7.0 / 60}, {17.0 / 60, 43.0 / 60}};
    assertRoundsTo(LatticeQueue.of(gaps, transitions, 3, 37, tie).loss(), loss);
  }
}
