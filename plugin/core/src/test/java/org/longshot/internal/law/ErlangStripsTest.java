package org.longshot.internal.law;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.internal.random.RandomStream;

/** Each chi-squared test raises a false alarm with probability 1e-5. */
class ErlangStripsTest {
  private static final int DRAWS = 2_000_000;
  private static final double FALSE_ALARM = 1e-5;
  private static final ErlangStrips STRIPS = new ErlangStrips(ErlangStrips.MOST_PHASES);

  /** Where the cells end: even steps in the body, and ever finer ones in both tails. */
  private static final double[] QUANTILES =
      DoubleStream.concat(
              IntStream.range(1, 50).mapToDouble(i -> i / 50.0),
              IntStream.rangeClosed(6, 16)
                  .mapToDouble(i -> Math.scalb(1.0, -i))
                  .flatMap(p -> DoubleStream.of(p, 1 - p)))
          .sorted()
          .toArray();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, ErlangStrips.MOST_PHASES})
  void theDrawsFollowTheErlangLawAndNotOneThatIsAHundredthLonger(int phases) {
    RandomStream random = RandomStream.of(1, "test", phases);
    double[] draws =
        DoubleStream.generate(() -> STRIPS.sample(phases, random)).limit(DRAWS).toArray();
    assertThat(fit(draws, new GammaDistribution(phases, 1))).isGreaterThan(FALSE_ALARM);
    assertThat(fit(draws, new GammaDistribution(phases, 1.01))).isLessThan(FALSE_ALARM);
  }

  private static double fit(double[] draws, GammaDistribution law) {
    double[] ends = Arrays.stream(QUANTILES).map(law::inverseCumulativeProbability).toArray();
    long[] counts = new long[ends.length + 1];
    for (double draw : draws) {
      int found = Arrays.binarySearch(ends, draw);
      counts[found < 0 ? -found - 1 : found]++;
    }
    double[] shares = new double[counts.length];
    Arrays.setAll(
        shares, i -> (i < ends.length ? QUANTILES[i] : 1) - (i > 0 ? QUANTILES[i - 1] : 0));
    return new ChiSquareTest().chiSquareTest(shares, counts);
  }
}
