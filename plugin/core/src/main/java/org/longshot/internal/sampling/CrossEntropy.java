package org.longshot.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntSupplier;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;

/**
 * Fits one bias to each named distribution by cross-entropy: the next bias maximises Σ W(i) ln
 * g(path i) over the paths that hit (de Boer, Kroese, Mannor and Rubinstein, "A tutorial on the
 * cross-entropy method"). A delay that was pending at the hit counts as censored.
 *
 * <p>With several {@link Zones}, each is fitted to what the paths showed while they were in it, and
 * a few imaginary draws pull it towards the fit of all zones together.
 */
final class CrossEntropy implements LevelSchedule.Learner, LikelihoodRatio.Evidence {

  private final BiasPilot pilot;
  private final Zones zones;
  private final IntSupplier locator;
  private final List<BiasFamily> families;
  private final int[] familyOf;
  private final List<Path> paths = new ArrayList<>();

  /** By zone, and last for all zones together. */
  private List<BiasParameters> best;

  private List<BiasParameters> tried;
  private boolean jolted;
  private LevelSchedule.Round latest = new LevelSchedule.Round(new WeightSummary(), 0, 0);
  private @Nullable SufficientStatistics[] path;
  private int zone;

  CrossEntropy(BiasPilot pilot, BiasParameters start, Zones zones) {
    this.pilot = pilot;
    this.zones = zones;
    locator = zones.locator(pilot.simulation());
    families = start.families();
    best = Collections.nCopies(zones.count() + 1, start);
    tried = best;
    path = blank();
    familyOf = new int[pilot.sources().size()];
    for (int family = 0; family < start.families().size(); family++) {
      for (int source : pilot.sources().named(start.families().get(family).name())) {
        familyOf[source] = family;
      }
    }
  }

  List<SourceBias> biases() {
    return joined(best);
  }

  LevelSchedule.Round latest() {
    return latest;
  }

  @Override
  public LevelSchedule.Round run(Expression stage, LevelSchedule.Quota quota) {
    tried =
        jolted
            ? Collections.nCopies(best.size(), best.get(zones.count()).jolted(pilot.random()))
            : best;
    jolted = false;
    paths.clear();
    latest =
        pilot.aim(
            joined(tried),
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
    int all = zones.count();
    BiasParameters[] next = tried.toArray(BiasParameters[]::new);
    for (int index = 0; index < families.size(); index++) {
      BiasFamily family = families.get(index);
      double[] from = next[all].coordinates(index);
      SufficientStatistics pooled = gathered(index, 0, all, weights);
      pooled.temper(family.at(from), 1);
      double[] common = fit(family, pooled, from);
      next[all] = next[all].with(index, common);
      for (int each = 0; each < all; each++) {
        SufficientStatistics seen = gathered(index, each, each + 1, weights);
        boolean own = all > 1 && !seen.isEmpty();
        seen.temper(family.at(common), SamplingTuning.DRAWS_OF_ALL_ZONES);
        next[each] = next[each].with(index, own ? fit(family, seen, common) : common);
      }
    }
    best = List.of(next);
  }

  @Override
  public void jolt() {
    jolted = true;
  }

  @Override
  public boolean carriesFar(LevelSchedule.Round round) {
    return zones.count() == 1 && round.even();
  }

  @Override
  public void drawn(int source, double value, int count) {
    seen(source, zone).drawn(value, count);
  }

  @Override
  public void outlasted(int source, double elapsed, int count) {
    seen(source, zone).outlasted(elapsed, count);
  }

  /** When the zone changes, the rest of each pending delay becomes the new zone's to explain. */
  @Override
  public void moved() {
    int left = zone;
    zone = locator.getAsInt();
    if (zone != left) {
      pilot
          .simulation()
          .forEachUnseen(
              (source, value, elapsed, note) -> {
                if (note != null) {
                  seen(source, left).drawn(value, -1);
                  seen(source, left).outlasted(elapsed, 1);
                  seen(source, zone).drawn(value, 1);
                  seen(source, zone).outlasted(elapsed, -1);
                }
              });
    }
  }

  private List<SourceBias> joined(List<BiasParameters> byZone) {
    return zones.join(
        byZone.subList(0, zones.count()).stream().map(BiasParameters::biases).toList());
  }

  private SufficientStatistics seen(int source, int where) {
    int index = where * families.size() + familyOf[source];
    SufficientStatistics seen = path[index];
    if (seen == null) {
      seen = new SufficientStatistics(families.get(familyOf[source]));
      path[index] = seen;
    }
    return seen;
  }

  /** What all paths showed of a family in the zones from {@code from} up to before {@code to}. */
  private SufficientStatistics gathered(int family, int from, int to, double[] weights) {
    SufficientStatistics all = new SufficientStatistics(families.get(family));
    for (int i = 0; i < weights.length; i++) {
      for (int each = from; each < to; each++) {
        SufficientStatistics seen = paths.get(i).observations[each * families.size() + family];
        if (seen != null) {
          all.addAll(seen, weights[i]);
        }
      }
    }
    return all;
  }

  /**
   * The paths' weights, scaled to sum to their effective number. If a few would decide alone, all
   * are raised to a power below 1, which shortens the step and keeps its direction.
   */
  private double[] weights() {
    double top = paths.stream().mapToDouble(Path::logWeight).max().orElse(0);
    for (double power = 1; ; power *= SamplingTuning.TEMPERING) {
      double exponent = power;
      double[] weights =
          paths.stream().mapToDouble(p -> Math.exp(exponent * (p.logWeight - top))).toArray();
      double sum = Arrays.stream(weights).sum();
      double squares = Arrays.stream(weights).map(w -> w * w).sum();
      if (weights.length == 0
          || sum * sum / squares >= Math.min(SamplingTuning.FIT_EFFECTIVE, weights.length / 2.0)) {
        return Arrays.stream(weights).map(w -> w * sum / squares).toArray();
      }
    }
  }

  private static double[] fit(BiasFamily family, SufficientStatistics seen, double[] from) {
    double[] t = from.clone();
    for (int step = 0; step < (t.length == 1 ? 1 : SamplingTuning.SWEEPS * t.length); step++) {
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
              Math.max(-family.reach(), from[axis] - SamplingTuning.LONGEST_STEP),
              Math.min(family.reach(), from[axis] + SamplingTuning.LONGEST_STEP),
              t[axis]);
      t[axis] =
          new BrentOptimizer(1e-6, 1e-4)
              .optimize(likelihood, range, GoalType.MAXIMIZE, MaxEval.unlimited())
              .getPoint();
    }
    return t;
  }

  private @Nullable SufficientStatistics[] blank() {
    return new SufficientStatistics[zones.count() * families.size()];
  }

  private record Path(double logWeight, @Nullable SufficientStatistics[] observations) {}
}
