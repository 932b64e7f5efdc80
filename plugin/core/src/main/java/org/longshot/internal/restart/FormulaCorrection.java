package org.longshot.internal.restart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Expression.Binary;
import org.longshot.internal.expr.Operator;
import org.longshot.internal.importance.Distance;
import org.longshot.internal.importance.ImportanceCorrection;
import org.longshot.internal.importance.LinearCombination;
import org.longshot.internal.pilot.PlainSurvey;
import org.longshot.internal.restart.ThresholdPilot.Outcome;
import org.longshot.internal.sim.Simulation;

/**
 * Corrects the weights of a network's formula by pilot runs, which for many queues is far faster
 * than learning an importance from nothing.
 *
 * <p>At each threshold, the states whose trials went on to the event are compared with all that
 * crossed. If they differ in a quantity, the function misjudges that quantity, and its weight is
 * corrected. This is done first on short threshold sequences towards a milder event of the same
 * shape, which is cheap, then on threshold sequences twice as deep, and last on the whole one.
 */
final class FormulaCorrection {
  /**
   * Minus the logarithm of the probability at which the first fit aims: rare enough to show the
   * way, and still cheap.
   */
  private static final double FIRST_DEPTH = 6;

  /** The most fits at one depth; the next depth corrects what they leave. */
  private static final int MAX_FITS_AT_A_DEPTH = 4;

  /** The most quantities in a fit, whose cost at each crossing grows with their square. */
  private static final int MAX_QUANTITIES = 40;

  /**
   * How often to go back to a short threshold sequence, when a deep one gives too few hits for a
   * fit.
   */
  private static final int MAX_RETREATS = 2;

  /**
   * The spread on a short threshold sequence from which a model's formula is checked on the whole
   * one.
   */
  private static final double AMISS = 0.15;

  /** A correction with less spread than this is not worth a run to check it. */
  private static final double SLIGHT = 0.06;

  /** A function whose yield falls below this share of the last one's is worse, not just unlucky. */
  private static final double SETBACK = 0.6;

  /** Half the yield of a single queue: further fits would cost more than they could save. */
  private static final double GOOD_YIELD = 0.03;

  /** A fit is linear, so a correction with more spread than this is cut down to it. */
  private static final double TRUSTED_SPREAD = 2;

  /**
   * Up to this {@link IntermediateGoal#shortfall}, the steps of the event's quantity may be to
   * blame.
   */
  private static final double LEAST_ASIDE = 3;

  /**
   * The length of a run that only finds a goal, as a multiple of the work that gives a relative
   * variance of 1.
   */
  private static final double AIMING_WORK = 15;

  /** The same for a run that is fitted, which needs more hits. */
  private static final double FITTING_WORK = 50;

  /**
   * A fit runs on until it rests on so many independent batches, from which its standard errors
   * come.
   */
  private static final double ENOUGH_BATCHES = 30;

  /** The most runs for one fit, so that a poor function cannot hold the pilots up. */
  private static final int MAX_FITTING_RUNS = 6;

  private final RestartPilots pilots;
  private final PlainSurvey survey;
  private final Expression distance;
  private final List<Expression> margins;
  private final List<Expression> quantities;

  /**
   * A threshold sequence and its fit.
   *
   * @param yield the independent hits for each step, allowing for the square of the depth
   */
  private record Attempt(ThresholdPilot pilot, ImportanceCorrection fit, double yield) {
    /**
     * Turns slopes of the logarithm of the chance into weights, by the slope along the threshold
     * sequence.
     */
    Map<Expression, Double> changes() {
      Map<Expression, Double> changes = new LinkedHashMap<>(fit.slopes());
      double trust = Math.min(1, Math.sqrt(TRUSTED_SPREAD / fit.spread()));
      changes.replaceAll((quantity, slope) -> trust * slope / pilot.slope());
      return changes;
    }

    /**
     * Whether the function is so poor that a fit on this threshold sequence cannot tell what is
     * wrong.
     */
    boolean blind() {
      return !supported() && fit.slopes().isEmpty();
    }

    boolean supported() {
      return fit.batches() >= ENOUGH_BATCHES / 3;
    }
  }

  FormulaCorrection(RestartPilots pilots) {
    this.pilots = pilots;
    this.survey = pilots.survey();
    this.distance = Distance.to(pilots.event());
    this.margins = Distance.margins(pilots.event());
    this.quantities = candidates();
  }

  /** Corrects a model's formula where the pilots clearly show it to be wrong. */
  ThresholdPilot improve(Expression formula) {
    ThresholdPilot pilot = pilots.pilotFor(formula);
    // A bare condition may be reached in many ways, which a formula knows and a sum cannot.
    boolean bare = distance.equals(pilots.event());
    if (bare || quantities.isEmpty() || quantities.size() > MAX_QUANTITIES) {
      return pilot;
    }
    Attempt brief = attempt(pilot, 2 * FIRST_DEPTH);
    // A fit that rests on few batches finds no fault, yet only a poor function gives so few.
    if (brief == null || (brief.fit.spread() < AMISS && brief.supported())) {
      return pilot;
    }
    // The best weights for a short threshold sequence are not those for a long one, so only the
    // whole counts.
    Attempt whole = pilot.outcome() == Outcome.COMPLETE ? brief : attempt(pilot, Double.MAX_VALUE);
    if (whole != null && whole.supported()) {
      return descend(whole, Double.MAX_VALUE, 1, new Damping());
    }
    if (!brief.supported()) {
      return pilot;
    }
    ThresholdPilot learned = refine(pilots.pilotFor(formula));
    Attempt rival = attempt(learned, Double.MAX_VALUE);
    return rival != null && (whole == null || rival.yield > whole.yield) ? learned : pilot;
  }

  /**
   * The least share of its way that any part of an event has come: 0 at the start, 1 at the end.
   */
  private static Expression progress(Expression event, PlainSurvey survey) {
    return Distance.margins(event).stream()
        .map(
            margin ->
                LinearCombination.of(new Expression.Constant(1))
                    .plus(1 / way(margin, survey), margin))
        .map(LinearCombination::exact)
        .reduce((a, b) -> new Binary(Operator.MIN, a, b))
        .orElseThrow();
  }

  private static double way(Expression margin, PlainSurvey survey) {
    double way = -survey.initially(margin);
    return way > 0 && Double.isFinite(way) ? way : 1;
  }

  private ThresholdPilot refine(ThresholdPilot first) {
    ThresholdPilot pilot = first;
    Damping damping = new Damping();
    double start = survey.distanceVaries() ? FIRST_DEPTH : Double.MAX_VALUE;
    int retreats = 0;
    for (double depth = start; depth <= Double.MAX_VALUE; ) {
      Attempt attempt = attempt(pilot, depth);
      if (attempt == null) {
        break;
      }
      if (depth > start && attempt.blind() && retreats++ < MAX_RETREATS) {
        pilot = pilots.pilotFor(formula(pilot));
        damping = new Damping();
        depth = start;
        continue;
      }
      boolean last = pilot.outcome() != Outcome.DEEP_ENOUGH;
      pilot = descend(attempt, depth, SETBACK, damping);
      if (last || (pilot == first && depth > FIRST_DEPTH && margins.size() == 1)) {
        break;
      }
      depth *= 2;
    }
    return pilot;
  }

  /**
   * Applies corrections at one depth. The deeper the threshold sequence, the further a correction
   * overshoots, so it is damped, and one that makes the hits less even is taken back and halved.
   *
   * @param tolerance the share of the yield so far that a correction must keep
   */
  private ThresholdPilot descend(Attempt start, double depth, double tolerance, Damping damping) {
    Attempt best = start;
    double gain = Math.min(1, Math.sqrt(FIRST_DEPTH / Math.max(1, best.pilot.depth() - 2)));
    for (int fits = 1; fits < MAX_FITS_AT_A_DEPTH && best.fit.spread() > 0; fits++) {
      if (best.pilot.outcome() == Outcome.COMPLETE && best.yield >= GOOD_YIELD) {
        break;
      }
      Map<Expression, Double> changes = best.changes();
      ThresholdPilot next = pilots.pilotFor(corrected(best.pilot, changes, gain, damping));
      if (gain * gain * best.fit.spread() < SLIGHT) {
        damping.made(changes);
        return best.pilot.outcome() == Outcome.DEEP_ENOUGH ? next : best.pilot;
      }
      Attempt tried = attempt(next, depth);
      if (tried != null && tried.yield >= tolerance * best.yield) {
        damping.made(changes);
        best = tried;
      } else {
        gain /= 2;
      }
    }
    return best.pilot;
  }

  /** Grows a threshold sequence and fits it; null if it has too few thresholds or leads nowhere. */
  private @Nullable Attempt attempt(ThresholdPilot pilot, double depth) {
    Outcome outcome = pilot.grow(depth);
    return pilot.census().top() < 2 || outcome == Outcome.ASTRAY ? null : fit(pilot);
  }

  /**
   * Compares the states that lead to the event, or as far towards it as the threshold sequence
   * goes.
   */
  private Attempt fit(ThresholdPilot pilot) {
    Simulation simulation = pilots.run().simulation();
    Expression towards = margins.size() == 1 ? distance : progress(pilots.event(), survey);
    List<Expression> watched =
        new ArrayList<>(quantities.subList(0, Math.min(quantities.size(), MAX_QUANTITIES)));
    if (margins.size() == 1 && formula(pilot).names().size() > distance.names().size() + 1) {
      // One factor for all the other quantities is known long before the weight of each.
      watched.add(LinearCombination.of(formula(pilot)).plus(-1, distance).exact());
    }
    double goal = Double.NaN;
    boolean aside = false;
    if (pilot.outcome() != Outcome.COMPLETE) {
      IntermediateGoal aim =
          new IntermediateGoal(simulation.observe(towards), pilot.census().top());
      pilot.run(AIMING_WORK, aim);
      goal = aim.goal();
      // Thresholds that lead past the event leave an easy goal, and many hits that mean nothing.
      aside = aim.shortfall() > Math.max(LEAST_ASIDE, pilot.depth() / 3);
    } else if (margins.size() > 1) {
      // More of what the event has enough of may be worth less.
      margins.forEach(margin -> watched.add(Distance.lacking(margin)));
    }
    AncestorCredit lineage =
        new AncestorCredit(simulation, watched, pilot.thresholds(), towards, goal);
    ImportanceCorrection fit;
    int runs = 0;
    double steps = 0;
    do {
      steps += (double) pilot.run(FITTING_WORK, lineage);
      fit = lineage.fit();
    } while (++runs < MAX_FITTING_RUNS
        && fit.batches() < ENOUGH_BATCHES / (fit.spread() > 1 ? 2 : 1));
    return new Attempt(
        pilot, fit, aside ? 0 : fit.batches() * pilot.depth() * pilot.depth() / steps);
  }

  private static Expression formula(ThresholdPilot pilot) {
    return pilot.importance().formula().orElseThrow();
  }

  private static Expression corrected(
      ThresholdPilot pilot, Map<Expression, Double> changes, double gain, Damping damping) {
    LinearCombination sum = LinearCombination.of(formula(pilot));
    for (Map.Entry<Expression, Double> entry : changes.entrySet()) {
      sum = sum.plus(gain * damping.damped(entry.getKey(), entry.getValue()), entry.getKey());
    }
    return sum.expression();
  }

  /** The quantities that move both ways, counts first, but for the anchors. */
  private List<Expression> candidates() {
    FixedTerms anchors = new FixedTerms(distance, survey);
    return survey.quantities().entrySet().stream()
        .filter(entry -> survey.steady(entry.getKey()))
        .filter(entry -> !anchors.include(entry.getValue()))
        .sorted(Comparator.comparing(entry -> !entry.getValue().whole()))
        .<Expression>map(entry -> new Expression.Name(entry.getKey()))
        .toList();
  }
}
