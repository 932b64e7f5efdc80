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
import org.longshot.internal.importance.Fit;
import org.longshot.internal.importance.Linear;
import org.longshot.internal.restart.LadderPilot.Outcome;
import org.longshot.internal.stats.Series;

/**
 * Fits an importance function to pilot runs.
 *
 * <p>At each threshold, the states whose trials went on to the event are compared with all that
 * crossed. If they differ in a quantity, the function misjudges that quantity, and its weight is
 * corrected. This is done first on short ladders towards a milder event of the same shape, which is
 * cheap, then on ladders twice as deep, and last on the whole one.
 */
final class Learner {
  private static final double FIRST_DEPTH = 6;
  private static final int MAX_FITS_AT_A_DEPTH = 4;
  private static final int MAX_QUANTITIES = 40;

  /** How often to go back to a short ladder, when a deep one gives too few hits for a fit. */
  private static final int MAX_RETREATS = 2;

  /** A {@link Fit#spread} that is a fault of the function, and not just of a short ladder. */
  private static final double MISJUDGED = 0.5;

  /** The spread on a short ladder from which a model's formula is checked on the whole one. */
  private static final double AMISS = 0.15;

  /** A correction with less spread than this is not worth a run to check it. */
  private static final double SLIGHT = 0.06;

  /** A function whose yield falls below this share of the last one's is worse, not just unlucky. */
  private static final double SETBACK = 0.6;

  /** Half the yield of a single queue: further fits would cost more than they could save. */
  private static final double GOOD_YIELD = 0.03;

  /** A fit is linear, so a correction with more spread than this is cut down to it. */
  private static final double TRUSTED_SPREAD = 2;

  /** Up to this {@link Aim#shortfall}, the steps of the event's quantity may be to blame. */
  private static final double LEAST_ASIDE = 3;

  /** The share of a correction to recommend unchecked. */
  private static final double CAUTIOUS_GAIN = 0.7;

  // The length of runs, as multiples of the work that gives a relative variance of 1.
  private static final double AIMING_WORK = 15;
  private static final double FITTING_WORK = 50;

  // A fit runs on until it rests on so many independent batches, or has run so many times.
  private static final double ENOUGH_BATCHES = 30;
  private static final int MAX_RUNS = 6;

  private final Pilots pilots;
  private final Survey survey;
  private final Expression distance;
  private final List<Expression> margins;
  private final List<Expression> quantities;

  /**
   * A ladder and its fit.
   *
   * @param yield the independent hits for each step, allowing for the square of the depth
   */
  private record Attempt(LadderPilot pilot, Fit fit, double yield) {
    /** Turns slopes of the logarithm of the chance into weights, by the slope along the ladder. */
    Map<Expression, Double> changes() {
      Map<Expression, Double> changes = new LinkedHashMap<>(fit.slopes());
      double trust = Math.min(1, Math.sqrt(TRUSTED_SPREAD / fit.spread()));
      changes.replaceAll((quantity, slope) -> trust * slope / pilot.slope());
      return changes;
    }

    /** Whether the function is so poor that a fit on this ladder cannot tell what is wrong. */
    boolean blind() {
      return !supported() && fit.slopes().isEmpty();
    }

    boolean supported() {
      return fit.batches() >= ENOUGH_BATCHES / 3;
    }
  }

  Learner(Pilots pilots) {
    this.pilots = pilots;
    this.survey = pilots.survey();
    this.distance = Distance.to(pilots.setting().event());
    this.margins = Distance.margins(pilots.setting().event());
    this.quantities = candidates();
  }

  /** Learns a function from nothing but the event, on ladders no deeper than {@code maxDepth}. */
  LadderPilot learn(double maxDepth) {
    LadderPilot first = pilots.ladder(firstGuess());
    LadderPilot learned = refine(first, maxDepth);
    boolean lost = learned != first && !leadsOn(learned, maxDepth);
    return lost && leadsOn(first, maxDepth) ? first : learned;
  }

  /** Corrects a model's formula where the pilots clearly show it to be wrong. */
  LadderPilot improve(Expression formula) {
    LadderPilot pilot = pilots.ladder(formula);
    // A bare condition may be reached in many ways, which a formula knows and a sum cannot.
    boolean bare = distance.equals(pilots.setting().event());
    if (bare || quantities.isEmpty() || quantities.size() > MAX_QUANTITIES) {
      return pilot;
    }
    Attempt brief = attempt(pilot, 2 * FIRST_DEPTH);
    // A fit that rests on few batches finds no fault, yet only a poor function gives so few.
    if (brief == null || (brief.fit.spread() < AMISS && brief.supported())) {
      return pilot;
    }
    // The best weights for a short ladder are not those for a long one, so only the whole counts.
    Attempt whole = pilot.outcome() == Outcome.COMPLETE ? brief : attempt(pilot, Double.MAX_VALUE);
    if (whole != null && whole.supported()) {
      return descend(whole, Double.MAX_VALUE, 1, new Damping());
    }
    LadderPilot learned =
        brief.supported()
            ? refine(pilots.ladder(formula), Double.MAX_VALUE)
            : learn(Double.MAX_VALUE);
    Attempt rival = attempt(learned, Double.MAX_VALUE);
    return rival != null && (whole == null || rival.yield > whole.yield) ? learned : pilot;
  }

  /** One fit of the user's function, and the correction if it is a large one. */
  @Nullable Expression audit(LadderPilot pilot) {
    if (quantities.isEmpty() || quantities.size() > MAX_QUANTITIES || !survey.distanceVaries()) {
      return null;
    }
    Attempt attempt = attempt(pilot, FIRST_DEPTH);
    return attempt != null && attempt.fit.spread() > MISJUDGED
        ? corrected(pilot, attempt.changes(), CAUTIOUS_GAIN, new Damping())
        : null;
  }

  /**
   * The least share of its way that any part of an event has come: 0 at the start, 1 at the end.
   */
  static Expression progress(Expression event, Survey survey) {
    return Distance.margins(event).stream()
        .map(margin -> Linear.of(new Expression.Constant(1)).plus(1 / way(margin, survey), margin))
        .map(Linear::exact)
        .reduce((a, b) -> new Binary(Operator.MIN, a, b))
        .orElseThrow();
  }

  private static boolean leadsOn(LadderPilot pilot, double depth) {
    Outcome outcome = pilot.grow(depth);
    return outcome == Outcome.COMPLETE || outcome == Outcome.DEEP_ENOUGH;
  }

  private static double way(Expression margin, Survey survey) {
    double way = -survey.initially(margin);
    return way > 0 && Double.isFinite(way) ? way : 1;
  }

  private LadderPilot refine(LadderPilot first, double maxDepth) {
    LadderPilot pilot = first;
    Damping damping = new Damping();
    double start = survey.distanceVaries() ? FIRST_DEPTH : maxDepth;
    int retreats = 0;
    for (double depth = start; !quantities.isEmpty() && depth <= maxDepth; ) {
      Attempt attempt = attempt(pilot, depth);
      if (attempt == null) {
        break;
      }
      if (depth > start && attempt.blind() && retreats++ < MAX_RETREATS) {
        pilot = pilots.ladder(pilot.importance());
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
   * Applies corrections at one depth. The deeper the ladder, the further a correction overshoots,
   * so it is damped, and one that makes the hits less even is taken back and halved.
   *
   * @param tolerance the share of the yield so far that a correction must keep
   */
  private LadderPilot descend(Attempt start, double depth, double tolerance, Damping damping) {
    Attempt best = start;
    double gain = Math.min(1, Math.sqrt(FIRST_DEPTH / Math.max(1, best.pilot.depth() - 2)));
    for (int fits = 1; fits < MAX_FITS_AT_A_DEPTH && best.fit.spread() > 0; fits++) {
      if (best.pilot.outcome() == Outcome.COMPLETE && best.yield >= GOOD_YIELD) {
        break;
      }
      Map<Expression, Double> changes = best.changes();
      LadderPilot next = pilots.ladder(corrected(best.pilot, changes, gain, damping));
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

  /** Grows a ladder and fits it; null if it has too few thresholds or leads nowhere. */
  private @Nullable Attempt attempt(LadderPilot pilot, double depth) {
    Outcome outcome = pilot.grow(depth);
    return pilot.census().top() < 2 || outcome == Outcome.ASTRAY ? null : fit(pilot);
  }

  /** Compares the states that lead to the event, or as far towards it as the ladder goes. */
  private Attempt fit(LadderPilot pilot) {
    Setting setting = pilots.setting();
    Expression towards = margins.size() == 1 ? distance : progress(setting.event(), survey);
    List<Expression> watched =
        new ArrayList<>(quantities.subList(0, Math.min(quantities.size(), MAX_QUANTITIES)));
    if (margins.size() == 1 && pilot.importance().names().size() > distance.names().size() + 1) {
      // One factor for all the other quantities is known long before the weight of each.
      watched.add(Linear.of(pilot.importance()).plus(-1, distance).exact());
    }
    double goal = Double.NaN;
    boolean aside = false;
    if (pilot.outcome() != Outcome.COMPLETE) {
      Aim aim = new Aim(setting.simulation().observe(towards), pilot.census().top());
      pilot.run(AIMING_WORK, aim);
      goal = aim.goal();
      // A ladder that leads past the event is left with an easy goal, and many hits that mean
      // nothing.
      aside = aim.shortfall() > Math.max(LEAST_ASIDE, pilot.depth() / 3);
    } else if (margins.size() > 1) {
      // More of what the event has enough of may be worth less.
      margins.forEach(margin -> watched.add(Distance.lacking(margin)));
    }
    Lineage lineage = new Lineage(setting.simulation(), watched, pilot.thresholds(), towards, goal);
    Fit fit;
    int runs = 0;
    double steps = 0;
    do {
      steps += (double) pilot.run(FITTING_WORK, lineage);
      fit = lineage.fit();
    } while (++runs < MAX_RUNS && fit.batches() < ENOUGH_BATCHES / (fit.spread() > 1 ? 2 : 1));
    return new Attempt(
        pilot, fit, aside ? 0 : fit.batches() * pilot.depth() * pilot.depth() / steps);
  }

  private static Expression corrected(
      LadderPilot pilot, Map<Expression, Double> changes, double gain, Damping damping) {
    Linear sum = Linear.of(pilot.importance());
    for (Map.Entry<Expression, Double> entry : changes.entrySet()) {
      sum = sum.plus(gain * damping.damped(entry.getKey(), entry.getValue()), entry.getKey());
    }
    return sum.expression();
  }

  /** The quantities that move both ways, counts first, but for the anchors. */
  private List<Expression> candidates() {
    Anchors anchors = new Anchors(distance, survey);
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
    // On a short ladder no part has enough yet, so the weights are learned without the caps.
    Linear sum = Linear.of(new Expression.Constant(0));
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
    Linear sum = Linear.of(distance);
    boolean extended = false;
    for (Map.Entry<String, Series> entry : survey.quantities().entrySet()) {
      Series series = entry.getValue();
      if (survey.steady(entry.getKey()) && series.whole()) {
        double weight = Math.copySign(1 / Math.max(0.5, series.deviation()), series.skewness());
        sum = sum.plus(weight, new Expression.Name(entry.getKey()));
        extended = true;
      }
    }
    return extended ? sum.expression() : distance;
  }
}
