package org.longshot.internal.windows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.measure.Path;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.stats.RatioTally;
import org.longshot.internal.study.PilotRun;
import org.longshot.internal.study.Warning;

/**
 * The pilots of weight windows: a survey, exploring until the event is reached, and then rounds of
 * fitting, exploring and true runs, until more learning would not pay.
 */
final class Learner {
  private static final int BATCH = 8_000;
  private static final int FIRST_TURNS = 12;
  private static final int TURNS = 8;
  private static final int FEW_TURNS = 3;

  // The steps of an explored tree, before and after there is an importance.
  private static final int BLIND_TREE = 24;
  private static final int GUIDED_TREE = 250;

  /** The most steps of a path that is steered regardless of its weight. */
  private static final int DIVE = 2_000;

  /** After so many batches without the event, the pilots learn their way to a nearer goal. */
  private static final int BLIND_BATCHES = 12;

  /** They give that up after so many rounds in a row that have come no nearer. */
  private static final int MOST_STALLS = 3;

  /** So many steps must have reached the event, or a nearer goal, for a fit. */
  private static final int LEAST_HITS = 50;

  /** The most steps of a survey, and of exploring in vain, whatever the simulator's patience. */
  private static final long MOST_STEPS = 8_000_000;

  /**
   * The share of the exploring chances that true runs keep. It bounds the weight × h of a step that
   * the pilots met too seldom to give it a chance of its own.
   */
  private static final double KEPT_PROBES = 0.1;

  /** The steps of the trees for each step of a plain run, where plain runs are cheap. */
  private static final double TREE_STEPS = 4;

  // A block lasts so many times a crowd's filling, if that takes no more than so many steps.
  private static final double FILLINGS = 4;
  private static final double LONGEST_BLOCK = 400_000;

  private final PilotRun run;
  private final Path path;
  private final Sensor sensor;
  private final Prober prober;
  private final Catalogue catalogue;
  private final ModelSurvey survey;
  private final SlowState slowState;
  private final RandomStream random;
  private final Walker walker;
  private final RootRuns roots;
  private final List<Warning> warnings = new ArrayList<>();
  private HomeSearch homes;
  private GuideFit fit;

  Learner(PilotRun run, @Nullable Expression hint) {
    this.run = run;
    path = run.path();
    random = run.random("windows");
    sensor = new Sensor(path, List.of());
    prober = new Prober(path, sensor);
    catalogue = new Catalogue(path, sensor, hint);
    survey = new ModelSurvey(path, sensor, prober, catalogue, random);
    slowState = new SlowState(path, sensor, prober, run.study().seed());
    homes = new HomeSearch(sensor, survey, false, Home.NOWHERE);
    fit = new GuideFit(path.measure(), sensor, survey, homes);
    walker = new Walker(path, sensor, prober, fit.guide(0), run.budget().patience());
    roots = new RootRuns(path, sensor, prober, walker);
  }

  /** The plan; null if {@code onlyIfNeeded} and plain runs take every step often. */
  @Nullable WindowsPlan plan(boolean onlyIfNeeded) {
    try {
      run.stage("surveying");
      survey.begin();
      if (path.measure().longRun()) {
        settle(slowState.clock(survey.time()));
      }
      if (onlyIfNeeded
          && warnings.isEmpty()
          && !survey.slow()
          && !survey.mayHideSteps()
          && run.simulator().heavyTails().isEmpty()) {
        return null;
      }
      survey.addCycles();
      Explorer explorer = reach(survey.home());
      if (!path.measure().longRun()
          && homes.home().exists()
          && homes.driftsToEvent(explorer.trail)) {
        explorer = reach(Home.NOWHERE);
      }
      if (path.measure().longRun() && warnings.isEmpty()) {
        SlowState.Need need = slowState.phases(homes.home(), survey.pace());
        if (need.time() > survey.time()) {
          settle(need);
          explorer = warnings.isEmpty() ? reach(survey.home()) : explorer;
        }
      }
      return explorer.hits() == 0
          ? unreached(explorer)
          : learn(explorer, onlyIfNeeded ? Rounds.MOST_TO_AUDIT : Rounds.MOST);
    } finally {
      prober.detach();
    }
  }

  /** Lets the survey cover all slow state, or says that it cannot. */
  private void settle(SlowState.Need first) {
    long most = Math.min(MOST_STEPS, run.budget().share(0.5));
    prober.attach(random);
    for (SlowState.Need need = first; ; ) {
      boolean affordable = need.time() <= most * survey.pace() / 2;
      Optional<String> slow = survey.settle(affordable ? need.time() : 0, most);
      if (!affordable || slow.isPresent()) {
        warnings.add(
            Warning.Code.UNSETTLED.warning(
                "The model changes too slowly for a long-run value to be sure: "
                    + (affordable ? slow.get() + " had not settled" : need.cause())
                    + String.format(
                        Locale.ROOT, ", and plain runs covered a time of only %.3g.", survey.time())
                    + " Ask about a stretch of time (\"within\"), or study each phase of the model apart."));
        return;
      }
      need = slowState.schedule(survey.sample());
      if (need.time() <= survey.time()) {
        return;
      }
    }
  }

  /** Explores until the event has been reached in several ways. */
  private Explorer reach(Home usual) {
    run.stage("exploring");
    boolean longRun = path.measure().longRun();
    homes = new HomeSearch(sensor, survey, longRun, usual);
    fit = new GuideFit(path.measure(), sensor, survey, homes);
    Guide blind = fit.guide(1);
    IntPredicate unexplored = feature -> longRun && homes.ignores(feature);
    Explorer explorer = new Explorer(path, sensor, prober, catalogue, survey, unexplored, random);
    walker.reset(random);
    long most = walker.steps() + Math.min(MOST_STEPS, run.budget().share(0.15));
    int stalls = 0;
    for (int batch = 0; walker.steps() < most && !explorer.full(); batch++) {
      blind = fit.fitted() ? blind : fit.guide(1);
      walker.follow(blind, explorer);
      if (Integer.bitCount(batch) <= 1 && !fit.fitted()) {
        ascend(explorer, BATCH / 2, 0);
      }
      explorer.explore(walker, BATCH, BLIND_TREE);
      homes.update(explorer.trail);
      if (explorer.held() && explorer.hits() < LEAST_HITS && !longRun) {
        explorer.coverTime();
        explorer.dive(walker, BATCH / 2, DIVE);
      } else if (batch >= BLIND_BATCHES && explorer.hits() < LEAST_HITS && stalls < MOST_STALLS) {
        double before = explorer.nearest();
        approach(explorer);
        stalls = explorer.nearest() > before ? 0 : stalls + 1;
      }
      run.reached(
          sensor.features().get(0) + " = " + new Expression.Constant((float) explorer.nearest()));
      if (explorer.hits() >= LEAST_HITS
          && (fit.fitted() || (explorer.tries() >= 8 && batch >= 3))) {
        break;
      }
    }
    explorer.trail.aimAt(Trail.EVENT);
    return explorer;
  }

  /** Learns the way to the best distance reached so far, and steers on from there. */
  private void approach(Explorer explorer) {
    double goal = explorer.trail.reachedBy(LEAST_HITS);
    if (goal > Sample.quantile(survey.sample().sorted(0), 0.5)) {
      explorer.trail.aimAt(goal);
      fit.improve(explorer, fit.fitted() ? TURNS : FIRST_TURNS, null);
      walker.follow(fit.guide(KEPT_PROBES), explorer);
      ascend(explorer, Rounds.FIRST, 0);
      walker.follow(fit.guide(KEPT_PROBES), explorer);
      explorer.dive(walker, Rounds.FIRST / 2, DIVE);
    }
  }

  private WindowsPlan learn(Explorer explorer, int mostRounds) {
    long began = run.events();
    for (Rounds rounds = begin(explorer); ; ) {
      run.stage("learning");
      walker.follow(fit.guide(1).unsteered(), explorer);
      walker.reset(random);
      explorer.coverPairs(walker.guide().landscape());
      explorer.explore(walker, rounds.exploring() / 3, BLIND_TREE);
      walker.follow(fit.guide(1), explorer);
      explorer.explore(walker, rounds.exploring() / 4, GUIDED_TREE);
      homes.update(explorer.trail);
      walker.follow(fit.guide(KEPT_PROBES), explorer);
      Ascent ascent = ascend(explorer, rounds.ascending(), (long) (survey.blockSteps() / 3));
      if (Double.isFinite(ascent.logRatio())) {
        run.expect(
            path.measure().meanTime() ? -ascent.logRatio() : ascent.logRatio(), ascent.cost());
      }
      double before = fit.logUsual();
      explorer.forget();
      fit.improve(explorer, rounds.steady() ? FEW_TURNS : TURNS, null);
      if (rounds.over(ascent, fit.logUsual() - before, run.events() - began, mostRounds)) {
        if (rounds.unsettled()) {
          warnings.add(
              Warning.Code.POOR_IMPORTANCE.warning(
                  "The pilots did not settle on what leads to the event, so the estimate may be too"
                      + " low. Name a quantity that shows the approach, as the method's importance."));
        }
        Guide guide = fit.guide(0);
        Lesson lesson =
            new Lesson(
                sensor.features(),
                guide.landscape(),
                guide.helm(),
                ascent.logRatio(),
                rounds.cost());
        run.notebook().write(lesson.encode().toMap());
        return finish(ascent);
      }
      fit.doubt();
      fit.thin((1 / ascent.plainShare() - 1) / treeSteps(ascent));
    }
  }

  /** Finds the first h: that of an earlier study if a pass confirms it, or else one to scale. */
  private Rounds begin(Explorer explorer) {
    Optional<Lesson> lesson = Lesson.read(run.notebook(), sensor.features());
    if (lesson.isPresent()) {
      fit.adopt(lesson.get(), explorer, FEW_TURNS);
      walker.follow(fit.guide(KEPT_PROBES), explorer);
      Ascent check = ascend(explorer, Rounds.checking(lesson.get()), 0);
      if (Rounds.confirms(check, lesson.get())) {
        fit.thin((1 / check.plainShare() - 1) / treeSteps(check));
        return new Rounds(lesson.get(), check);
      }
      fit.doubt();
    }
    fit.scale(explorer);
    walker.follow(fit.guide(KEPT_PROBES).unsteered(), explorer);
    fit.improve(explorer, FIRST_TURNS, ascend(explorer, Rounds.FIRST / 2, 0).gauge());
    return new Rounds();
  }

  private Ascent ascend(Explorer explorer, long budget, long leastPlain) {
    return new Ascent(path, walker, roots, explorer, random).run(budget, leastPlain);
  }

  /** Where plain runs must be long, the trees need only keep up with them. */
  private double treeSteps(Ascent ascent) {
    double least =
        RatioTally.MIN_BLOCKS
            * (path.measure().longRun() ? survey.blockSteps() : survey.runSteps());
    return Math.max(
        0.5, Math.min(TREE_STEPS, 2 * ascent.cost() * (1 - ascent.plainShare()) / least));
  }

  private WindowsPlan unreached(Explorer explorer) {
    ModelException failure = walker.failure();
    if (failure != null) {
      throw failure;
    }
    warnings.add(
        Warning.Code.UNREACHED.warning(
            explorer.held()
                ? "The pilots explored the model and reached the event, but never when it counts."
                : "The pilots explored the model without reaching the event; the nearest that they came was "
                    + sensor.features().get(0)
                    + " = "
                    + new Expression.Constant((float) explorer.nearest())
                    + ". The event may be impossible."));
    fit = new GuideFit(path.measure(), sensor, survey, homes);
    walker.follow(fit.guide(KEPT_PROBES), explorer);
    return finish(ascend(explorer, BATCH, 0));
  }

  /** The fewest steps of a block. The taper leaves out only the first part of its time. */
  private double leastBlock() {
    double steps = survey.blockSteps();
    for (Kinds.Kind kind : path.measure().longRun() ? sensor.kinds.all() : List.<Kinds.Kind>of()) {
      double needed = FILLINGS * kind.filling() / survey.pace();
      if (needed > LONGEST_BLOCK) {
        warnings.add(
            Warning.Code.UNSETTLED.warning(
                "Some of the many times of "
                    + kind.name
                    + " are so long that no run forgets its start, and the estimate may be too low."
                    + " Ask about a stretch of time (\"within\")."));
      }
      steps = needed > steps ? Math.min(needed, LONGEST_BLOCK) : steps;
    }
    return Math.max(steps, survey.blockSteps());
  }

  private WindowsPlan finish(Ascent latest) {
    Guide guide = fit.guide(KEPT_PROBES);
    ModelException failure = walker.failure();
    if (failure != null
        && latest.lostShare() * Math.exp(guide.landscape().top()) > WindowsMerge.LOST_SHARE) {
      throw failure;
    }
    int[] used = guide.features();
    double work = 2.0 * run.budget().block();
    double plainSteps = Math.max(leastBlock(), work * latest.plainShare());
    double events = latest.cost() * Math.pow(0.1 / run.study().stopping().relativeError(), 2);
    double block =
        Math.max(
            work,
            path.measure().longRun() ? plainSteps / latest.plainShare() : 1 / latest.runsPerStep());
    return new WindowsPlan(
        Arrays.stream(used).mapToObj(sensor.features()::get).toList(),
        guide.renumbered(feature -> Arrays.binarySearch(used, feature)),
        path.measure().longRun() ? 0 : (long) Math.max(1, work * latest.runsPerStep()),
        path.measure().longRun() ? plainSteps * survey.pace() : 0,
        List.copyOf(warnings),
        new WindowsPlan.Findings(
            fit.rareSteps(),
            survey.slow(),
            Chronicle.cast(sensor, run, survey, guide.landscape(), events, block)));
  }
}
