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
final class BiasSearch implements LevelSchedule.Learner {

  private final BiasPilot pilot;
  private BiasParameters centre;
  private BiasParameters tried;
  private boolean jolted;
  private double step = SamplingTuning.FIRST_STEP;
  private Expression stage = new Expression.Constant(0);
  private LevelSchedule.Quota quota = new LevelSchedule.Quota(0, 0, 0);
  private LevelSchedule.Round latest = new LevelSchedule.Round(new WeightSummary(), 0, 0);

  BiasSearch(BiasPilot pilot, BiasParameters start) {
    this.pilot = pilot;
    centre = start;
    tried = start;
  }

  List<SourceBias> biases() {
    return centre.biases();
  }

  @Override
  public LevelSchedule.Round run(Expression next, LevelSchedule.Quota limits) {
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
    LevelSchedule.Quota brief =
        new LevelSchedule.Quota(quota.hits(), quota.trials(), 3 * latest.events() + 1);
    for (int move = 0; move < SamplingTuning.MOST_MOVES; move++) {
      List<BiasParameters> points = pattern();
      double[] costs = costs(points.stream().map(p -> shortRun(p, brief).weights()).toList());
      int cheapest = 0;
      double excess = 0;
      for (int i = 1; i < costs.length; i++) {
        cheapest = costs[i] < costs[cheapest] ? i : cheapest;
        excess += i > 1 ? Math.abs(costs[i] - costs[0]) / (costs.length - 2) : 0;
      }
      boolean gains = costs[cheapest] < costs[0] - SamplingTuning.FLAT / 4;
      centre = gains ? points.get(cheapest) : centre;
      if (!gains && excess < SamplingTuning.FLAT) {
        return;
      }
      step *= gains ? 1 : 0.5;
    }
  }

  @Override
  public void jolt() {
    jolted = true;
  }

  private LevelSchedule.Round shortRun(BiasParameters point, LevelSchedule.Quota limits) {
    return pilot.aim(point.biases(), stage, limits, null, unused -> {});
  }

  /** The centre, a weaker bias, and a step each way along each axis and each next diagonal. */
  private List<BiasParameters> pattern() {
    List<BiasParameters> points = new ArrayList<>(List.of(centre));
    points.add(centre.times(SamplingTuning.WEAKER));
    for (int axis = 0; axis < centre.families().size(); axis++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        BiasParameters moved = moved(centre, axis, sign);
        points.add(moved);
        if (axis > 0) {
          points.add(moved(moved, axis - 1, 1));
          points.add(moved(moved, axis - 1, -1));
        }
      }
    }
    return points;
  }

  private BiasParameters moved(BiasParameters point, int axis, int sign) {
    return point.with(axis, point.coordinates(axis)[0] + sign * step);
  }

  private static double[] costs(List<WeightSummary> runs) {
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
                        + SamplingTuning.SCATTER * Math.max(0, logFloor - run.logMean()))
        .toArray();
  }
}
