package org.longshot.internal.sampling;

import java.util.ArrayList;
import java.util.List;
import org.longshot.internal.expr.Expression;

/**
 * Looks for the bias of least scatter and variance, from short runs (Devetsikiotis and Townsend, "A
 * Dynamic Importance Sampling Methodology for the Efficient Estimation of Rare Event Probabilities
 * in Regenerative Simulations of Queueing Systems", section 4).
 *
 * <p>Too weak a bias gives few hits. Too strong a bias gives an estimate that is too small and can
 * have a small sample variance, so the variance alone would mislead; but there the estimates of
 * neighbouring biases scatter. A point's cost is ln(1 + v) + 4 max(0, ln p̄ − ln p), where p is its
 * estimate, v its relative variance, and p̄ the highest value that an estimate round it exceeds by
 * two standard errors. A pattern search moves to the cheapest point, in any number of dimensions.
 */
final class BiasSearch implements Ladder.Learner {
  private static final int MOST_MOVES = 12;
  private static final double FIRST_STEP = 0.5;
  private static final double SCATTER = 4;

  /** Neighbours whose mean cost is within this of the centre's show nothing but noise. */
  private static final double FLAT = 0.7;

  private final Pilot pilot;
  private Tuning centre;
  private Tuning tried;
  private boolean jolted;
  private double step = FIRST_STEP;
  private Expression stage = new Expression.Constant(0);
  private Ladder.Quota quota = new Ladder.Quota(0, 0, 0);
  private Ladder.Round latest = new Ladder.Round(new Weights(), 0, 0);

  BiasSearch(Pilot pilot, Tuning start) {
    this.pilot = pilot;
    centre = start;
    tried = start;
  }

  List<SourceBias> biases() {
    return centre.biases();
  }

  @Override
  public Ladder.Round run(Expression next, Ladder.Quota limits) {
    stage = next;
    quota = limits;
    tried = jolted ? centre.jolted(pilot.random()) : centre;
    jolted = false;
    latest = shortRun(tried, quota);
    return latest;
  }

  @Override
  public void learn() {
    centre = tried;
    Ladder.Quota brief = new Ladder.Quota(quota.hits(), quota.trials(), 3 * latest.events() + 1);
    for (int move = 0; move < MOST_MOVES; move++) {
      List<Tuning> points = pattern();
      double[] costs = costs(points.stream().map(p -> shortRun(p, brief).weights()).toList());
      int cheapest = 0;
      double excess = 0;
      for (int i = 1; i < costs.length; i++) {
        cheapest = costs[i] < costs[cheapest] ? i : cheapest;
        excess += i > 1 ? Math.abs(costs[i] - costs[0]) / (costs.length - 2) : 0;
      }
      boolean gains = costs[cheapest] < costs[0] - FLAT / 4;
      centre = gains ? points.get(cheapest) : centre;
      if (!gains && excess < FLAT) {
        return;
      }
      step *= gains ? 1 : 0.5;
    }
  }

  @Override
  public void jolt() {
    jolted = true;
  }

  private Ladder.Round shortRun(Tuning point, Ladder.Quota limits) {
    return pilot.aim(point.biases(), stage, limits, null, unused -> {});
  }

  /** The centre, a weaker bias, and a step each way along each axis and each next diagonal. */
  private List<Tuning> pattern() {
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

  private static double[] costs(List<Weights> runs) {
    double logFloor =
        runs.stream()
            .filter(run -> run.hits() > 0)
            .mapToDouble(run -> run.logMean() - 2 * Math.sqrt(run.relativeVariance() / run.count()))
            .max()
            .orElse(0);
    return runs.stream()
        .mapToDouble(
            run ->
                run.hits() == 0
                    ? Float.MAX_VALUE
                    : Math.log1p(run.relativeVariance())
                        + SCATTER * Math.max(0, logFloor - run.logMean()))
        .toArray();
  }
}
