package org.longshot.internal.law;

import java.util.Arrays;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.random.RandomStream;

/** A table of values and their probabilities. It keeps them in the order given. */
public record Discrete(double[] values, double[] probabilities) implements Law {
  /** Checks and copies the table. */
  public Discrete {
    values = values.clone();
    probabilities = probabilities.clone();
    for (double value : values) {
      Parameters.finite("a discrete value", value);
    }
    Parameters.distribution("the discrete probabilities", probabilities, values.length);
  }

  /** The law of a number that is 1 with this probability, and otherwise 0. */
  public static Discrete bernoulli(double probability) {
    Parameters.probability("the Bernoulli probability", probability);
    return new Discrete(new double[] {1, 0}, new double[] {probability, 1 - probability});
  }

  /** The law of the successes in independent trials. */
  public static Discrete binomial(int trials, double probability) {
    Parameters.check(trials >= 0, "the binomial trials", "be at least 0", trials);
    Parameters.probability("the binomial probability", probability);
    BinomialDistribution binomial = new BinomialDistribution(null, trials, probability);
    double[] values = new double[trials + 1];
    double[] probabilities = new double[trials + 1];
    Arrays.setAll(values, k -> k);
    Arrays.setAll(probabilities, binomial::probability);
    return new Discrete(values, probabilities);
  }

  /** How many values the table has. */
  public int rows() {
    return values.length;
  }

  /** The value in a row. */
  public double row(int index) {
    return values[index];
  }

  /** The share of the rows that hold a value. */
  public double shareOfRows(double value) {
    return (double) Arrays.stream(values).filter(each -> each == value).count() / values.length;
  }

  @Override
  public double sample(RandomStream random) {
    return values[Tails.pick(probabilities, random.nextDouble())];
  }

  @Override
  public double sampleAbove(double bound, RandomStream random) {
    double mass = massAbove(bound);
    Tails.requirePossible(mass > 0, this, bound);
    double left = mass * random.nextDouble();
    double found = bound;
    for (int i = 0; i < values.length && left >= 0; i++) {
      if (values[i] > bound && probabilities[i] > 0) {
        found = values[i];
        left -= probabilities[i];
      }
    }
    return found;
  }

  @Override
  public double logSurvival(double x) {
    double total = massAbove(Double.NEGATIVE_INFINITY);
    double below = 0;
    for (int i = 0; i < values.length; i++) {
      below += values[i] <= x ? probabilities[i] : 0;
    }
    return below > 0 && below < 1e-6 ? Math.log1p(-below / total) : Math.log(massAbove(x) / total);
  }

  @Override
  public double logDensity(double x) {
    double mass = 0;
    for (int i = 0; i < values.length; i++) {
      mass += values[i] == x ? probabilities[i] : 0;
    }
    return Math.log(mass);
  }

  @Override
  public boolean discrete() {
    return true;
  }

  @Override
  public double mean() {
    return MathArrays.linearCombination(values, probabilities);
  }

  @Override
  public double variance() {
    double mean = mean();
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += probabilities[i] * (values[i] - mean) * (values[i] - mean);
    }
    return sum;
  }

  @Override
  public double[] values() {
    return values.clone();
  }

  @Override
  public double[] probabilities() {
    return probabilities.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Discrete that
        && Arrays.equals(values, that.values)
        && Arrays.equals(probabilities, that.probabilities);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(values) + Arrays.hashCode(probabilities);
  }

  @Override
  public String toString() {
    return "Discrete" + Arrays.toString(values) + Arrays.toString(probabilities);
  }

  private double massAbove(double x) {
    double mass = 0;
    for (int i = 0; i < values.length; i++) {
      mass += values[i] > x ? probabilities[i] : 0;
    }
    return mass;
  }
}
