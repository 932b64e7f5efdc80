package org.longshot.internal.law;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.random.RandomStream;

/** A mixture of exponential laws: P(X &gt; x) = Σ probability · exp(−rate · x). */
public record Hyperexponential(double[] probabilities, double[] rates) implements Law {
  /** Checks and copies the branches. */
  public Hyperexponential {
    probabilities = probabilities.clone();
    rates = rates.clone();
    for (double rate : rates) {
      Parameters.positive("a hyperexponential rate", rate);
    }
    Parameters.distribution("the hyperexponential probabilities", probabilities, rates.length);
  }

  @Override
  public double sample(RandomStream random) {
    return random.nextExponential() / rates[Tails.pick(probabilities, random.nextDouble())];
  }

  @Override
  public double sampleAbove(double bound, RandomStream random) {
    double from = Math.max(bound, 0);
    double slowest = slowest();
    double left = scaledSurvival(from, slowest) * random.nextDouble();
    double rate = slowest;
    for (int i = 0; i < rates.length && left >= 0; i++) {
      if (probabilities[i] > 0) {
        rate = rates[i];
        left -= probabilities[i] * Math.exp((slowest - rate) * from);
      }
    }
    return Tails.beyond(bound, from + random.nextExponential() / rate);
  }

  @Override
  public double logSurvival(double x) {
    if (x == Double.POSITIVE_INFINITY) {
      return Tails.NEVER;
    }
    double slowest = slowest();
    return x <= 0 ? 0 : Math.min(0, Math.log(scaledSurvival(x, slowest)) - slowest * x);
  }

  @Override
  public double logDensity(double x) {
    if (x < 0 || x == Double.POSITIVE_INFINITY) {
      return Tails.NEVER;
    }
    double slowest = slowest();
    double sum = 0;
    for (int i = 0; i < rates.length; i++) {
      if (probabilities[i] > 0) {
        sum += probabilities[i] * rates[i] * Math.exp((slowest - rates[i]) * x);
      }
    }
    return Math.log(sum) - slowest * x;
  }

  @Override
  public boolean discrete() {
    return false;
  }

  @Override
  public double mean() {
    double sum = 0;
    for (int i = 0; i < rates.length; i++) {
      sum += probabilities[i] / rates[i];
    }
    return sum;
  }

  @Override
  public double variance() {
    double sum = 0;
    for (int i = 0; i < rates.length; i++) {
      sum += 2 * probabilities[i] / (rates[i] * rates[i]);
    }
    return sum - mean() * mean();
  }

  @Override
  public double[] probabilities() {
    return probabilities.clone();
  }

  @Override
  public double[] rates() {
    return rates.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Hyperexponential that
        && Arrays.equals(probabilities, that.probabilities)
        && Arrays.equals(rates, that.rates);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(probabilities) + Arrays.hashCode(rates);
  }

  @Override
  public String toString() {
    return "Hyperexponential" + Arrays.toString(probabilities) + Arrays.toString(rates);
  }

  private double slowest() {
    double slowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < rates.length; i++) {
      if (probabilities[i] > 0) {
        slowest = Math.min(slowest, rates[i]);
      }
    }
    return slowest;
  }

  /** P(X &gt; x) · exp(slowest · x), which cannot underflow. */
  private double scaledSurvival(double x, double slowest) {
    double sum = 0;
    for (int i = 0; i < rates.length; i++) {
      if (probabilities[i] > 0) {
        sum += probabilities[i] * Math.exp((slowest - rates[i]) * x);
      }
    }
    return sum;
  }
}
