package org.longshot.analytic;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.longshot.analytic.Digits.assertSame;

import org.junit.jupiter.api.Test;

class RepairableSystemTest {
  @Test
  void componentsWithTheirOwnRepairersAreIndependent() {
    MarkovChain chain = RepairableSystem.of(3, 999, 1).and(4, 198, 2).chain();
    assertSame(chain.steadyState(n -> n[0] == 3 && n[1] == 4), 1e-17);
    assertSame(chain.meanTimeBetween(n -> n[0] == 3 && n[1] == 4), 1e17 / 5);
  }

  @Test
  void equalTypesThatShareRepairersAreOneBirthDeathChain() {
    BirthDeath exact = BirthDeath.machineRepair(7, 0.001, 0.5, 2);
    RepairableSystem split = RepairableSystem.of(3, 1000, 2).and(4, 1000, 2);
    MarkovChain chain = split.chain(2);
    assertSame(chain.steadyState(n -> n[0] + n[1] >= 6), exact.tail(6));
    assertSame(chain.within(n -> n[0] + n[1] >= 6, 100), exact.within(0, 6, 100));
    assertSame(chain.meanTimeTo(n -> n[0] + n[1] >= 6), exact.meanTimeTo(0, 6));
    assertSame(
        chain.atArrivals(n -> n[0] + n[1] >= 6, split::failureRate), exact.tailAtArrivals(6));
    assertSame(RepairableSystem.of(7, 1000, 2).chain(2).steadyState(n -> n[0] >= 6), exact.tail(6));
  }

  /** With equal repair rates, first come first served has product form: n! Π (λ(i) / μ). */
  @Test
  void oneRepairerServesInTheOrderOfFailure() {
    MarkovChain chain = RepairableSystem.of(1, 10, 1).and(1, 100, 1).and(1, 1000, 1).chain(1);
    double total = 1 + 0.111 + 2 * 0.00111 + 6e-6;
    assertSame(chain.steadyState(n -> n[0] == 0 && n[1] == 1 && n[2] == 1), 2e-5 / total);
  }

  @Test
  void aChainAboveTheLimitIsRefusedBeforeItIsBuilt() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RepairableSystem.of(20, 100, 1).and(20, 50, 1).chain(1))
        .withMessageContaining("would have");
  }
}
