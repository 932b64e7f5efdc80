package org.longshot.internal.law;

import org.longshot.internal.random.RandomStream;

/**
 * The two-piece normal law: two half-normal curves that meet at the mode. The share leftSd /
 * (leftSd + rightSd) lies below the mode, so that the density is continuous.
 */
public record Normal(double mode, double leftSd, double rightSd) implements Law {
  /** Checks the parameters. */
  public Normal {
    Parameters.finite("the normal mode", mode);
    Parameters.positive("the normal sd", leftSd);
    Parameters.positive("the normal sd", rightSd);
  }

  /** The symmetric normal law. */
  public Normal(double mean, double sd) {
    this(mean, sd, sd);
  }

  @Override
  public double sample(RandomStream random) {
    double size = Tails.normalAbove(0, random);
    return mode + size * (random.nextDouble() * (leftSd + rightSd) < leftSd ? -leftSd : rightSd);
  }

  @Override
  public double sampleAbove(double bound, RandomStream random) {
    if (bound >= mode) {
      return Tails.beyond(
          bound, mode + rightSd * Tails.normalAbove((bound - mode) / rightSd, random));
    }
    while (true) {
      double x = sample(random);
      if (x > bound) {
        return x;
      }
    }
  }

  @Override
  public double logSurvival(double x) {
    double sd = x < mode ? leftSd : rightSd;
    double beyond =
        Math.log(2 * sd / (leftSd + rightSd)) + Tails.logNormal(Math.abs(x - mode) / sd);
    return x < mode ? Math.log1p(-Math.exp(beyond)) : beyond;
  }

  @Override
  public double logDensity(double x) {
    double z = (x - mode) / (x < mode ? leftSd : rightSd);
    return -z * z / 2 - Math.log((leftSd + rightSd) / 2) - Tails.LOG_ROOT_TWO_PI;
  }

  @Override
  public boolean discrete() {
    return false;
  }

  @Override
  public double mean() {
    return mode + Math.sqrt(2 / Math.PI) * (rightSd - leftSd);
  }

  @Override
  public double variance() {
    return (1 - 2 / Math.PI) * (rightSd - leftSd) * (rightSd - leftSd) + leftSd * rightSd;
  }
}
