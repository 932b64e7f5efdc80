package org.longshot.internal.sampling;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.longshot.Bias;
import org.longshot.InvalidStudyException;
import org.longshot.internal.law.Law;
import org.longshot.internal.random.RandomStream;

/**
 * The swap for general laws (Parekh and Walrand, "A quick simulation method for excessive backlogs
 * in networks of queues"): gaps A are twisted by −θ and services S by θ / c, where c is the number
 * of servers and θ &gt; 0 solves E[exp(−θA)] · E[exp(θS / c)] = 1.
 */
public final class Conjugate {
  private static final int MOST_STEPS = 40;

  private Conjugate() {}

  /** Whether a law has the light tail that a positive twist needs. */
  public static boolean lightTailed(Law law) {
    return Biasing.twistLimit(law) > 0;
  }

  /** The θ of a stable queue whose length can grow without bound. */
  public static double twist(Law gap, Law service, int servers) {
    double limit = Biasing.twistLimit(service) * servers;
    DoubleUnaryOperator gaps = logMoment(gap);
    DoubleUnaryOperator services = logMoment(service);
    DoubleUnaryOperator balance =
        theta -> gaps.applyAsDouble(-theta) + services.applyAsDouble(theta / servers);
    double low = Math.min(limit / 2, 1e-4 / gap.mean());
    if (limit > 0 && balance.applyAsDouble(low) < 0) {
      for (int step = 0; step < MOST_STEPS; step++) {
        double high = Math.min(2 * low, (low + limit) / 2);
        if (balance.applyAsDouble(high) > 0) {
          return new BrentSolver(1e-12, 0).solve(1000, balance::applyAsDouble, low, high);
        }
        low = high;
      }
    }
    throw new InvalidStudyException(
        "bias swap does not apply: the bottleneck must have a load below 1, service times with a"
            + " light tail, and services that can outlast the gaps");
  }

  /** θ ↦ ln E[exp(θX)], read off the likelihood ratio of the twist. */
  private static DoubleUnaryOperator logMoment(Law law) {
    if (law.variance() == 0) {
      return theta -> theta * law.mean();
    }
    Biasing biasing = new Biasing(law);
    return theta -> {
      BiasedLaw twisted = biasing.apply(Bias.Kind.TWIST, new double[] {theta});
      double possible = twisted.sampled().sample(RandomStream.of(0, "any value", 0));
      double x =
          twisted.sampled() instanceof Histogram steps ? steps.middleNear(possible) : possible;
      return twisted.logRatio(x) + theta * x;
    };
  }
}
