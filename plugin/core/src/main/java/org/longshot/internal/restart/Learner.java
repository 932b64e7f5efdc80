package org.longshot.internal.restart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.importance.Distance;
import org.longshot.internal.importance.Fit;
import org.longshot.internal.importance.Linear;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.stats.Series;
import org.longshot.internal.study.Measure;

/**
 * Chooses the importance function, and builds its ladder.
 *
 * <p>It starts from the model's formula or the event's own quantity. At each threshold, the states
 * whose trials went on towards the event are compared with all that crossed. If they differ in a
 * quantity, the function misjudges that quantity, and its weight is corrected. This is done first
 * on short ladders, which are cheap, and last on the whole one.
 */
final class Learner {
  private static final double FIRST_DEPTH = 6;
  private static final int MAX_FITS_AT_A_DEPTH = 4;
  private static final int MAX_QUANTITIES = 40;

  // The length of runs, as multiples of the work that gives a relative variance of 1.
  private static final double TUNING_WORK = 20;
  private static final double AIMING_WORK = 15;
  private static final double FITTING_WORK = 100;

  private final Setting setting;
  private final Survey survey;
  private final RandomStream random;
  private final RestartOptions options;
  private final Expression distance;

  /** The importance function with its ladder, where it came from, and what is wrong with it. */
  record Choice(LadderPilot pilot, String origin, boolean doubtful, List<String> warnings) {}

  Learner(Setting setting, Survey survey, RandomStream random, RestartOptions options) {
    this.setting = setting;
    this.survey = survey;
    this.random = random;
    this.options = options;
    this.distance = Distance.to(setting.study().measure().event());
  }

  Choice choose() {
    Expression given = options.importance();
    if (given != null || !options.thresholds().isEmpty()) {
      LadderPilot pilot = finish(pilot(given == null ? distance : given));
      return new Choice(pilot, given == null ? "event" : "given", false, List.of());
    }
    Measure measure = setting.study().measure();
    Optional<Expression> formula = setting.study().simulator().suggestedImportance(measure);
    Expression start = formula.orElse(survey.distanceVaries() ? distance : outwards());
    List<String> names = candidates();
    LadderPilot pilot = pilot(start);
    if (!names.isEmpty() && (formula.isEmpty() || names.size() <= MAX_QUANTITIES)) {
      pilot = learn(pilot, names.subList(0, Math.min(names.size(), MAX_QUANTITIES)));
    }
    String origin = formula.isPresent() ? "formula" : "event";
    boolean kept = pilot.importance().equals(formula.orElse(distance));
    return new Choice(finish(pilot), kept ? origin : "learned", false, List.of());
  }

  private LadderPilot pilot(Expression importance) {
    return new LadderPilot(setting, survey, random, options, importance);
  }

  private LadderPilot finish(LadderPilot pilot) {
    if (pilot.grow(Double.POSITIVE_INFINITY) == LadderPilot.Outcome.COMPLETE) {
      if (pilot.census().top() > 0) {
        pilot.run(TUNING_WORK, null);
      }
      if (options.thresholds().isEmpty()) {
        pilot.trim();
      }
    }
    return pilot;
  }

  private LadderPilot learn(LadderPilot first, List<String> names) {
    LadderPilot pilot = first;
    double depth = survey.distanceVaries() ? FIRST_DEPTH : Double.POSITIVE_INFINITY;
    int fits = 0;
    int quiet = 0;
    while (quiet < 2) {
      LadderPilot.Outcome outcome = pilot.grow(depth);
      boolean complete = outcome == LadderPilot.Outcome.COMPLETE;
      if (pilot.census().top() < 2 || outcome == LadderPilot.Outcome.ASTRAY) {
        break;
      }
      Fit fit = fit(pilot, names, complete);
      boolean changed = !fit.slopes().isEmpty();
      if (changed) {
        pilot = pilot(corrected(pilot, fit));
      }
      quiet = changed ? 0 : quiet + 1;
      if (!changed || ++fits == MAX_FITS_AT_A_DEPTH) {
        if (outcome != LadderPilot.Outcome.DEEP_ENOUGH) {
          break;
        }
        depth *= 2;
        fits = 0;
      }
    }
    return pilot;
  }

  /** Compares the states that lead to the event, or as far towards it as the ladder goes. */
  private Fit fit(LadderPilot pilot, List<String> names, boolean complete) {
    double goal = Double.NaN;
    if (!complete) {
      Aim aim = new Aim(setting.simulation().observe(distance), pilot.census().top());
      pilot.run(AIMING_WORK, aim);
      goal = aim.goal();
    }
    Lineage lineage = new Lineage(setting.simulation(), names, pilot.thresholds(), distance, goal);
    pilot.run(FITTING_WORK, lineage);
    return lineage.fit();
  }

  /** Turns slopes of the logarithm of the chance into weights, by the slope along the ladder. */
  private static Expression corrected(LadderPilot pilot, Fit fit) {
    double[] thresholds = pilot.thresholds();
    double[] rates = pilot.census().logCrossingRates();
    int top = thresholds.length;
    double slope = Math.max(1, rates[1] - rates[top]) / (thresholds[top - 1] - thresholds[0]);
    Linear sum = Linear.of(pilot.importance());
    for (Map.Entry<String, Double> entry : fit.slopes().entrySet()) {
      sum = sum.plus(entry.getValue() / slope, new Expression.Name(entry.getKey()));
    }
    return sum.expression();
  }

  /** The quantities that move both ways, counts first. The event's own keeps the weight 1. */
  private List<String> candidates() {
    Map<String, Series> all = survey.quantities();
    List<String> names = new ArrayList<>();
    all.entrySet().stream()
        .filter(entry -> survey.steady(entry.getKey()))
        .sorted(Comparator.comparing(entry -> !entry.getValue().whole()))
        .forEach(entry -> names.add(entry.getKey()));
    if (distance.names().size() == 1 && survey.distanceVaries()) {
      names.removeAll(distance.names());
    }
    return names;
  }

  /**
   * For an event that gives no direction: a function that rises as any count moves out into its
   * longer tail. For a queue, 1 over the standard deviation is close to minus the log of the load.
   */
  private Expression outwards() {
    Linear sum = Linear.of(distance);
    for (Map.Entry<String, Series> entry : survey.quantities().entrySet()) {
      Series series = entry.getValue();
      if (survey.steady(entry.getKey()) && series.whole()) {
        double weight = Math.copySign(1 / Math.max(0.5, series.deviation()), series.skewness());
        sum = sum.plus(weight, new Expression.Name(entry.getKey()));
      }
    }
    return sum.expression();
  }
}
