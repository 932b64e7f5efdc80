package org.longshot.internal.system;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.longshot.internal.law.Law;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.stats.LogSum;

/**
 * A law of repair times, tilted towards long ones. The chance that j components fail during a
 * repair of length D grows as D^j, so with a long tail nearly all failures of the system happen in
 * repairs that plain sampling would never draw.
 *
 * <p>The tilted law mixes the tails f(D | D &gt; t) over a grid of t. As D^j = ∫ 1[t &lt; D]
 * d(t^j), weights P(D &gt; t) · d(t^j) make its density proportional to D^j · f(D). A share of the
 * plain law bounds the likelihood ratio. Only repairs that are seen to last are drawn anew, so all
 * of this is given D &gt; 0.
 */
final class TiltedRepairLaw {
  private static final double GROWTH = 1.1;
  private static final double LEAST_LOG_SURVIVAL = -600;

  private final Law law;
  private final double logLasts;
  private final double[] bounds;
  private final double[] logSurvivals;

  /** Entry i sums the chances of the plain law and of the first i tails. */
  private final double[] chances;

  /** Entry i is the tilted density over the real one, above the first i bounds. */
  private final double[] densities;

  /** Entry j − 1 is ln E[D^j] / j, roughly. */
  private final double[] logTypical;

  /** Tilts by D^{@code power}, and knows the moments up to {@code most}, with D cut at a length. */
  TiltedRepairLaw(Law law, double power, int most, double longest) {
    this.law = law;
    logLasts = law.logSurvival(0);
    bounds =
        DoubleStream.iterate(
                Math.min(law.mean(), longest) / 4,
                t -> t > 0 && t < longest && law.logSurvival(t) > LEAST_LOG_SURVIVAL,
                t -> t * GROWTH)
            .toArray();
    logSurvivals = Arrays.stream(bounds).map(t -> law.logSurvival(t) - logLasts).toArray();
    logTypical = IntStream.rangeClosed(1, most).mapToDouble(j -> logMoment(j) / j).toArray();
    double logTotal = logMoment(power);
    chances = new double[bounds.length + 1];
    densities = new double[bounds.length + 1];
    chances[0] = bounds.length == 0 ? 1 : ForcingTuning.PLAIN_REPAIRS;
    densities[0] = chances[0];
    for (int i = 0; i < bounds.length; i++) {
      double logChance = Math.log(1 - ForcingTuning.PLAIN_REPAIRS) + logMass(i, power) - logTotal;
      chances[i + 1] = chances[i] + Math.exp(logChance);
      densities[i + 1] = densities[i] + Math.exp(logChance - logSurvivals[i]);
    }
  }

  double sample(RandomStream random) {
    int tail = below(chances, random.nextDouble() * chances[bounds.length]);
    if (tail > 0) {
      return law.sampleAbove(bounds[tail - 1], random);
    }
    return logLasts == 0 ? law.sample(random) : law.sampleAbove(0, random);
  }

  /** The logarithm of the real density over the tilted one. */
  double logRatio(double time) {
    return -Math.log(densities[below(bounds, time)]);
  }

  /** ln of the length whose power is the mean of that power. */
  double logTypical(double power) {
    return logTypical[Math.min(logTypical.length, (int) power) - 1];
  }

  private double logMoment(double power) {
    LogSum total = new LogSum();
    for (int i = 0; i < bounds.length; i++) {
      total.add(logMass(i, power), 1);
    }
    return bounds.length == 0 ? power * Math.log(law.mean()) : total.log();
  }

  /** ln (P(D &gt; t) · d(t^power)) at a bound. */
  private double logMass(int bound, double power) {
    double step = bound == 0 ? 0 : Math.log1p(-Math.pow(GROWTH, -power));
    return logSurvivals[bound] + power * Math.log(bounds[bound]) + step;
  }

  /** How many of the sorted values lie below x. */
  private static int below(double[] sorted, double x) {
    int found = Arrays.binarySearch(sorted, x);
    return found < 0 ? -found - 1 : found;
  }
}
