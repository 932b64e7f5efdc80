package org.longshot.internal.restart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.ThresholdListener;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.importance.Importance;
import org.longshot.internal.importance.TailHazard;
import org.longshot.internal.pilot.BlockSize;
import org.longshot.internal.pilot.PlainSurvey;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.PilotRun;
import org.longshot.internal.study.Warning;

/** RESTART, with pilots that choose whatever the options leave open. */
public record RestartEstimator(RestartOptions options) implements Estimator, ListenerSource {
  /** The method's name in study files. */
  public static final String METHOD = "restart";

  /** Checks that there are as many retrial counts as thresholds. */
  public RestartEstimator {
    int counts = options.retrials().size();
    if (counts > 1 && counts != options.thresholds().size()) {
      throw new InvalidStudyException(
          "retrials must be one number, or one for each threshold, but there are "
              + counts
              + " for "
              + options.thresholds().size()
              + " thresholds");
    }
  }

  @Override
  public String method() {
    return METHOD;
  }

  @Override
  public @Nullable ThresholdListener listener() {
    return options.listener();
  }

  @Override
  public RestartPlan plan(PilotRun run) {
    boolean free = options.importance() == null && options.thresholds().isEmpty();
    int heavy = run.simulator().heavyTails().size();
    boolean ages =
        free
            && heavy > 0
            && heavy <= RestartTuning.MOST_HEAVY_TAILS
            && !run.simulation().quantities().contains(TailHazard.NAME);
    return plan(run, ages);
  }

  /** A plan whose importance function is not extended by the {@link TailHazard}. */
  public RestartPlan planOnQuantities(PilotRun run) {
    return plan(run, false);
  }

  private RestartPlan plan(PilotRun run, boolean ages) {
    Optional<Expression> formula =
        options.importance() == null && options.thresholds().isEmpty()
            ? run.simulator()
                .suggestedImportance(run.measure(), run.simulation(), run.random("formula"))
            : Optional.empty();
    RandomStream random = run.random("pilot");
    Expression given = options.importance();
    PlainSurvey survey = new PlainSurvey(run, given == null ? null : Importance.of(given), random);
    RestartPilots pilots = new RestartPilots(run, survey, random, options);
    ChosenImportance choice =
        given == null && options.thresholds().isEmpty()
            ? ChosenImportance.find(pilots, formula, ages)
            : ChosenImportance.given(pilots);
    ThresholdPilot pilot = choice.pilot();
    List<Warning> warnings = new ArrayList<>(survey.warnings());
    warnings.addAll(findings(pilot));

    RetrialAllocation allocation = pilot.allocation();
    double[] thresholds = thresholds(pilot);
    double[] tuned = Arrays.copyOf(allocation.retrials(true), thresholds.length);
    // The pilots never reached these thresholds; that is harmless if they reached the event.
    double guess = pilot.outcome() == ThresholdPilot.Outcome.COMPLETE ? 1 : 2;
    Arrays.setAll(tuned, i -> tuned[i] == 0 ? guess : tuned[i]);
    double[] retrials = options.retrials().isEmpty() ? tuned : givenRetrials(thresholds.length);
    boolean free = options.thresholds().isEmpty() && options.retrials().isEmpty();
    int[] kept = IntStream.range(0, thresholds.length).filter(i -> !free || tuned[i] > 1).toArray();
    Thresholds chosen =
        Thresholds.of(
                pilot.importance(),
                Arrays.stream(kept).mapToDouble(i -> thresholds[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> retrials[i]).toArray(),
                options.reschedule())
            .prolonged(
                prolong(allocation, run.simulator().copyCost()),
                options.hysteresis(),
                pilot.floor());

    if (chosen.size() > 0) {
      warnings.addAll(missedWays(run, pilot.importance()));
    }

    long limit =
        (long)
            Math.min(
                1e15,
                run.budget().share(RestartTuning.BLOCK_SHARE)
                    + RestartTuning.BLOCK_WORK * allocation.work());
    double[] modest =
        Arrays.stream(kept).mapToDouble(i -> Math.min(retrials[i], tuned[i])).toArray();
    double load = allocation.load(retrials);
    BlockSize blockSize = BlockSize.of(run, survey, load, pilot.stepsPerRun(), allocation.work());
    long usual =
        RestartTuning.USUAL_LOADS
            * (long) (allocation.load(tuned) * (survey.warmUp() + pilot.stepsPerRun()));
    SplitLimits cap =
        new SplitLimits(limit + usual, modest, RestartTuning.HALTING_LIMITS * limit + usual);
    return new RestartPlan(
        METHOD,
        chosen,
        cap,
        blockSize,
        new ImportanceReview(
            choice.origin(), choice.suspect(), choice.better(), allocation.excursion()),
        List.copyOf(warnings));
  }

  /** The user's own thresholds end their retrials as the textbook says, unless told otherwise. */
  private int prolong(RetrialAllocation allocation, double copyCost) {
    if (options.prolong() != null) {
      return options.prolong();
    }
    boolean free = options.thresholds().isEmpty() && options.hysteresis() == 0;
    return free ? allocation.prolongation(copyCost) : 0;
  }

  private double[] thresholds(ThresholdPilot pilot) {
    if (!options.thresholds().isEmpty()) {
      return options.thresholds().stream()
          .skip(pilot.dropped().size())
          .mapToDouble(value -> value)
          .toArray();
    }
    return pilot.outcome() == ThresholdPilot.Outcome.ASTRAY ? new double[0] : pilot.thresholds();
  }

  /** The user's retrials for the last {@code count} thresholds. */
  private double[] givenRetrials(int count) {
    List<Double> given = options.retrials();
    return IntStream.range(0, count)
        .mapToDouble(i -> given.get(given.size() == 1 ? 0 : given.size() - count + i))
        .toArray();
  }

  /** The ways to the event that splitting on this function may never see. */
  private List<Warning> missedWays(PilotRun run, Importance importance) {
    List<Warning> found = new ArrayList<>();
    run.simulator()
        .blindSpots(run.measure())
        .forEach(spot -> found.add(Warning.Code.BLIND_SPOT.warning(spot)));
    List<String> heavy = run.simulator().heavyTails();
    boolean followed = options.reschedule() && importance.readsAges();
    if (!heavy.isEmpty() && !followed) {
      found.add(
          Warning.Code.HEAVY_TAIL.warning(
              "One very long time from "
                  + String.join(
                      " or ",
                      heavy.subList(0, Math.min(heavy.size(), RestartTuning.MOST_HEAVY_TAILS)))
                  + " may be the likeliest way to the event. Without tail_hazard in the importance function and rescheduling, that way is not followed, and the estimate may be too low."));
    }
    return found;
  }

  private List<Warning> findings(ThresholdPilot pilot) {
    List<Warning> found = new ArrayList<>();
    String function = "The importance function " + pilot.importance();
    if (!pilot.dropped().isEmpty()) {
      found.add(
          Warning.Code.THRESHOLDS_DROPPED.warning(
              "The thresholds "
                  + pilot.dropped()
                  + " were dropped: the importance hardly ever falls below them, so their retrials"
                  + " would not end."));
    }
    if (pilot.outcome() == ThresholdPilot.Outcome.ASTRAY) {
      found.add(
          Warning.Code.NO_THRESHOLDS.warning(
              function
                  + " is misleading: the pilots followed it far without reaching the event. No"
                  + " thresholds were set, so this is plain simulation."));
    } else if (pilot.constant()) {
      found.add(
          Warning.Code.NO_THRESHOLDS.warning(
              function + " was constant in the pilots, so this is plain simulation."));
    } else if (pilot.outcome() == ThresholdPilot.Outcome.STALLED) {
      found.add(
          Warning.Code.UNREACHED.warning(
              function
                  + " rose no higher than "
                  + pilot.highest()
                  + " in the pilots, which never reached the event. The event may be impossible, or the"
                  + " function may not lead to it."));
    }
    return found;
  }
}
