package org.longshot.internal.sampling;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.longshot.Bias;
import org.longshot.InvalidStudyException;
import org.longshot.internal.law.Discrete;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Gamma;
import org.longshot.internal.law.Geometric;
import org.longshot.internal.law.Hyperexponential;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Lognormal;
import org.longshot.internal.law.Normal;
import org.longshot.internal.law.Parameters;
import org.longshot.internal.law.Poisson;
import org.longshot.internal.law.Truncated;
import org.longshot.internal.law.Weibull;
import org.longshot.internal.stats.LogSum;

/**
 * Applies biases to one law, and refuses those that would change its possible values. A truncated
 * law is biased first and then truncated again.
 */
final class Biasing {
  private final Law nominal;
  private double @Nullable [] knots;

  Biasing(Law nominal) {
    this.nominal = nominal;
  }

  /** The law before any truncation. */
  static Law base(Law law) {
    return law instanceof Truncated truncated ? truncated.law() : law;
  }

  /** The least upper bound of the theta at which E[exp(theta · X)] is finite. */
  static double twistLimit(Law law) {
    Law base = base(law);
    if (base instanceof Exponential exponential) {
      return exponential.rate();
    } else if (base instanceof Gamma gamma) {
      return 1 / gamma.scale();
    } else if (base instanceof Hyperexponential mixture) {
      double[] probabilities = mixture.probabilities();
      double[] rates = mixture.rates();
      Arrays.setAll(rates, i -> probabilities[i] > 0 ? rates[i] : Double.POSITIVE_INFINITY);
      return Arrays.stream(rates).min().orElseThrow();
    } else if (base instanceof Geometric geometric) {
      return -Math.log1p(-geometric.probability());
    } else if (base instanceof Weibull weibull && weibull.shape() == 1) {
      return 1 / weibull.scale();
    }
    return base.heavyTailed() ? 0 : Double.POSITIVE_INFINITY;
  }

  /**
   * The law under a bias.
   *
   * @throws InvalidStudyException with the reason, which does not name the distribution
   */
  BiasedLaw apply(Bias.Kind kind, double[] parameters) {
    Law base = base(nominal);
    double first = Parameters.finite("its value", parameters[0]);
    if (kind != Bias.Kind.PROBABILITIES && first == (kind == Bias.Kind.SCALE ? 1 : 0)) {
      return BiasedLaw.of(nominal, nominal);
    }
    if (nominal.variance() == 0) {
      throw new InvalidStudyException("it is constant, so any change removes its only outcome");
    }
    return switch (kind) {
      case SCALE -> scaled(base, Parameters.positive("the factor", first));
      case SHIFT -> inPlace(shifted(base, first));
      case TWIST -> twisted(base, first);
      case PROBABILITIES -> inPlace(reweighted(base, parameters));
    };
  }

  private BiasedLaw inPlace(Law biasedBase) {
    return BiasedLaw.of(nominal, truncatedAlike(biasedBase));
  }

  private Law truncatedAlike(Law biasedBase) {
    return nominal instanceof Truncated ? new Truncated(biasedBase) : biasedBase;
  }

  private BiasedLaw scaled(Law law, double factor) {
    if (law instanceof Exponential || law instanceof Gamma) {
      return twisted(law, twistLimit(law) * (1 - 1 / factor));
    } else if (law instanceof Weibull weibull) {
      return inPlace(new Weibull(weibull.shape(), weibull.scale() * factor));
    } else if (law instanceof Lognormal lognormal) {
      return inPlace(new Lognormal(lognormal.mu() + Math.log(factor), lognormal.sigma()));
    } else if (law instanceof Normal normal) {
      return inPlace(
          new Normal(normal.mode() * factor, normal.leftSd() * factor, normal.rightSd() * factor));
    } else if (law instanceof Hyperexponential mixture) {
      double[] rates = Arrays.stream(mixture.rates()).map(rate -> rate / factor).toArray();
      return inPlace(new Hyperexponential(mixture.probabilities(), rates));
    }
    throw movesOutcomes("scaling", law, law.discrete() ? "twist or probabilities" : "twist");
  }

  /** A law with a least value and no greatest can only move down, and is then cut at that value. */
  private static Law shifted(Law law, double offset) {
    if (law instanceof Normal normal) {
      return new Normal(normal.mode() + offset, normal.leftSd(), normal.rightSd());
    }
    String instead = twistLimit(law) == 0 ? "scale" : "twist";
    boolean memoryless =
        law instanceof Exponential
            || law instanceof Geometric
            || (law instanceof Gamma gamma && gamma.shape() == 1)
            || (law instanceof Weibull weibull && weibull.shape() == 1);
    boolean fromZeroUp =
        law instanceof Gamma
            || law instanceof Weibull
            || law instanceof Lognormal
            || law instanceof Hyperexponential
            || law instanceof Poisson;
    if (memoryless && offset < 0) {
      throw new InvalidStudyException(
          law + " has no memory, so a shift down and a cut leave it as it is; use " + instead);
    } else if (memoryless || !fromZeroUp) {
      throw movesOutcomes("shifting", law, instead);
    } else if (offset > 0) {
      throw movesOutcomes("a shift above 0 of", law, "a shift below 0, or " + instead);
    } else if (law.discrete() && offset != Math.rint(offset)) {
      throw movesOutcomes("a fractional shift of", law, "a whole number, or " + instead);
    }
    return new Truncated(new Shifted(law, offset));
  }

  private static InvalidStudyException movesOutcomes(String change, Law law, String instead) {
    return new InvalidStudyException(
        change
            + " "
            + law
            + " would remove possible outcomes or add impossible ones; use "
            + instead);
  }

  private BiasedLaw twisted(Law law, double theta) {
    double limit = twistLimit(law);
    if (theta >= limit) {
      throw new InvalidStudyException(
          "the twist lies outside the domain of the moment generating function of "
              + law
              + (limit == 0
                  ? ", which has a heavy tail: use a twist below 0, or scale"
                  : ", and would make a rate 0 or negative: it must be below " + (float) limit));
    }
    Law exact = closedTwist(law, theta);
    if (exact == null) {
      if (knots == null) {
        knots = Histogram.knots(law);
      }
      return inPlace(new Histogram(knots, x -> law.logDensity(x) + theta * x));
    }
    if (law instanceof Discrete) {
      return inPlace(exact);
    }
    double possible = law.discrete() ? Math.ceil(nominal.mean()) : nominal.mean();
    return BiasedLaw.twisted(nominal, truncatedAlike(exact), theta, possible);
  }

  /** The law with density exp(theta · x) f(x) / E[exp(theta · X)], if it is of a known kind. */
  private static @Nullable Law closedTwist(Law law, double theta) {
    if (law instanceof Exponential || (law instanceof Weibull weibull && weibull.shape() == 1)) {
      return new Exponential(twistLimit(law) - theta);
    } else if (law instanceof Gamma gamma) {
      return new Gamma(gamma.shape(), 1 / (1 / gamma.scale() - theta));
    } else if (law instanceof Normal normal && normal.leftSd() == normal.rightSd()) {
      return new Normal(normal.mode() + theta * normal.variance(), normal.leftSd());
    } else if (law instanceof Poisson poisson) {
      return new Poisson(poisson.mean() * Math.exp(theta));
    } else if (law instanceof Geometric geometric) {
      return reweighted(geometric, -Math.expm1(theta - twistLimit(law)));
    } else if (law instanceof Discrete table) {
      double[] values = table.values();
      double[] logs = table.probabilities();
      Arrays.setAll(logs, i -> Math.log(logs[i]) + theta * values[i]);
      double logTotal = Arrays.stream(logs).reduce(LogSum::of).orElseThrow();
      // A probability that underflows keeps the least that a double can hold.
      Arrays.setAll(
          logs,
          i ->
              Double.isInfinite(logs[i])
                  ? 0
                  : Math.max(Double.MIN_NORMAL, Math.exp(logs[i] - logTotal)));
      return new Discrete(values, logs);
    } else if (law instanceof Hyperexponential mixture) {
      double[] shares = mixture.probabilities();
      double[] rates = mixture.rates();
      Arrays.setAll(shares, i -> shares[i] > 0 ? shares[i] * rates[i] / (rates[i] - theta) : 0);
      Arrays.setAll(rates, i -> shares[i] > 0 ? rates[i] - theta : rates[i]);
      double total = Arrays.stream(shares).sum();
      return new Hyperexponential(Arrays.stream(shares).map(p -> p / total).toArray(), rates);
    } else if (law.discrete()) {
      throw new InvalidStudyException(law + " cannot be twisted");
    }
    return null;
  }

  private static Law reweighted(Law law, double... given) {
    if (law instanceof Discrete table) {
      return new Discrete(table.values(), completed(table.probabilities(), given));
    } else if (law instanceof Hyperexponential mixture) {
      return new Hyperexponential(completed(mixture.probabilities(), given), mixture.rates());
    } else if (law instanceof Geometric geometric) {
      double[] trial = {geometric.probability(), 1 - geometric.probability()};
      return new Geometric(completed(trial, given)[0], geometric.least());
    }
    throw new InvalidStudyException(law + " has no table of probabilities; use twist");
  }

  private static double[] completed(double[] original, double[] given) {
    double[] all = given;
    if (given.length == original.length - 1) {
      double rest = 1 - Arrays.stream(given).sum();
      all = Arrays.copyOf(given, original.length);
      all[given.length] = Math.abs(rest) < 1e-15 ? 0 : rest;
    }
    Parameters.distribution("the probabilities", all, original.length);
    for (int i = 0; i < all.length; i++) {
      if ((all[i] > 0) != (original[i] > 0)) {
        throw new InvalidStudyException(
            "probability number "
                + (i + 1)
                + (all[i] > 0 ? " adds an impossible outcome" : " removes a possible outcome"));
      }
    }
    return all;
  }
}
