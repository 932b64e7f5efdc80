package org.longshot.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.longshot.Result;
import org.longshot.internal.stats.Estimate;

class StudyResultTest {
  @Test
  void theIntervalCanBeReadBeyondTheRangeOfADouble() {
    double ten = Math.log(10);
    Estimate interval = new Estimate(-400 * ten, -400.5 * ten, -399.75 * ten, -401 * ten, 42);
    Result result =
        new StudyResult(
            interval, true, "restart", "kernel", 1, 50, 9, 0, List.of(), List.of(), List.of());
    assertThat(result.lower()).isZero();
    assertThat(result.log10Lower()).isCloseTo(-400.5, within(1e-9));
    assertThat(result.log10Upper()).isCloseTo(-399.75, within(1e-9));
    assertThat(result.degreesOfFreedom()).isEqualTo(42);
  }
}
