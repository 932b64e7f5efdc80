package org.longshot.internal.windows;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.measure.Measure;

/** The parts of a {@link Guide}, as fitted to what the pilots have seen so far. */
final class GuideFit {
  /** ln of how many steps from home there are for each excursion that is followed, at first. */
  private static final double FIRST_THINNING = 3;

  /** The most by which that changes at once. */
  private static final double LARGEST_CHANGE = 1.5;

  /** The least mean steps for which the chain lets a path go on before a horizon. */
  private static final double LONGEST_STAY = 2_000;

  private final Measure measure;
  private final Sensor sensor;
  private final ModelSurvey survey;
  private final HomeSearch homes;
  private Landscape landscape = Landscape.FLAT;
  private Chances chances = Chances.even(List.of(), new double[0]);
  private Helm helm = Helm.NONE;
  private List<String> rareSteps = List.of();
  private boolean taught;
  private double goal = Double.NaN;
  private double logUsual;
  private double logCeiling = Double.POSITIVE_INFINITY;
  private double logThinning = FIRST_THINNING;

  GuideFit(Measure measure, Sensor sensor, ModelSurvey survey, HomeSearch homes) {
    this.measure = measure;
    this.sensor = sensor;
    this.survey = survey;
    this.homes = homes;
  }

  /** The guide, with a share of the exploring chances added to those that pay. */
  Guide guide(double exploring) {
    List<Probe> probes = survey.repertoire.update(sensor.kinds);
    return new Guide(
        landscape,
        homes.home(),
        chances.plus(probes, survey.repertoire.exploring(), exploring),
        helm,
        logUsual,
        logCeiling,
        logAim());
  }

  /** Whether there is an importance yet. */
  boolean fitted() {
    return !landscape.terms().isEmpty();
  }

  /** ln h of the usual states, or of the start. */
  double logUsual() {
    return logUsual;
  }

  /** The rare steps that most paths to the event take, in words. */
  List<String> rareSteps() {
    return rareSteps;
  }

  /** Follows fewer excursions by a factor, or more if that is below 1. */
  void thin(double factor) {
    logThinning += Math.max(-LARGEST_CHANGE, Math.min(LARGEST_CHANGE, Math.log(factor)));
  }

  /**
   * Takes h from a lesson, and suits it to the present home in so many turns. The lesson's steering
   * stays until the pilots have doubts.
   */
  void adopt(Lesson lesson, Explorer explorer, int turns) {
    landscape = lesson.landscape();
    helm = lesson.helm();
    goal = explorer.trail.goal();
    taught = true;
    improve(explorer, turns, null);
  }

  /** Fits the steering anew from now on. */
  void doubt() {
    taught = false;
  }

  /** Gives h a scale by the recorded steps alone. */
  void scale(Explorer explorer) {
    goal = Double.NaN;
    improve(explorer, 0, null);
  }

  /**
   * Fits all parts anew, and the landscape in so many turns from where it stands.
   *
   * @param gauged see {@link Ascent#gauge}
   */
  void improve(Explorer explorer, int turns, @Nullable Landscape gauged) {
    Trail trail = explorer.trail;
    trail.widen(sensor.features().size());
    // Explored trees seldom get to the horizon, yet every run does.
    boolean timed = !homes.home().exists() && Double.isFinite(measure.horizon());
    double leak = timed ? 1 / Math.max(LONGEST_STAY, 4 * survey.runSteps()) : 0;
    Fit fit = new Fit(trail, homes.home(), this::usable, leak);
    landscape = fit.improve(landscape, turns, trail.goal() != goal, gauged);
    goal = trail.goal();
    helm =
        taught
            ? helm
            : new HelmFit(trail, fit, explorer.exposures, landscape.features().toArray())
                .helm(sensor.kinds.all());
    double usual = homes.home().exists() ? atHome() : atStart(trail, fit);
    double before = logUsual;
    logUsual = usual > 0 ? Math.log(usual) : Arrays.stream(landscape.logs()).min().orElse(0);
    // Thinning that made up for too low an h is no longer needed.
    logThinning -= Math.max(0, Math.min(logUsual - before, logThinning - FIRST_THINNING));
    logCeiling = Math.max(logAim(), fit.ceiling());
    survey.repertoire.update(sensor.kinds);
    rareSteps = survey.repertoire.carrying(trail, fit);
    double top = Math.min(logCeiling, landscape.top());
    chances = survey.repertoire.paying(trail, fit, logUsual - Guide.FLOOR, top, logAim());
  }

  /**
   * Explored states all lie at the few times of their ancestors, so the clock waits for true ones.
   */
  private boolean usable(int feature) {
    return sensor.features().get(feature).ofClock()
        ? fitted() && (measure.pooled() || !homes.ignores(feature))
        : !homes.ignores(feature);
  }

  private double atHome() {
    return survey.sample().rows(sensor.features().size()).stream()
        .filter(homes.home()::holds)
        .mapToDouble(row -> Math.exp(landscape.log(row)))
        .average()
        .orElse(0);
  }

  private static double atStart(Trail trail, Fit fit) {
    double earned = 0;
    double starts = 0;
    for (int node = 0; node < trail.size; node++) {
      int from = trail.parent[node];
      starts += from == Trail.NONE && trail.stateless.get(node) ? 1 : 0;
      earned += from != Trail.NONE && trail.stateless.get(from) ? fit.worth(node) : 0;
    }
    return earned / starts;
  }

  private double logAim() {
    return logUsual + (fitted() && homes.home().exists() ? logThinning : 0);
  }
}
