package org.longshot.analytic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;

/** Comparisons by significant digits. */
final class Digits {
  private Digits() {}

  /** The value rounds to the printed figure. */
  static void assertRoundsTo(double actual, String printed) {
    BigDecimal figure = new BigDecimal(printed);
    assertThat(actual).isCloseTo(figure.doubleValue(), within(0.501 * figure.ulp().doubleValue()));
  }

  /** Two computations agree to eight digits. */
  static void assertSame(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(1e-8 * Math.abs(expected)));
  }
}
