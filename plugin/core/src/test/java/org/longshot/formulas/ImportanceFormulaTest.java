package org.longshot.formulas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportanceFormulaTest {
  private static final double[] ONE_EACH = {1, 1, 1, 1, 1, 1, 1};

  @ParameterizedTest
  @CsvSource({
    "0.6667, 0.5, 0.369, 0.631",
    "0.3333, 0.5, 0.631, 0.631",
    "0.2, 0.25, 1, 1",
    "0.5, 0.25, 0.631, 1"
  })
  void theTandemFormulasAreTheJacksonFormulaOfARow(
      double first, double second, double a, double b) {
    double[] loads = {first, second, 1.0 / 3};
    double[][] row = {{0, 1, 0}, {0, 0, 1}, {0, 0, 0}};
    double[] weights = ImportanceFormula.tandem(loads).weights();
    assertThat(weights).containsExactly(new double[] {a, b, 1}, within(1e-3));
    assertThat(ImportanceFormula.jackson(2, new double[] {1, 0, 0}, row, loads).weights())
        .containsExactly(weights, within(1e-12));
  }

  /**
   * The network of Table 2 in the Erlang paper; the weights were computed from its equation (4).
   */
  @ParameterizedTest
  @CsvSource({
    "0.50, 0.41, 0.2335, 0.4501",
    "0.32, 0.41, 0.3629, 0.4501",
    "0.28, 0.30, 0.4022, 0.6162"
  })
  void theSevenNodeMeshGetsItsPublishedWeights(double far, double near, double a, double b) {
    double[] loads = {far, far, far, far, near, near, 0.3262};
    assertThat(ImportanceFormula.jackson(6, ONE_EACH, sevenNodes(false), loads).weights())
        .containsExactly(new double[] {a, a, a, a, b, b, 1}, within(1e-4));
  }

  @Test
  void queuesThreeStepsAwayGetTheLeastWeight() {
    double[] loads = {0.51, 0.51, 0.51, 0.51, 0.51, 0.51, 0.3322};
    double[] weights = ImportanceFormula.jackson(6, ONE_EACH, sevenNodes(true), loads).weights();
    assertThat(weights[0]).isPositive().isLessThan(weights[2]);
    assertThat(weights[2]).isLessThan(weights[4]);
  }

  @Test
  void theRuleForLongRowsIsThatForShortOnes() {
    double[] loads = {0.3, 0.7, 0.2, 0.5, 0.4};
    double[][] row = new double[5][5];
    IntStream.range(0, 4).forEach(i -> row[i][i + 1] = 1);
    assertThat(ImportanceFormula.jackson(4, new double[] {1, 0, 0, 0, 0}, row, loads).weights())
        .containsExactly(ImportanceFormula.tandem(loads).weights(), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "0.6667, 0.5, 2, 0.26, 0.44",
    "0.6667, 0.5, 3, 0.22, 0.38",
    "0.3333, 0.5, 2, 0.50, 0.50",
    "0.3333, 0.5, 3, 0.44, 0.44",
    "0.2, 0.25, 2, 0.9, 0.9",
    "0.2, 0.25, 3, 0.8, 0.8",
    "0.2, 0.25, 1, 1, 1"
  })
  void theErlangCorrectionGivesThePapersBestWeights(
      double first, double second, int phases, double a, double b) {
    assertThat(
            ImportanceFormula.tandem(first, second, 1.0 / 3).correctedForErlang(phases).weights())
        .containsExactly(new double[] {a, b, 1}, within(0.01));
  }

  @Test
  void customersBeyondTheLevelCountLessTowardsAMinimum() {
    assertThat(ImportanceFormula.minimum(20, 0.6, 2, 1).value(30, 15)).isEqualTo(2 * 26 + 15);
    assertThat(ImportanceFormula.linear(2, 1).value(30, 15)).isEqualTo(75);
  }

  @Test
  void nonsenseIsRefusedByValue() {
    assertThatThrownBy(() -> ImportanceFormula.tandem(1.5, 0.3)).hasMessageEndingWith("not 1.5");
    assertThatThrownBy(() -> ImportanceFormula.linear(1, Double.NaN))
        .hasMessageEndingWith("not NaN");
    assertThatThrownBy(() -> ImportanceFormula.linear(1, 1).value(3))
        .hasMessageContaining("2 queue lengths");
    assertThatThrownBy(
            () ->
                ImportanceFormula.jackson(
                    0, new double[] {1}, new double[][] {{1}}, new double[] {0.5}))
        .hasMessageContaining("not open");
  }

  private static double[][] sevenNodes(boolean deep) {
    double[] mesh = {0.1, 0.1, 0.1, 0.1, 0.2, 0.2, 0};
    double[] far = deep ? new double[] {0.2, 0.2, 0.2, 0.2, 0, 0, 0} : mesh;
    return new double[][] {
      far,
      far,
      mesh,
      mesh,
      {0.1, 0.1, 0.1, 0.1, 0, 0.1, 0.3},
      {0.1, 0.1, 0.1, 0.1, 0.1, 0, 0.3},
      {0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.2}
    };
  }
}
