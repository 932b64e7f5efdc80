package org.longshot.lre;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.longshot.InvalidStudyException;

class SizingTest {
  private static LrePoint point(double x, double tail, double relativeError) {
    return new LrePoint(
        x,
        tail,
        0,
        tail * relativeError / 1.96,
        tail * (1 - relativeError),
        tail * (1 + relativeError),
        0);
  }

  private final List<LrePoint> curve =
      List.of(point(1, 1e-2, 0.1), point(2, 0.95e-3, 0.1), point(3, 1e-4, 0.1));

  @Test
  void aLevelWhoseEstimateIsBelowTheTargetButWhoseBoundIsNotDoesNotCount() {
    Sizing sizing = Sizing.of(curve, 1e-3, 0.95);
    assertThat(sizing.x()).hasValue(3);
    assertThat(sizing.toString()).contains("95 % confidence is 3", "might show that 2 is enough");
  }

  @Test
  void lessConfidenceAllowsASmallerLevel() {
    assertThat(Sizing.of(curve, 1e-3, 0.8).x()).hasValue(2);
  }

  @Test
  void aTargetBeyondTheCurveHasNoAnswer() {
    Sizing sizing = Sizing.of(curve, 1e-9, 0.95);
    assertThat(sizing.x()).isEmpty();
    assertThat(sizing.toString()).contains("the curve ends at 3");
  }

  @Test
  void aPercentageIsNotTakenForAConfidence() {
    assertThatThrownBy(() -> Sizing.of(curve, 1e-3, 95)).isInstanceOf(InvalidStudyException.class);
  }
}
