package org.longshot.lre;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleQuantileTest {
  /** Waits in a stationary M/M/1 queue of service rate 1: P(W &gt; x) = load·exp(−(1 − load)x). */
  private static double[] waits(double load, int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] waits = new double[count];
    double wait = Math.max(0, Math.log(load / random.nextDouble()) / (1 - load));
    for (int i = 0; i < count; i++) {
      waits[i] = wait;
      wait = Math.max(0, wait + random.nextExponential() - random.nextExponential() / load);
    }
    return waits;
  }

  /** The share of the intervals that hold the exact quantile, among the runs that give one. */
  private static double coverage(
      double load, int count, double probability, int runs, UnaryOperator<double[]> change) {
    double exact = Math.log(load / (1 - probability)) / (1 - load);
    int given = 0;
    int held = 0;
    for (int seed = 1; seed <= runs; seed++) {
      SampleQuantile found = SampleQuantile.of(change.apply(waits(load, count, seed)), probability);
      given += found.shortfall().isEmpty() ? 1 : 0;
      held += found.lower() <= exact && exact <= found.upper() ? 1 : 0;
    }
    assertThat(given).isGreaterThan(runs / 2);
    System.out.printf(
        "load %s, %d samples, p %s: %d of %d hold%n", load, count, probability, held, given);
    return held / (double) given;
  }

  /** Of 200 intervals that each hold with 95 %, fewer than 178 do less than once in 5,000 times. */
  @Test
  void theIntervalHoldsTheQuantileOfCorrelatedWaits() {
    assertThat(coverage(0.7, 50_000, 0.95, 200, samples -> samples)).isGreaterThanOrEqualTo(0.89);
  }

  /** Shuffling hides the correlation, and so gives the interval for independent samples. */
  @Test
  void anIntervalThatIgnoresTheCorrelationIsCaught() {
    UnaryOperator<double[]> shuffle =
        samples -> {
          SplittableRandom random = new SplittableRandom(1);
          for (int i = 1; i < samples.length; i++) {
            int other = random.nextInt(i + 1);
            double kept = samples[other];
            samples[other] = samples[i];
            samples[i] = kept;
          }
          return samples;
        };
    assertThat(coverage(0.7, 50_000, 0.95, 50, shuffle)).isLessThan(0.7);
  }

  /** Of 1,000 intervals that each hold with 95 %, fewer than 925 do once in 3,000 times. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "0.1, 100000, 0.999",
    "0.5, 20000, 0.99",
    "0.5, 200000, 0.999",
    "0.8, 50000, 0.3",
    "0.8, 50000, 0.9",
    "0.8, 200000, 0.99",
    "0.9, 200000, 0.5"
  })
  void itHoldsAtOtherLoadsAndWhereTheSamplesBarelySuffice(
      double load, int count, double probability) {
    assertThat(coverage(load, count, probability, 1000, samples -> samples))
        .isGreaterThanOrEqualTo(0.925);
  }

  @Test
  void tooFewSamplesGiveNoFigureAndSayHowManyItTakes() {
    SampleQuantile found = SampleQuantile.of(waits(0.5, 3000, 1), 0.999);
    assertThat(found.value()).isNaN();
    assertThat(found.shortfall().orElseThrow())
        .contains("Too few samples for the 99.9 % quantile", "only 3 of the 3,000", "50,000");
  }

  @Test
  void aTailThatOneBurstFillsGivesNoFigure() {
    double[] samples = new Random(1).doubles(100_000).toArray();
    Arrays.fill(samples, 500, 700, 2);
    assertThat(SampleQuantile.of(samples, 0.999).shortfall().orElseThrow()).contains("clusters");
  }

  @Test
  void sortedSamplesGiveNoFigure() {
    double[] samples = new Random(1).doubles(10_000).sorted().toArray();
    assertThat(SampleQuantile.of(samples, 0.5).shortfall().orElseThrow()).contains("sorted");
  }

  @Test
  void wholeNumbersHaveAnExactQuantileAwayFromTheirSteps() {
    double[] dice = new Random(1).ints(10_000, 1, 7).asDoubleStream().toArray();
    SampleQuantile top = SampleQuantile.of(dice, 0.99);
    assertThat(new double[] {top.lower(), top.value(), top.upper()}).containsOnly(6);
    SampleQuantile onAStep = SampleQuantile.of(dice, 0.5);
    assertThat(new double[] {onAStep.lower(), onAStep.upper()}).containsExactly(3, 4);
  }

  @Property(seed = "1", tries = 30)
  void theValueIsThatOfSorting(@ForAll Random random) {
    double scale = Math.pow(10, random.nextInt(40) - 20);
    double[] samples = random.doubles(10_000, -scale, scale).toArray();
    int percent = 1 + random.nextInt(99);
    double[] sorted = Arrays.stream(samples).sorted().toArray();
    assertThat(OrderStatistics.at(() -> Arrays.stream(samples), 1, 100L * percent, 10_000))
        .containsExactly(sorted[0], sorted[100 * percent - 1], sorted[9_999]);
    SampleQuantile found = SampleQuantile.of(samples, percent / 100.0);
    assertThat(found.shortfall().isPresent() || found.value() == sorted[100 * percent - 1])
        .isTrue();
  }
}
