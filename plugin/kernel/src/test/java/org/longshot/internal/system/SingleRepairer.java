package org.longshot.internal.system;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.longshot.analytic.MarkovChain;
import org.longshot.internal.law.Law;

/**
 * The exact long run of components with exponential lives and one repairer whose times have any
 * smooth density, from the chain of the numbers failed at the moments when a repair begins.
 */
record SingleRepairer(int count, double meanLife, Law repair) {
  private static final int POINTS = 3000;
  private static final double WIDTH = 30;

  /** The fraction of time with at least {@code level} failed, for a level from 1. */
  double tail(int level) {
    MarkovChain starts =
        MarkovChain.explore(
            new int[] {1},
            (state, out) -> {
              for (int more = 0; state[0] + more <= count; more++) {
                int next = Math.max(1, state[0] + more - 1);
                if (next != state[0]) {
                  out.add(duringRepair(state[0], more), next);
                }
              }
            });
    double idle = starts.mean(s -> s[0] == 1 ? duringRepair(1, 0) * meanLife / count : 0);
    return starts.mean(state -> timeAbove(state[0], level)) / (repair.mean() + idle);
  }

  private double duringRepair(int failed, int more) {
    return integral(t -> Math.exp(repair.logDensity(t)) * failing(failed, more, t));
  }

  private double timeAbove(int failed, int level) {
    double sum = 0;
    for (int more = Math.max(0, level - failed); failed + more <= count; more++) {
      int extra = more;
      sum += integral(t -> Math.exp(repair.logSurvival(t)) * failing(failed, extra, t));
    }
    return sum;
  }

  private double failing(int failed, int more, double time) {
    return CombinatoricsUtils.binomialCoefficientDouble(count - failed, more)
        * Math.pow(-Math.expm1(-time / meanLife), more)
        * Math.exp(-(count - failed - more) * time / meanLife);
  }

  /** The trapezoidal rule in the logarithm of time. */
  private double integral(DoubleUnaryOperator f) {
    double step = 2 * WIDTH / POINTS;
    double sum = 0;
    for (int i = 0; i <= POINTS; i++) {
      double time = repair.mean() * Math.exp(i * step - WIDTH);
      sum += f.applyAsDouble(time) * time * step;
    }
    return sum;
  }
}
