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
import org.longshot.internal.stats.ThinnedSeries;

/**
 * Fits an importance function to pilot runs.
 *
 * <p>At each threshold, the states whose trials went on to the event are compared with all that
 * crossed. If they differ in a quantity, the function misjudges that quantity, and its weight is
 * corrected. This is done first on short threshold sequences towards a milder event of the same
 * shape, which is cheap, then on threshold sequences twice as deep, and last on the whole one.
 */
final class ImportanceLearner {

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
      double trust = Math.min(1, Math.sqrt(RestartTuning.TRUSTED_SPREAD / fit.spread()));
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
      return fit.batches() >= RestartTuning.ENOUGH_BATCHES / 3;
    }
  }

  ImportanceLearner(RestartPilots pilots) {
    this.pilots = pilots;
    this.survey = pilots.survey();
    this.distance = Distance.to(pilots.event());
    this.margins = Distance.margins(pilots.event());
    this.quantities = candidates();
  }

  /**
   * Learns a function from nothing but the event, on threshold sequences no deeper than {@code
   * maxDepth}.
   */
  ThresholdPilot learn(double maxDepth) {
    ThresholdPilot first = pilots.pilotFor(firstGuess());
    ThresholdPilot learned = refine(first, maxDepth);
    boolean lost = learned != first && !leadsOn(learned, maxDepth);
    return lost && leadsOn(first, maxDepth) ? first : learned;
  }

  /** Corrects a model's formula where the pilots clearly show it to be wrong. */
  ThresholdPilot improve(Expression formula) {
    ThresholdPilot pilot = pilots.pilotFor(formula);
    // A bare condition may be reached in many ways, which a formula knows and a sum cannot.
    boolean bare = distance.equals(pilots.event());
    if (bare || quantities.isEmpty() || quantities.size() > RestartTuning.MAX_QUANTITIES) {
      return pilot;
    }
    Attempt brief = attempt(pilot, 2 * RestartTuning.FIRST_DEPTH);
    // A fit that rests on few batches finds no fault, yet only a poor function gives so few.
    if (brief == null || (brief.fit.spread() < RestartTuning.AMISS && brief.supported())) {
      return pilot;
    }
    // The best weights for a short threshold sequence are not those for a long one, so only the
    // whole counts.
    Attempt whole = pilot.outcome() == Outcome.COMPLETE ? brief : attempt(pilot, Double.MAX_VALUE);
    if (whole != null && whole.supported()) {
      return descend(whole, Double.MAX_VALUE, 1, new Damping());
    }
    ThresholdPilot learned =
        brief.supported()
            ? refine(pilots.pilotFor(formula), Double.MAX_VALUE)
            : learn(Double.MAX_VALUE);
    Attempt rival = attempt(learned, Double.MAX_VALUE);
    return rival != null && (whole == null || rival.yield > whole.yield) ? learned : pilot;
  }

  /** One fit of the user's function, and the correction if it is a large one. */
  @Nullable Expression audit(ThresholdPilot pilot) {
    if (quantities.isEmpty()
        || quantities.size() > RestartTuning.MAX_QUANTITIES
        || !survey.distanceVaries()) {
      return null;
    }
    Attempt attempt = attempt(pilot, RestartTuning.FIRST_DEPTH);
    return attempt != null && attempt.fit.spread() > RestartTuning.MISJUDGED
        ? corrected(pilot, attempt.changes(), RestartTuning.CAUTIOUS_GAIN, new Damping())
        : null;
  }

  /**
   * The least share of its way that any part of an event has come: 0 at the start, 1 at the end.
   */
  static Expression progress(Expression event, PlainSurvey survey) {
    return Distance.margins(event).stream()
        .map(
            margin ->
                LinearCombination.of(new Expression.Constant(1))
                    .plus(1 / way(margin, survey), margin))
        .map(LinearCombination::exact)
        .reduce((a, b) -> new Binary(Operator.MIN, a, b))
        .orElseThrow();
  }

  private static boolean leadsOn(ThresholdPilot pilot, double depth) {
    Outcome outcome = pilot.grow(depth);
    return outcome == Outcome.COMPLETE || outcome == Outcome.DEEP_ENOUGH;
  }

  private static double way(Expression margin, PlainSurvey survey) {
    double way = -survey.initially(margin);
    return way > 0 && Double.isFinite(way) ? way : 1;
  }

  private ThresholdPilot refine(ThresholdPilot first, double maxDepth) {
    ThresholdPilot pilot = first;
    Damping damping = new Damping();
    double start = survey.distanceVaries() ? RestartTuning.FIRST_DEPTH : maxDepth;
    int retreats = 0;
    for (double depth = start; !quantities.isEmpty() && depth <= maxDepth; ) {
      Attempt attempt = attempt(pilot, depth);
      if (attempt == null) {
        break;
      }
      if (depth > start && attempt.blind() && retreats++ < RestartTuning.MAX_RETREATS) {
        pilot = pilots.pilotFor(pilot.formula());
        damping = new Damping();
        depth = start;
        continue;
      }
      boolean last = pilot.outcome() != Outcome.DEEP_ENOUGH;
      pilot = descend(attempt, depth, RestartTuning.SETBACK, damping);
      if (last || (pilot == first && depth > RestartTuning.FIRST_DEPTH && margins.size() == 1)) {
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
    double gain =
        Math.min(1, Math.sqrt(RestartTuning.FIRST_DEPTH / Math.max(1, best.pilot.depth() - 2)));
    for (int fits = 1; fits < RestartTuning.MAX_FITS_AT_A_DEPTH && best.fit.spread() > 0; fits++) {
      if (best.pilot.outcome() == Outcome.COMPLETE && best.yield >= RestartTuning.GOOD_YIELD) {
        break;
      }
      Map<Expression, Double> changes = best.changes();
      ThresholdPilot next = pilots.pilotFor(corrected(best.pilot, changes, gain, damping));
      if (gain * gain * best.fit.spread() < RestartTuning.SLIGHT) {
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
        new ArrayList<>(
            quantities.subList(0, Math.min(quantities.size(), RestartTuning.MAX_QUANTITIES)));
    if (margins.size() == 1 && pilot.formula().names().size() > distance.names().size() + 1) {
      // One factor for all the other quantities is known long before the weight of each.
      watched.add(LinearCombination.of(pilot.formula()).plus(-1, distance).exact());
    }
    double goal = Double.NaN;
    boolean aside = false;
    if (pilot.outcome() != Outcome.COMPLETE) {
      IntermediateGoal aim =
          new IntermediateGoal(simulation.observe(towards), pilot.census().top());
      pilot.run(RestartTuning.AIMING_WORK, aim);
      goal = aim.goal();
      // A threshold sequence that leads past the event is left with an easy goal, and many hits
      // that mean
      // nothing.
      aside = aim.shortfall() > Math.max(RestartTuning.LEAST_ASIDE, pilot.depth() / 3);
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
      steps += (double) pilot.run(RestartTuning.FITTING_WORK, lineage);
      fit = lineage.fit();
    } while (++runs < RestartTuning.MAX_FITTING_RUNS
        && fit.batches() < RestartTuning.ENOUGH_BATCHES / (fit.spread() > 1 ? 2 : 1));
    return new Attempt(
        pilot, fit, aside ? 0 : fit.batches() * pilot.depth() * pilot.depth() / steps);
  }

  private static Expression corrected(
      ThresholdPilot pilot, Map<Expression, Double> changes, double gain, Damping damping) {
    LinearCombination sum = LinearCombination.of(pilot.formula());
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

  private Expression firstGuess() {
    if (!survey.distanceVaries()) {
      return outwards();
    }
    if (margins.size() == 1 || !distance.names().stream().allMatch(survey::steady)) {
      return distance;
    }
    // On a short threshold sequence no part has enough yet, so the weights are learned without the
    // caps.
    LinearCombination sum = LinearCombination.of(new Expression.Constant(0));
    for (Expression margin : margins) {
      sum = sum.plus(way(margins.get(0), survey) / way(margin, survey), margin);
    }
    return sum.withoutConstant().expression();
  }

  /**
   * For an event that gives no direction: a function that rises as any count moves out into its
   * longer tail. For a queue, 1 over the standard deviation is close to minus the log of the load.
   */
  private Expression outwards() {
    LinearCombination sum = LinearCombination.of(distance);
    boolean extended = false;
    for (Map.Entry<String, ThinnedSeries> entry : survey.quantities().entrySet()) {
      ThinnedSeries series = entry.getValue();
      if (survey.steady(entry.getKey()) && series.whole()) {
        double weight = Math.copySign(1 / Math.max(0.5, series.deviation()), series.skewness());
        sum = sum.plus(weight, new Expression.Name(entry.getKey()));
        extended = true;
      }
    }
    return extended ? sum.expression() : distance;
  }
}
