package org.longshot.internal.ways;

import java.util.Locale;
import org.longshot.internal.law.Discrete;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Gamma;
import org.longshot.internal.law.Hyperexponential;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Lognormal;
import org.longshot.internal.law.Mapped;
import org.longshot.internal.law.Normal;
import org.longshot.internal.law.Pareto;
import org.longshot.internal.law.Triangular;
import org.longshot.internal.law.Truncated;
import org.longshot.internal.law.Uniform;
import org.longshot.internal.law.Weibull;
import org.longshot.internal.law.WholeRange;

/**
 * What it means that a parameter θ of a law grows, and how the logarithms of the density f and of
 * the tail S then change with ln θ. A slope is NaN for a law that cannot change in this way.
 *
 * <p>No change moves the end of a law's range, since a likelihood ratio cannot see values that the
 * model never draws (L'Ecuyer, "A unified view of the IPA, SF, and LR gradient estimation
 * techniques").
 */
public enum ParameterChange {
  /** X becomes θ X. */
  VALUES,

  /**
   * The law is tilted exponentially, so that its mean m grows. With its variance v, the slope of ln
   * f is m (x − m) / v. A Poisson, geometric or binomial law stays one.
   */
  MEAN,

  /** The chance of one outcome grows, and the others shrink in proportion. */
  CHANCE;

  private static final double STEP = 1e-6;

  /** Its name in results. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether a law can change in this way. */
  boolean suits(Law law) {
    if (law instanceof Mapped mapped) {
      return isScaled(mapped) ? suits(mapped.base()) : this == VALUES && hasNoEnd(mapped);
    }
    return switch (this) {
      case VALUES ->
          law instanceof Exponential
              || law instanceof Gamma
              || law instanceof Weibull
              || law instanceof Lognormal
              || law instanceof Hyperexponential
              || isNormal(law)
              || (law instanceof Truncated positive && suits(positive.law()));
      // The numbers of a generator have no parameter; the model makes what it needs of them.
      case MEAN ->
          !(law instanceof WholeRange || law instanceof Pareto || isUnit(law))
              && law.mean() > 0
              && law.variance() > 0;
      case CHANCE -> law instanceof Discrete || law instanceof Uniform;
    };
  }

  /**
   * The slope of ln f(x); {@code outcome} is the value whose chance grows, or the bound whose rarer
   * side does.
   */
  double drawn(Law law, double x, double outcome) {
    if (this == VALUES && law instanceof Exponential memoryless) {
      return memoryless.rate() * x - 1;
    }
    if (this == VALUES && law instanceof Weibull worn) {
      return -worn.shape() * (1 + law.logSurvival(x));
    }
    if (this == VALUES && law instanceof Gamma gamma) {
      return x / gamma.scale() - gamma.shape();
    }
    if (this == VALUES && law instanceof Lognormal log) {
      return (Math.log(x) - log.mu()) / (log.sigma() * log.sigma());
    }
    if (!suits(law)) {
      return Double.NaN;
    }
    if (law instanceof Mapped scaled && isScaled(scaled)) {
      return drawn(scaled.base(), x / scaled.operand(), outcome);
    }
    return switch (this) {
      case VALUES ->
          (law.logDensity(x * (1 - STEP)) - law.logDensity(x * (1 + STEP))) / (2 * STEP) - 1;
      case MEAN -> tilt(law, x);
      case CHANCE -> chance(law, x, outcome);
    };
  }

  /** The slope of ln S(x), for a delay. */
  double lasted(Law law, double x) {
    if (this == VALUES && law instanceof Weibull worn) {
      return -worn.shape() * law.logSurvival(x);
    }
    if (!suits(law)) {
      return Double.NaN;
    }
    if (law instanceof Mapped scaled && isScaled(scaled)) {
      return lasted(scaled.base(), x / scaled.operand());
    }
    if (this == VALUES) {
      return x > 0 ? x * Math.exp(law.logDensity(x) - law.logSurvival(x)) : 0;
    }
    return this == MEAN ? tilt(law, meanAbove(law, x)) : Double.NaN;
  }

  /** Whether a law is that of a positive multiple of a sample, or of the sample itself. */
  static boolean isScaled(Law law) {
    return !(law instanceof Mapped mapped)
        || (mapped.function() == Mapped.Function.TIMES && mapped.operand() > 0);
  }

  /** Whether its density is smooth on all numbers, or on all positive ones. */
  private static boolean hasNoEnd(Mapped law) {
    return switch (law.function()) {
      case EXP -> isNormal(law.base());
      case POWER -> VALUES.suits(law.base());
      default -> isNormal(law);
    };
  }

  private static boolean isNormal(Law law) {
    if (law instanceof Mapped mapped) {
      return (mapped.function() == Mapped.Function.PLUS
              || mapped.function() == Mapped.Function.TIMES)
          && isNormal(mapped.base());
    }
    return law instanceof Normal normal && normal.leftSd() == normal.rightSd();
  }

  private static double chance(Law law, double x, double outcome) {
    if (law.discrete()) {
      return x == outcome ? 1 : -1 / Math.expm1(-law.logDensity(outcome));
    }
    double log = law.logSurvival(outcome);
    double odds = Math.expm1(-log);
    return odds <= 1 ? (x < outcome ? 1 : -odds) : x > outcome ? 1 : -1 / odds;
  }

  private static boolean isUnit(Law law) {
    return law instanceof Uniform range && range.low() == 0 && range.high() == 1;
  }

  private static double tilt(Law law, double x) {
    return law.mean() * (x - law.mean()) / law.variance();
  }

  /** E[X | X &gt; x]. */
  private static double meanAbove(Law law, double x) {
    if (law instanceof Uniform range && range.low() >= 0) {
      return (Math.max(x, range.low()) + range.high()) / 2;
    }
    if (law instanceof Triangular peak && peak.low() >= 0) {
      if (x >= peak.mode()) {
        return x + (peak.high() - x) / 3;
      }
      double above = Math.exp(law.logSurvival(x));
      return (law.mean() - (1 - above) * (peak.low() + 2 * x) / 3) / above;
    }
    return Double.NaN;
  }
}
