package org.longshot.validation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.longshot.validation.Results;

class CalibrationTest {
  @Test
  void missesOnEitherSideAndUnfinishedStudiesLowerTheCoverage() {
    double[] estimates = {1.05, 1.5, 0.5, 1, 0.96};
    Calibration calibration =
        Calibration.of(
            seed -> Results.ofLog(Math.log(estimates[(int) seed - 7]), 0.1, seed != 10), 7, 5, 0);
    assertThat(calibration.coverage()).isEqualTo(0.4);
    assertThat(calibration.converged()).isEqualTo(4);
    assertThat(calibration.meanRatio()).isCloseTo(1.002, within(1e-12));
  }
}
