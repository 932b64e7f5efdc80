package org.longshot.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.longshot.internal.expr.Expression;

/**
 * Fits one bias to each named distribution by cross-entropy: the next bias maximises Σ W(i) ln
 * g(path i) over the paths that hit (de Boer, Kroese, Mannor and Rubinstein, "A tutorial on the
 * cross-entropy method"). A delay that was pending at the hit counts as censored.
 */
final class CrossEntropy implements Ladder.Learner, Steersman.Evidence {
  private static final double LONGEST_STEP = 3;
  private static final double LEAST_EFFECTIVE = 15;
  private static final int SWEEPS = 4;

  private final Pilot pilot;
  private final int[] familyOf;
  private final List<Path> paths = new ArrayList<>();
  private Tuning best;
  private Tuning tried;
  private boolean jolted;
  private Ladder.Round latest = new Ladder.Round(new Weights(), 0, 0);
  private List<Observations> path;

  CrossEntropy(Pilot pilot, Tuning start) {
    this.pilot = pilot;
    best = start;
    tried = start;
    path = blank();
    familyOf = new int[pilot.sources().size()];
    for (int family = 0; family < start.families().size(); family++) {
      for (int source : pilot.sources().named(start.families().get(family).name())) {
        familyOf[source] = family;
      }
    }
  }

  List<SourceBias> biases() {
    return best.biases();
  }

  Ladder.Round latest() {
    return latest;
  }

  @Override
  public Ladder.Round run(Expression stage, Ladder.Quota quota) {
    tried = jolted ? best.jolted(pilot.random()) : best;
    jolted = false;
    paths.clear();
    latest =
        pilot.aim(
            tried.biases(),
            stage,
            quota,
            this,
            logWeight -> {
              if (Double.isFinite(logWeight)) {
                paths.add(new Path(logWeight, path));
              }
              path = blank();
            });
    return latest;
  }

  @Override
  public void learn() {
    double[] weights = weights();
    List<Observations> pooled = blank();
    best = tried;
    for (int family = 0; family < pooled.size(); family++) {
      Observations seen = pooled.get(family);
      for (int i = 0; i < weights.length; i++) {
        seen.addAll(paths.get(i).observations.get(family), weights[i]);
      }
      best = best.with(family, fit(best.families().get(family), seen, tried.coordinates(family)));
    }
  }

  @Override
  public void jolt() {
    jolted = true;
  }

  @Override
  public boolean carriesFar(Ladder.Round round) {
    return round.even();
  }

  @Override
  public void drawn(int source, double value, int count) {
    path.get(familyOf[source]).drawn(value, count);
  }

  @Override
  public void outlasted(int source, double elapsed, int count) {
    path.get(familyOf[source]).outlasted(elapsed, count);
  }

  /**
   * The paths' weights, scaled to sum to their effective number. If a few would decide alone, all
   * are raised to a power below 1, which shortens the step and keeps its direction.
   */
  private double[] weights() {
    double top = paths.stream().mapToDouble(Path::logWeight).max().orElse(0);
    for (double power = 1; ; power *= 0.8) {
      double exponent = power;
      double[] weights =
          paths.stream().mapToDouble(p -> Math.exp(exponent * (p.logWeight - top))).toArray();
      double sum = Arrays.stream(weights).sum();
      double squares = Arrays.stream(weights).map(w -> w * w).sum();
      if (weights.length == 0
          || sum * sum / squares >= Math.min(LEAST_EFFECTIVE, weights.length / 2.0)) {
        return Arrays.stream(weights).map(w -> w * sum / squares).toArray();
      }
    }
  }

  private static double[] fit(Family family, Observations seen, double[] from) {
    seen.temper(family.at(from));
    double[] t = from.clone();
    for (int step = 0; step < (t.length == 1 ? 1 : SWEEPS * t.length); step++) {
      int axis = step % t.length;
      UnivariateObjectiveFunction likelihood =
          new UnivariateObjectiveFunction(
              value -> {
                double[] moved = t.clone();
                moved[axis] = value;
                double result = seen.logLikelihood(family.at(moved));
                return Double.isFinite(result) ? result : -Double.MAX_VALUE;
              });
      SearchInterval range =
          new SearchInterval(
              Math.max(-family.reach(), from[axis] - LONGEST_STEP),
              Math.min(family.reach(), from[axis] + LONGEST_STEP),
              t[axis]);
      t[axis] =
          new BrentOptimizer(1e-6, 1e-4)
              .optimize(likelihood, range, GoalType.MAXIMIZE, MaxEval.unlimited())
              .getPoint();
    }
    return t;
  }

  private List<Observations> blank() {
    return best.families().stream().map(Observations::new).toList();
  }

  private record Path(double logWeight, List<Observations> observations) {}
}
