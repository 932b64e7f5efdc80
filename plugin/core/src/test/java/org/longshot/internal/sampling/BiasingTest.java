package org.longshot.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.longshot.Bias.Kind.PROBABILITIES;
import static org.longshot.Bias.Kind.SCALE;
import static org.longshot.Bias.Kind.SHIFT;
import static org.longshot.Bias.Kind.TWIST;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.longshot.Bias;
import org.longshot.InvalidStudyException;
import org.longshot.internal.law.Beta;
import org.longshot.internal.law.Deterministic;
import org.longshot.internal.law.Discrete;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Gamma;
import org.longshot.internal.law.Geometric;
import org.longshot.internal.law.Hyperexponential;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Lognormal;
import org.longshot.internal.law.Normal;
import org.longshot.internal.law.PiecewiseLinear;
import org.longshot.internal.law.Poisson;
import org.longshot.internal.law.Triangular;
import org.longshot.internal.law.Truncated;
import org.longshot.internal.law.Uniform;
import org.longshot.internal.law.Weibull;
import org.longshot.internal.random.RandomStream;

/** A right law misses a limit of 5 standard errors once in 1.7 million checks. */
class BiasingTest {
  private static final double LIMIT = 5;
  private static final int DRAWS = 20_000;
  private static final Law MIXTURE =
      new Hyperexponential(new double[] {0.7, 0.3}, new double[] {3, 1});
  private static final Law TABLE =
      new Discrete(new double[] {2.1, 0.7, 5}, new double[] {0.6, 0.4, 0});

  static Stream<Arguments> allowed() {
    Law gapped = new PiecewiseLinear(new double[] {0, 1, 2, 4}, new double[] {0, 0.5, 0.5, 1});
    return Stream.of(
        bias(new Exponential(2), SCALE, 1.7),
        bias(new Exponential(2), TWIST, -0.5),
        bias(new Gamma(2.5, 1), SCALE, 1.4),
        bias(new Gamma(2.5, 1), TWIST, 0.3),
        bias(MIXTURE, SCALE, 1.5),
        bias(MIXTURE, TWIST, 0.5),
        bias(MIXTURE, PROBABILITIES, 0.4),
        bias(new Weibull(2, 3), SCALE, 1.3),
        bias(new Weibull(2, 3), TWIST, 0.5),
        bias(new Weibull(1, 3), TWIST, 0.1),
        bias(new Weibull(0.7, 1), SCALE, 2),
        bias(new Lognormal(0, 0.4), SCALE, 1.3),
        bias(new Lognormal(0, 0.2), TWIST, -2),
        bias(new Gamma(4, 1), SHIFT, -1),
        bias(new Weibull(2, 3), SHIFT, -0.6),
        bias(new Lognormal(0, 0.4), SHIFT, -0.2),
        bias(MIXTURE, SHIFT, -0.4),
        bias(new Poisson(3), SHIFT, -1),
        bias(new Normal(1, 2), SHIFT, 1.5),
        bias(new Normal(1, 2), SCALE, 1.4),
        bias(new Normal(1, 2), TWIST, -0.4),
        bias(new Normal(1, 1, 2), TWIST, 0.4),
        bias(new Truncated(new Normal(1, 2)), SHIFT, 1.5),
        bias(new Truncated(new Normal(1, 2)), SCALE, 1.4),
        bias(new Truncated(new Normal(1, 2)), TWIST, 0.4),
        bias(new Truncated(new Uniform(-1, 2)), TWIST, 1),
        bias(new Uniform(0.5, 1.5), TWIST, 3),
        bias(new Triangular(0, 1, 4), TWIST, -0.8),
        bias(new Beta(0.6, 2), TWIST, 2),
        bias(gapped, TWIST, 0.6),
        bias(new Poisson(3), TWIST, 0.4),
        bias(new Geometric(0.4), TWIST, 0.2),
        bias(new Geometric(0.4, 0), PROBABILITIES, 0.25),
        bias(TABLE, TWIST, -1),
        bias(TABLE, PROBABILITIES, 0.2, 0.8),
        bias(Discrete.binomial(10, 0.3), TWIST, 0.5),
        bias(Discrete.bernoulli(0.1), PROBABILITIES, 0.5));
  }

  @ParameterizedTest(name = "{0}, {1} {2}")
  @MethodSource("allowed")
  void weightedDrawsHaveTheOriginalMassMeanAndTail(Law law, Bias.Kind kind, double[] parameters) {
    BiasedLaw biased = new Biasing(law).apply(kind, parameters);
    double mean = law.mean();
    assertThat(miss(biased, x -> Math.exp(biased.logRatio(x)), 1)).isLessThan(LIMIT);
    assertThat(miss(biased, x -> x * Math.exp(biased.logRatio(x)), mean)).isLessThan(LIMIT);
    double censored = Math.exp(biased.logSurvivalRatio(mean));
    assertThat(miss(biased, x -> x > mean ? censored : 0, Math.exp(law.logSurvival(mean))))
        .isLessThan(LIMIT);
  }

  @ParameterizedTest(name = "{0}, {1} {2}")
  @MethodSource("allowed")
  void drawsWithoutTheirWeightsAreCaught(Law law, Bias.Kind kind, double[] parameters) {
    BiasedLaw biased = new Biasing(law).apply(kind, parameters);
    assertThat(miss(biased, x -> x, law.mean())).isGreaterThan(2 * LIMIT);
  }

  @ParameterizedTest(name = "{0}, {1} {2}")
  @MethodSource("allowed")
  void theRestOfAPendingDelayIsWeighedGivenItsAge(Law law, Bias.Kind kind, double[] parameters) {
    BiasedLaw biased = new Biasing(law).apply(kind, parameters);
    RandomStream random = RandomStream.of(1, "test", 0);
    double age = law.mean();
    SummaryStatistics weights = new SummaryStatistics();
    for (int i = 0; i < DRAWS / 10; i++) {
      double x = biased.sampled().sampleAbove(age, random);
      weights.addValue(Math.exp(biased.logRatio(x) - biased.logSurvivalRatio(age)));
    }
    double error = weights.getStandardDeviation() / Math.sqrt(weights.getN());
    assertThat(weights.getMean()).isCloseTo(1, within(LIMIT * error + 1e-9));
  }

  static Stream<Arguments> refused() {
    return Stream.of(
        refusal("must be finite and above 0", new Exponential(2), SCALE, -1),
        refusal("must be finite and above 0", new Exponential(2), SCALE, 0),
        refusal("finite number", new Exponential(2), TWIST, Double.NaN),
        refusal("rate 0 or negative", new Exponential(2), TWIST, 2),
        refusal("moment generating function", MIXTURE, TWIST, 1.5),
        refusal("moment generating function", new Geometric(0.4), TWIST, 0.6),
        refusal("heavy tail", new Lognormal(0, 1), TWIST, 0.01),
        refusal("heavy tail", new Weibull(0.5, 1), TWIST, 0.01),
        refusal("remove possible outcomes", new Exponential(2), SHIFT, 0.1),
        refusal("no memory", new Exponential(2), SHIFT, -0.1),
        refusal("no memory", new Geometric(0.4), SHIFT, -1),
        refusal("use a shift below 0", new Gamma(4, 1), SHIFT, 0.1),
        refusal("use a whole number", new Poisson(3), SHIFT, -0.5),
        refusal("remove possible outcomes", new Uniform(1, 2), SHIFT, -0.1),
        refusal("remove possible outcomes", TABLE, SHIFT, -1),
        refusal("remove possible outcomes", new Uniform(1, 2), SCALE, 1.5),
        refusal("remove possible outcomes", TABLE, SCALE, 2),
        refusal("removes a possible outcome", TABLE, PROBABILITIES, 1, 0, 0),
        refusal("adds an impossible outcome", TABLE, PROBABILITIES, 0.3, 0.3),
        refusal("sum to 1", TABLE, PROBABILITIES, 0.3, 0.3, 0),
        refusal("within rounding", new Beta(2, 0.1), TWIST, 1),
        refusal("no table", new Exponential(2), PROBABILITIES, 0.5),
        refusal("constant", new Deterministic(1), SCALE, 2));
  }

  @ParameterizedTest(name = "{1}, {2} {3}")
  @MethodSource("refused")
  void aBiasThatChangesWhatIsPossibleIsRefused(
      String why, Law law, Bias.Kind kind, double[] parameters) {
    assertThatThrownBy(() -> new Biasing(law).apply(kind, parameters))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining(why);
  }

  @Test
  void aTabulatedTwistHasTheMeanOfTheExactOne() {
    Law twisted = new Biasing(new Uniform(0, 1)).apply(TWIST, new double[] {3}).sampled();
    assertThat(twisted.mean()).isCloseTo(1 / -Math.expm1(-3) - 1.0 / 3, within(1e-4));
  }

  @Test
  void theConjugateTwistOfExponentialTimesSwapsTheirRates() {
    assertThat(Conjugate.twist(new Exponential(1), new Exponential(3), 1))
        .isCloseTo(2, within(1e-9));
    assertThat(Conjugate.twist(new Exponential(1), new Exponential(3), 2))
        .isCloseTo(5, within(1e-9));
  }

  @Test
  void aQueueThatNeverGrowsHasNoConjugateTwist() {
    assertThatThrownBy(() -> Conjugate.twist(new Uniform(2, 3), new Deterministic(1), 1))
        .hasMessageContaining("outlast the gaps");
  }

  /** By how many standard errors the mean of a function of biased draws misses a value. */
  private static double miss(BiasedLaw law, DoubleUnaryOperator function, double exact) {
    RandomStream random = RandomStream.of(1, "test", 0);
    SummaryStatistics values = new SummaryStatistics();
    for (int i = 0; i < DRAWS; i++) {
      values.addValue(function.applyAsDouble(law.sampled().sample(random)));
    }
    return Math.abs(values.getMean() - exact) / values.getStandardDeviation() * Math.sqrt(DRAWS);
  }

  private static Arguments bias(Law law, Bias.Kind kind, double... parameters) {
    return Arguments.of(law, kind, parameters);
  }

  private static Arguments refusal(String why, Law law, Bias.Kind kind, double... parameters) {
    return Arguments.of(why, law, kind, parameters);
  }
}
