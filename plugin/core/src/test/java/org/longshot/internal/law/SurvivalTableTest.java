package org.longshot.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SurvivalTableTest {
  static Stream<Law> laws() {
    return Stream.of(
        new Lognormal(-0.6, 1.1),
        new Gamma(3, 0.5),
        new Weibull(3, 1e6),
        new Pareto(1.5, 4.001),
        new Uniform(0.7001, 2.3003));
  }

  /** The hazard of a short step is what steering weighs, also where it is tiny or at a kink. */
  @ParameterizedTest
  @MethodSource("laws")
  void theHazardOfAStepIsTheLaws(Law law) {
    SurvivalTable table = new SurvivalTable(law);
    for (double age = 1e-3; law.logSurvival(age * 1.001) > -700 && age < 1e9; age *= 1.001) {
      double exact = law.logSurvival(age) - law.logSurvival(age * 1.001);
      assertThat(table.applyAsDouble(age) - table.applyAsDouble(age * 1.001))
          .isCloseTo(exact, within(1e-6 * exact));
    }
  }
}
