package org.longshot.analytic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class StructuresTest {
  @Test
  void theBridgeHasItsKnownPolynomial() {
    double q = 1e-7;
    int[][] bridge = {{0, 2}, {0, 3}, {2, 3}, {2, 1}, {3, 1}};
    assertThat(Structures.twoTerminal(bridge, new double[] {q, q, q, q, q}))
        .isCloseTo(q * q * (2 + q * (2 + q * (-5 + 2 * q))), withinPercentage(1e-10));
  }

  @Test
  void aLineOfFourFailsInEightOfItsSixteenStates() {
    assertThat(Structures.consecutive(2, 4, 0.5)).isEqualTo(8 / 16.0);
  }

  @Test
  void aGroupAgreesWithItsBirthDeathChain() {
    assertThat(Structures.atLeast(5, 8, 1 / 2001.0))
        .isCloseTo(BirthDeath.machineRepair(8, 1 / 2000.0, 1, 8).tail(5), withinPercentage(1e-9));
  }

  @Test
  void fourMoreFailuresThanTheRedundancySettleTheComputingSystem() {
    assertThat(ComputingSystem.unavailability(2, 6))
        .isCloseTo(ComputingSystem.unavailability(2, 7), withinPercentage(1e-3));
  }
}
