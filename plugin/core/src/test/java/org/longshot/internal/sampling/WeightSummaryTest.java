package org.longshot.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.internal.random.RandomStream;

class WeightSummaryTest {
  @Test
  void theDiagnosticsFollowTheirDefinitionsFarBelowTheLeastDouble() {
    WeightSummary weights = new WeightSummary();
    for (double weight : new double[] {1, 3, 0, 4}) {
      weights.add(Math.log(weight) - 2000);
    }
    assertThat(weights.logMean()).isCloseTo(Math.log(2) - 2000, within(1e-9));
    assertThat(weights.effectiveSampleSize()).isCloseTo(64.0 / 26, within(1e-9));
    assertThat(weights.largestShare()).isCloseTo(0.5, within(1e-9));
    assertThat(weights.relativeVariance()).isCloseTo(6.5 / 4 - 1, within(1e-9));
    assertThat(weights.hits()).isEqualTo(3);
  }

  /** The estimate has a relative error of 7 %, so 35 % is missed about once in 10,000 runs. */
  @ParameterizedTest
  @ValueSource(doubles = {0.8, 1.5, 4})
  void theTailIndexOfParetoWeightsIsFound(double index) {
    assertThat(pareto(index, 20_000).tailIndex()).isCloseTo(index, withinPercentage(35));
  }

  @Test
  void weightsWithoutAVarianceAreWarnedOfAndHoldAStudyUp() {
    WeightSummary weights = pareto(1.1, 20_000);
    assertThat(weights.warnings()).singleElement().asString().contains("tail index");
    assertThat(weights.settled()).isFalse();
  }

  @Test
  void aStudyIsNotHeldUpForEver() {
    WeightSummary weights = pareto(1.1, 200_000);
    assertThat(weights.settled()).isTrue();
    assertThat(weights.warnings()).isNotEmpty();
  }

  @Test
  void evenWeightsPassOnceTheyAreEnough() {
    assertThat(pareto(5, 30).settled()).isFalse();
    assertThat(pareto(5, 30).warnings()).isEmpty();
    assertThat(pareto(5, 2000).settled()).isTrue();
    assertThat(pareto(5, 2000).warnings()).isEmpty();
  }

  @Test
  void partsMergeToTheWhole() {
    RandomStream random = RandomStream.of(1, "test", 0);
    WeightSummary merged = new WeightSummary();
    double[] written = new double[WeightSummary.SIZE + 3];
    for (int part = 0; part < 10; part++) {
      WeightSummary block = new WeightSummary();
      for (int i = 0; i < 500; i++) {
        block.add(random.nextExponential() / 2);
      }
      block.write(written, 3);
      merged.merge(written, 3);
    }
    WeightSummary whole = pareto(2, 5000);
    assertThat(merged.tailIndex()).isEqualTo(whole.tailIndex());
    assertThat(merged.effectiveSampleSize()).isCloseTo(whole.effectiveSampleSize(), within(1e-6));
  }

  private static WeightSummary pareto(double index, int count) {
    RandomStream random = RandomStream.of(1, "test", 0);
    WeightSummary weights = new WeightSummary();
    for (int i = 0; i < count; i++) {
      weights.add(random.nextExponential() / index);
    }
    return weights;
  }
}
