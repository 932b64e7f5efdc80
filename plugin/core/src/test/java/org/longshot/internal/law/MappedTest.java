package org.longshot.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.longshot.internal.law.Mapped.Function;
import org.longshot.internal.random.RandomStream;

class MappedTest {
  private static final Law UNIT = new Uniform(0, 1);

  @Test
  void aPowerOfAUniformNumberIsPareto() {
    Law pareto = Mapped.of(UNIT, Function.POWER, -1 / 3.0);

    assertThat(pareto.logSurvival(1e4)).isCloseTo(-3 * Math.log(1e4), within(1e-9));
    assertThat(pareto.logDensity(2)).isCloseTo(Math.log(3 / 16.0), within(1e-9));
    RandomStream random = RandomStream.of(1, "test", 0);
    long beyond =
        DoubleStream.generate(() -> pareto.sampleAbove(100, random))
            .limit(40_000)
            .filter(x -> x > 200)
            .count();
    assertThat(beyond / 40_000.0).isCloseTo(0.125, within(0.007));
  }

  @Test
  void minusTheLogarithmOfAUniformNumberIsExponential() {
    assertThat(Mapped.of(Mapped.of(UNIT, Function.LOG, 0), Function.TIMES, -4))
        .isEqualTo(Exponential.ofMean(4));
  }

  @Test
  void aFunctionThatIsNotMonotoneHasNoLaw() {
    assertThat(Mapped.of(new Normal(0, 1), Function.POWER, 2)).isNull();
    assertThat(Mapped.of(UNIT, Function.TIMES, 0)).isNull();
    assertThat(Mapped.of(new Poisson(2), Function.PLUS, 1)).isNull();
  }

  @Test
  void quantilesInvertBothTails() {
    Law normal = new Normal(3, 2);
    for (Law law : List.of(normal, new Gamma(4, 2), Mapped.of(normal, Function.EXP, 0))) {
      for (double depth : new double[] {-0.3, -5, -25}) {
        assertThat(law.logSurvival(Quantiles.at(law, depth))).isCloseTo(depth, within(1e-6));
        double low = Quantiles.at(law, Quantiles.complement(depth));
        assertThat(Quantiles.complement(law.logSurvival(low))).isCloseTo(depth, within(1e-6));
      }
    }
    assertThat(Quantiles.at(new WholeRange(1000), Math.log(0.0105))).isEqualTo(989);
    assertThat(Quantiles.at(Discrete.bernoulli(1e-12), Math.log(1e-13))).isEqualTo(1);
  }
}
