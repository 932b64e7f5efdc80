package org.longshot.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.longshot.internal.random.RandomStream;

class RatioTallyTest {
  private static final double NONE = Double.NEGATIVE_INFINITY;

  @Test
  void theEstimateAndItsErrorAreThoseOfARatio() {
    RatioTally tally = RatioTally.ofRate();
    double[][] blocks = {{1, 2}, {0, 3}, {5, 4}, {2, 1}};
    for (double[] block : blocks) {
      tally.add(Math.log(block[0]), block[1]);
    }
    // The residuals x − 0.8 y are −0.6, −2.4, 1.8 and 1.2.
    double error = Math.sqrt((0.36 + 5.76 + 3.24 + 1.44) / 3 / 4) / 2.5;
    assertThat(Math.exp(tally.estimate().logValue())).isCloseTo(0.8, within(1e-12));
    assertThat(Math.exp(tally.estimate().logStandardError())).isCloseTo(error, within(1e-12));
  }

  @Test
  void theScaleOfTheValuesChangesNothingButTheScale() {
    Estimate plain = filled(0, 200).estimate();
    Estimate tiny = filled(-2000, 200).estimate();
    assertThat(tiny.logValue() + 2000).isCloseTo(plain.logValue(), within(1e-9));
    assertThat(tiny.relativeError()).isCloseTo(plain.relativeError(), within(1e-9));
  }

  @Test
  void aValueFarAboveAllEarlierOnesDoesNotOverflow() {
    RatioTally tally = filled(-2000, 99);
    tally.add(-100, 1);
    assertThat(tally.estimate().logValue()).isCloseTo(-100 - Math.log(100), within(1e-9));
    assertThat(tally.reached(0.9)).isFalse();
  }

  @Test
  void aTinyVarianceIsNotLostToCancellation() {
    RatioTally tally = RatioTally.ofRate();
    for (int i = 0; i < 100; i++) {
      tally.add(Math.log1p(i % 2 == 0 ? 1e-9 : -1e-9), 1);
    }
    assertThat(Math.exp(tally.estimate().logStandardError()))
        .isCloseTo(1e-9 / Math.sqrt(99), withinPercentage(0.01));
  }

  @Test
  void withoutAHitTheUpperEndFollowsFromTheNumberOfTrials() {
    RatioTally tally = RatioTally.ofProbability(1000);
    for (int i = 0; i < 100; i++) {
      tally.add(NONE, 1000);
    }
    assertThat(tally.estimate().logLower()).isEqualTo(NONE);
    assertThat(Math.exp(tally.estimate().logUpper())).isCloseTo(3.689e-5, withinPercentage(0.1));
    assertThat(tally.reached(0.5)).isFalse();
  }

  @Test
  void aLoadedTallyGoesOnExactlyAsTheOriginal() {
    RatioTally original = filled(-50, 70);
    RatioTally copy = RatioTally.ofRate();
    copy.load(original.state(), 0);
    original.add(-49, 2);
    copy.add(-49, 2);
    assertThat(copy.estimate()).isEqualTo(original.estimate());
  }

  /** At a true coverage of 95 %, fewer than 3,740 of 4,000 has a chance of about 1e-5. */
  @Test
  void sequentialIntervalsCoverASkewedMeanWhereThePlainRuleFails() {
    int covered = 0;
    int plainlyCovered = 0;
    for (int seed = 0; seed < 4000; seed++) {
      RandomStream random = RandomStream.of(seed, "test", 0);
      RatioTally tally = RatioTally.ofRate();
      boolean plainStopped = false;
      while (!tally.reached(0.5)) {
        // Log-normal hits with mean 10, in one block of ten.
        double normal =
            Math.sqrt(2 * random.nextExponential()) * Math.cos(2 * Math.PI * random.nextDouble());
        tally.add(random.nextDouble() < 0.1 ? Math.log(10) + normal - 0.5 : NONE, 1);
        if (!plainStopped && tally.hits() > 1 && tally.blocks() % 50 == 0) {
          Estimate now = tally.estimate();
          double half = 1.96 * Math.exp(now.logStandardError());
          plainStopped = half <= 0.5 * Math.exp(now.logValue());
          plainlyCovered += plainStopped && Math.abs(Math.exp(now.logValue()) - 1) > half ? -1 : 0;
        }
      }
      plainlyCovered++;
      Estimate estimate = tally.estimate();
      covered += estimate.logLower() <= 0 && estimate.logUpper() >= 0 ? 1 : 0;
    }
    assertThat(covered).isGreaterThanOrEqualTo(3740);
    assertThat(plainlyCovered).isLessThan(3740);
  }

  private static RatioTally filled(double logScale, int blocks) {
    RandomStream random = RandomStream.of(1, "test", 0);
    RatioTally tally = RatioTally.ofRate();
    for (int i = 0; i < blocks; i++) {
      tally.add(i % 3 == 0 ? NONE : logScale + Math.log(random.nextExponential()), 1);
    }
    return tally;
  }
}
