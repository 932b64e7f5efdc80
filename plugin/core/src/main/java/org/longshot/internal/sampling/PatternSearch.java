package org.longshot.internal.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Moves a bias to the least scatter and variance, by short runs (Devetsikiotis and Townsend, "A
 * Dynamic Importance Sampling Methodology for the Efficient Estimation of Rare Event Probabilities
 * in Regenerative Simulations of Queueing Systems", section 4).
 *
 * <p>Too weak a bias gives few hits. Too strong a bias gives an estimate that is too small and can
 * have a small sample variance, so the variance alone would mislead; but there the estimates of
 * neighbouring biases scatter. A point's cost is c + 4 max(0, ln p̄ − ln p), where c measures its
 * variance, p is its estimate, and p̄ the highest value that an estimate round it exceeds by two
 * standard errors. The search moves to the cheapest point, in any number of dimensions.
 */
final class PatternSearch {
  private static final int MOST_MOVES = 12;
  private static final double FIRST_STEP = 0.5;
  private static final double SCATTER = 4;

  /** Neighbours whose mean cost is within this of the centre's show nothing but noise. */
  private static final double FLAT = 0.7;

  private final ToDoubleFunction<Ladder.Round> logVariance;
  private double step = FIRST_STEP;

  PatternSearch(ToDoubleFunction<Ladder.Round> logVariance) {
    this.logVariance = logVariance;
  }

  /** The cheapest point that can be reached from {@code start}; the very same if none is. */
  Tuning from(Tuning start, Function<Tuning, Ladder.Round> shortRun) {
    Tuning centre = start;
    for (int move = 0; move < MOST_MOVES; move++) {
      List<Tuning> points = pattern(centre);
      double[] costs = costs(points.stream().map(shortRun).toList());
      int cheapest = 0;
      double excess = 0;
      for (int i = 1; i < costs.length; i++) {
        cheapest = costs[i] < costs[cheapest] ? i : cheapest;
        excess += i > 1 ? Math.abs(costs[i] - costs[0]) / (costs.length - 2) : 0;
      }
      boolean gains = costs[cheapest] < costs[0] - FLAT / 4;
      centre = gains ? points.get(cheapest) : centre;
      if (!gains && excess < FLAT) {
        break;
      }
      step *= gains ? 1 : 0.5;
    }
    return centre;
  }

  /** The centre, a weaker bias, and a step each way along each axis and each next diagonal. */
  private List<Tuning> pattern(Tuning centre) {
    List<Tuning> points = new ArrayList<>(List.of(centre));
    points.add(centre.times(0.7));
    for (int axis = 0; axis < centre.families().size(); axis++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        Tuning moved = moved(centre, axis, sign);
        points.add(moved);
        if (axis > 0) {
          points.add(moved(moved, axis - 1, 1));
          points.add(moved(moved, axis - 1, -1));
        }
      }
    }
    return points;
  }

  private Tuning moved(Tuning point, int axis, int sign) {
    return point.with(axis, point.coordinates(axis)[0] + sign * step);
  }

  private double[] costs(List<Ladder.Round> rounds) {
    double logFloor =
        rounds.stream()
            .map(Ladder.Round::weights)
            .filter(run -> run.hits() > 0)
            .mapToDouble(run -> run.logMean() - 2 * Math.sqrt(run.relativeVariance() / run.count()))
            .max()
            .orElse(0);
    return rounds.stream()
        .mapToDouble(
            round ->
                round.weights().hits() == 0
                    ? Float.MAX_VALUE
                    : logVariance.applyAsDouble(round)
                        + SCATTER * Math.max(0, logFloor - round.weights().logMean()))
        .toArray();
  }
}
