package org.longshot.internal.law;

import org.longshot.InvalidStudyException;
import org.longshot.internal.random.RandomStream;

/** The gamma law, with mean shape · scale. A whole shape makes it an Erlang law. */
public record Gamma(double shape, double scale) implements Law {
  private static final int MOST_PHASES_SUMMED = 6;
  private static final int MOST_PHASES_COUNTED = 32;
  private static final double FAR = 1e30;

  /** Checks the parameters. */
  public Gamma {
    Parameters.positive("the gamma shape", shape);
    Parameters.positive("the gamma scale", scale);
  }

  /** The sum of {@code phases} exponential times that together have this mean. */
  public static Gamma erlang(int phases, double mean) {
    if (phases < 1) {
      throw new InvalidStudyException("the Erlang phases must be at least 1, not " + phases);
    }
    return new Gamma(phases, Parameters.positive("the Erlang mean", mean) / phases);
  }

  /** The number of phases if this is an Erlang law, and otherwise 0. */
  public int phases() {
    return shape == (int) shape ? (int) shape : 0;
  }

  @Override
  public double sample(RandomStream random) {
    return scale * standard(shape, random);
  }

  @Override
  public double sampleAbove(double bound, RandomStream random) {
    int phases = phases();
    if (phases > 0 && phases <= MOST_PHASES_SUMMED && bound < FAR * scale) {
      double from = Math.max(bound, 0);
      return Tails.beyond(bound, from + scale * timeLeft(phases, from / scale, random));
    }
    if (bound <= 0) {
      return Tails.beyond(bound, sample(random));
    }
    if (phases == 0 || phases > MOST_PHASES_COUNTED) {
      return Tails.above(this, bound, Double.POSITIVE_INFINITY, random);
    }
    return Tails.beyond(
        bound, bound + scale * standard(phasesLeft(phases, bound / scale, random), random));
  }

  @Override
  public double logSurvival(double x) {
    return Tails.logUpperGamma(shape, x / scale);
  }

  @Override
  public double logDensity(double x) {
    if (x < 0 || x == Double.POSITIVE_INFINITY) {
      return Tails.NEVER;
    }
    double power = shape == 1 ? 0 : (shape - 1) * Math.log(x / scale);
    return power - x / scale - Tails.logGamma(shape) - Math.log(scale);
  }

  @Override
  public boolean discrete() {
    return false;
  }

  @Override
  public double mean() {
    return shape * scale;
  }

  @Override
  public double variance() {
    return shape * scale * scale;
  }

  /**
   * The phases done after time t are a Poisson(t) number, given that it is below {@code phases}.
   */
  private static int phasesLeft(int phases, double t, RandomStream random) {
    for (int done = phases - 1; done > 0; done--) {
      // The odds of at most this many against exactly this many.
      double odds = 1;
      for (int j = 1; j <= done; j++) {
        odds = 1 + odds * j / t;
      }
      if (random.nextDouble() * odds < 1) {
        return phases - done;
      }
    }
    return phases;
  }

  /** The time that {@link #phasesLeft} take, without branches: each phase is drawn, some count. */
  private static double timeLeft(int phases, double t, RandomStream random) {
    // The sum of the weights (phases − 1)! t^done / done!, by Horner's rule.
    double total = 1;
    double coefficient = 1;
    for (int done = phases - 1; done > 0; done--) {
      coefficient *= done;
      total = total * t + coefficient;
    }
    double rest = random.nextDouble() * total;
    double weight = coefficient;
    double time = random.nextExponential();
    for (int done = 1; done < phases; done++) {
      rest -= weight;
      weight *= t / done;
      time += random.nextExponential() * (Double.doubleToRawLongBits(rest) >>> 63);
    }
    return time;
  }

  /**
   * Marsaglia and Tsang, "A simple method for generating gamma variables", unless a sum is faster.
   */
  private static double standard(double shape, RandomStream random) {
    if (shape <= MOST_PHASES_SUMMED && shape == (int) shape) {
      double sum = random.nextExponential();
      for (int i = (int) shape; i > 1; i--) {
        sum += random.nextExponential();
      }
      return sum;
    }
    if (shape < 1) {
      return standard(shape + 1, random) * Math.exp(-random.nextExponential() / shape);
    }
    double d = shape - 1.0 / 3;
    double c = 1 / Math.sqrt(9 * d);
    while (true) {
      double z = Tails.normal(random);
      double root = 1 + c * z;
      double v = root * root * root;
      if (v > 0 && -random.nextExponential() < z * z / 2 + d * (1 - v + Math.log(v))) {
        return d * v;
      }
    }
  }
}
