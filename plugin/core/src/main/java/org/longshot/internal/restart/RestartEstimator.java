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
import org.longshot.internal.importance.TailHazard;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Study;

/** RESTART, with pilots that choose whatever the options leave open. */
public record RestartEstimator(RestartOptions options) implements Estimator, Listening {
  /** The method's name in study files. */
  public static final String METHOD = "restart";

  /** Each distribution with a heavy tail opens one more way up, whether or not it is of use. */
  private static final int MOST_HEAVY_TAILS = 8;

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
  public RestartPlan plan(Study study, Simulation simulation, Cancellation cancellation) {
    boolean free = options.importance() == null && options.thresholds().isEmpty();
    int heavy = study.simulator().heavyTails().size();
    boolean ages =
        free
            && heavy > 0
            && heavy <= MOST_HEAVY_TAILS
            && !simulation.quantities().contains(TailHazard.NAME);
    return plan(study, simulation, cancellation, ages);
  }

  /** A plan whose importance function reads only the model's own quantities. */
  public RestartPlan planOnQuantities(
      Study study, Simulation simulation, Cancellation cancellation) {
    return plan(study, simulation, cancellation, false);
  }

  private RestartPlan plan(
      Study study, Simulation simulation, Cancellation cancellation, boolean ages) {
    Optional<Expression> formula =
        options.importance() == null && options.thresholds().isEmpty()
            ? study
                .simulator()
                .suggestedImportance(
                    study.measure(), simulation, RandomStream.of(study.seed(), "formula", 0))
            : Optional.empty();
    Setting setting = Setting.of(study, simulation, cancellation);
    RandomStream random = RandomStream.of(study.seed(), "pilot", 0);
    Survey survey = new Survey(setting, options.importance(), random);
    Pilots pilots = new Pilots(setting, survey, random, options);
    Choice plain = Choice.make(pilots, formula);
    Choice choice = ages ? plain.withTailHazard(pilots) : plain;
    LadderPilot pilot = choice.pilot();
    List<String> warnings = new ArrayList<>(survey.warnings());
    warnings.addAll(findings(pilot));

    Tuning tuning = pilot.tuning();
    double[] thresholds = thresholds(pilot);
    double[] tuned = Arrays.copyOf(tuning.retrials(true), thresholds.length);
    // The pilots never reached these thresholds; that is harmless if they reached the event.
    double guess = pilot.outcome() == LadderPilot.Outcome.COMPLETE ? 1 : 2;
    Arrays.setAll(tuned, i -> tuned[i] == 0 ? guess : tuned[i]);
    double[] retrials = options.retrials().isEmpty() ? tuned : givenRetrials(thresholds.length);
    boolean free = options.thresholds().isEmpty() && options.retrials().isEmpty();
    int[] kept = IntStream.range(0, thresholds.length).filter(i -> !free || tuned[i] > 1).toArray();
    Ladder ladder =
        Ladder.of(
                pilot.importance(),
                Arrays.stream(kept).mapToDouble(i -> thresholds[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> retrials[i]).toArray(),
                options.reschedule())
            .prolonged(
                prolong(tuning, study.simulator().copyCost()), options.hysteresis(), pilot.floor());

    if (ladder.size() > 0) {
      warnings.addAll(study.simulator().blindSpots(study.measure()));
      List<String> heavy = study.simulator().heavyTails();
      boolean followed =
          options.reschedule() && pilot.importance().names().contains(TailHazard.NAME);
      if (!heavy.isEmpty() && !followed) {
        warnings.add(
            "One very long time from "
                + String.join(" or ", heavy.subList(0, Math.min(heavy.size(), MOST_HEAVY_TAILS)))
                + " may be the likeliest way to the event. Without tail_hazard in the importance function and rescheduling, that way is not followed, and the estimate may be too low.");
      }
    }

    long limit = (long) Math.min(1e15, setting.effort().patience() / 10.0 + 1000 * tuning.work());
    double[] modest =
        Arrays.stream(kept).mapToDouble(i -> Math.min(retrials[i], tuned[i])).toArray();
    double load = tuning.load(retrials);
    Layout layout = Layout.of(setting, survey, load, pilot.stepsPerRun(), tuning.work());
    long usual = (long) (tuning.load(tuned) * (survey.warmUp() + pilot.stepsPerRun()));
    Cap cap = new Cap(limit + 10 * usual, modest, 4 * limit + 10 * usual);
    return new RestartPlan(
        METHOD,
        ladder,
        cap,
        layout,
        new Review(choice.origin(), choice.better(), tuning.excursion()),
        List.copyOf(warnings));
  }

  /** The user's own thresholds end their retrials as the textbook says, unless told otherwise. */
  private int prolong(Tuning tuning, double copyCost) {
    if (options.prolong() != null) {
      return options.prolong();
    }
    boolean free = options.thresholds().isEmpty() && options.hysteresis() == 0;
    return free ? tuning.prolongation(copyCost) : 0;
  }

  private double[] thresholds(LadderPilot pilot) {
    if (!options.thresholds().isEmpty()) {
      return options.thresholds().stream()
          .skip(pilot.dropped().size())
          .mapToDouble(value -> value)
          .toArray();
    }
    return pilot.outcome() == LadderPilot.Outcome.ASTRAY ? new double[0] : pilot.thresholds();
  }

  /** The user's retrials for the last {@code count} thresholds. */
  private double[] givenRetrials(int count) {
    List<Double> given = options.retrials();
    return IntStream.range(0, count)
        .mapToDouble(i -> given.get(given.size() == 1 ? 0 : given.size() - count + i))
        .toArray();
  }

  private List<String> findings(LadderPilot pilot) {
    List<String> found = new ArrayList<>();
    String function = "The importance function " + pilot.importance();
    if (!pilot.dropped().isEmpty()) {
      found.add(
          "The thresholds "
              + pilot.dropped()
              + " were dropped: the importance hardly ever falls below them, so their retrials"
              + " would not end.");
    }
    if (pilot.outcome() == LadderPilot.Outcome.ASTRAY) {
      found.add(
          function
              + " is misleading: the pilots followed it far without reaching the event. No"
              + " thresholds were set, so this is plain simulation.");
    } else if (pilot.constant()) {
      found.add(function + " was constant in the pilots, so this is plain simulation.");
    } else if (pilot.outcome() == LadderPilot.Outcome.STALLED) {
      found.add(
          function
              + " rose no higher than "
              + pilot.highest()
              + " in the pilots, which never reached the event. The event may be impossible, or the"
              + " function may not lead to it.");
    }
    return found;
  }
}
