package org.longshot.analytic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.longshot.analytic.Digits.assertSame;

import org.junit.jupiter.api.Test;

class BirthDeathTest {
  @Test
  void aQueueWithoutWaitingPlacesHasErlangsLoss() {
    double loss = 1;
    for (int servers = 1; servers <= 40; servers++) {
      loss = 5 * loss / (servers + 5 * loss);
    }
    assertSame(BirthDeath.queue(10, 2, 40, 40).tailAtArrivals(40), loss);
  }

  @Test
  void machinesWithTheirOwnRepairersAreIndependent() {
    BirthDeath machines = BirthDeath.machineRepair(12, 0.001, 1, 12);
    double down = 0.001 / 1.001;
    assertSame(machines.tail(12), Math.pow(down, 12));
    assertSame(machines.meanTimeBetween(12), 1 / (12 * Math.pow(down, 12)));
    assertSame(machines.at(0, 12, 0.5), Math.pow(-down * Math.expm1(-1.001 * 0.5), 12));
  }

  @Test
  void aFailingMachineSeesTheOthersInTheirSteadyState() {
    assertSame(
        BirthDeath.machineRepair(9, 0.01, 1, 2).tailAtArrivals(6),
        BirthDeath.machineRepair(8, 0.01, 1, 2).tail(6));
  }

  @Test
  void firstPassageOfAMirroredPairHasTheKnownLaw() {
    BirthDeath pair = BirthDeath.machineRepair(2, 0.1, 1, 1);
    double root = Math.sqrt(1.3 * 1.3 - 4 * 0.02);
    double slow = (1.3 - root) / 2;
    double fast = (1.3 + root) / 2;
    assertSame(
        pair.within(0, 2, 7), 1 - (fast * Math.exp(-7 * slow) - slow * Math.exp(-7 * fast)) / root);
    assertSame(pair.meanTimeTo(0, 2), 1.3 / 0.02);
  }

  @Test
  void certainAndImpossibleEventsAreExact() {
    BirthDeath queue = BirthDeath.queue(1, 2, 1, 10);
    assertThat(new double[] {queue.within(3, 3, 1), queue.before(3, 3, 0), queue.tail(0)})
        .containsOnly(1);
    assertThat(new double[] {queue.within(0, 11, 1), queue.before(1, 11, 0), queue.tail(11)})
        .containsOnly(0);
  }

  @Test
  void aBadRateIsNamedWithItsState() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BirthDeath.of(5, n -> 2.5 - n, n -> 1))
        .withMessageContainingAll("state 3", "-0.5");
  }

  @Test
  void aChainAboveTheLimitIsRefusedBeforeItIsBuilt() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BirthDeath.queue(1, 2, 1, Integer.MAX_VALUE))
        .withMessageContainingAll("2147483648 states", "5000000");
  }
}
