package org.longshot.internal.restart;

import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Operator;
import org.longshot.internal.importance.Distance;
import org.longshot.internal.importance.LinearCombination;
import org.longshot.internal.importance.TailHazard;
import org.longshot.internal.restart.ThresholdPilot.Outcome;
import org.longshot.internal.stats.RatioTally;
import org.longshot.internal.windows.LearnedImportance;

/**
 * The importance function of a study with its finished thresholds: the user's, the model's formula
 * or the event's own level. Only if one of the last two proves poor is another one learned.
 *
 * <p>{@link ImportanceReview} explains the other components.
 */
record ChosenImportance(
    ThresholdPilot pilot, String origin, boolean suspect, @Nullable Expression better) {
  private static final String EVENT = "event";
  private static final String LEARNED = "learned";

  private ChosenImportance(ThresholdPilot pilot, String origin) {
    this(pilot, origin, false, null);
  }

  /** The user's function, or the event's level for the user's thresholds. */
  static ChosenImportance given(RestartPilots pilots) {
    Expression given = pilots.options().importance();
    ThresholdPilot pilot = pilots.pilotFor(given == null ? Distance.to(pilots.event()) : given);
    pilot.finish();
    ChosenImportance own = new ChosenImportance(pilot, given == null ? EVENT : "given");
    if (!pilots.severalMove()
        || pilot.outcome() != Outcome.COMPLETE
        || !pilot.uneven(RestartTuning.UNEVEN_FORMULA)) {
      return own;
    }
    return learn(pilots)
        .filter(learned -> learned.beats(own))
        .map(
            learned ->
                new ChosenImportance(
                    pilot, own.origin, true, learned.pilot.importance().formula().orElse(null)))
        .orElse(own);
  }

  /**
   * The best function that the pilots can find.
   *
   * @param ages whether a formula may gain the {@link TailHazard}
   */
  static ChosenImportance find(RestartPilots pilots, Optional<Expression> formula, boolean ages) {
    Expression distance = Distance.to(pilots.event());
    ThresholdPilot first =
        formula.isPresent() && Distance.alternatives(pilots.event()).size() == 1
            ? new FormulaCorrection(pilots).improve(formula.get())
            : pilots.pilotFor(formula.orElse(distance));
    boolean kept = first.importance().formula().equals(formula);
    String origin = formula.isEmpty() ? EVENT : kept ? "formula" : LEARNED;
    if (formula.isEmpty() && failsEarly(first, pilots)) {
      return learn(pilots)
          .orElseGet(() -> finish(pilots.afresh(() -> first), origin, ages, pilots));
    }
    ChosenImportance plain = finish(first, origin, ages, pilots);
    // A formula for a bare condition or for alternatives knows the model's ways to the event.
    boolean trusted =
        formula.isPresent()
            && (!pilots.severalMove()
                || distance.equals(pilots.event())
                || Distance.alternatives(pilots.event()).size() > 1);
    if (trusted || !plain.poor() || (formula.isPresent() && plain.soonDone(pilots))) {
      return plain;
    }
    return learn(pilots).filter(learned -> !plain.beats(learned)).orElse(plain);
  }

  /**
   * Whether the event's level is not worth following to the end, which can take long with a poor
   * function. Of an event with several parts, it does not know which part is the rarest.
   */
  private static boolean failsEarly(ThresholdPilot pilot, RestartPilots pilots) {
    if (!pilots.survey().distanceVaries()) {
      return true;
    }
    Expression event = pilots.event();
    boolean parts = Distance.alternatives(event).size() > 1 || Distance.margins(event).size() > 1;
    return pilot.grow(RestartTuning.EARLY_DEPTH) == Outcome.DEEP_ENOUGH
        && (parts || (pilots.severalMove() && pilot.uneven(RestartTuning.UNEVEN)));
  }

  private static Optional<ChosenImportance> learn(RestartPilots pilots) {
    return LearnedImportance.learn(pilots.run())
        .map(learned -> pilots.afresh(() -> new ThresholdPilot(pilots, learned)).finish())
        .filter(each -> each.outcome() == Outcome.COMPLETE)
        .map(each -> new ChosenImportance(asSum(each, pilots).orElse(each), LEARNED));
  }

  /** The pilot of a weighted sum that does about as well as the learned tables, if one does. */
  private static Optional<ThresholdPilot> asSum(ThresholdPilot tables, RestartPilots pilots) {
    // One sum for several ways would serve the likeliest, and a short run would not miss the rest.
    if (Distance.alternatives(pilots.event()).size() > 1
        || (tables.importance().readsAges() && !pilots.run().simulator().heavyTails().isEmpty())) {
      return Optional.empty();
    }
    NearestFormula nearest =
        new NearestFormula(
            pilots.run().simulation(),
            Distance.to(pilots.event()),
            pilots.survey().fluctuating(),
            tables.census().top());
    tables.run(nearest);
    return nearest
        .formula()
        .map(sum -> pilots.afresh(() -> pilots.pilotFor(sum)).finish())
        .filter(
            sum ->
                sum.outcome() == Outcome.COMPLETE
                    && !sum.costlier(RestartTuning.SUM_SLACK * tables.measuredWork()));
  }

  private static ChosenImportance finish(
      ThresholdPilot pilot, String origin, boolean ages, RestartPilots pilots) {
    pilot.finish();
    if (ages && pilot.census().top() >= 2 && pilot.outcome() != Outcome.ASTRAY) {
      ThresholdPilot both = pilots.pilotFor(withTailHazard(pilot)).finish();
      if (both.outcome() == Outcome.COMPLETE) {
        return new ChosenImportance(both, LEARNED);
      }
    }
    return new ChosenImportance(pilot, origin);
  }

  /**
   * A pilot's formula that also rises with the {@link TailHazard}, on a scale on which that way up
   * is nowhere more common than the thresholds' own.
   */
  private static Expression withTailHazard(ThresholdPilot pilot) {
    double[] thresholds = pilot.thresholds();
    double[] logRates = pilot.census().logCrossingRates();
    double offset =
        IntStream.range(0, thresholds.length)
            .mapToDouble(i -> thresholds[i] + logRates[i + 1] / pilot.slope())
            .min()
            .orElseThrow();
    Expression byAge =
        LinearCombination.of(new Expression.Constant(offset))
            .plus(1 / pilot.slope(), new Expression.Name(TailHazard.NAME))
            .expression();
    return new Expression.Binary(Operator.MAX, pilot.importance().formula().orElseThrow(), byAge);
  }

  /** Whether the function leads nowhere, has too few values to help, or is uneven. */
  private boolean poor() {
    if (pilot.outcome() != Outcome.COMPLETE) {
      return true;
    }
    return pilot.census().top() < 2
        ? RatioTally.TEN_PER_CENT * pilot.allocation().work() > RestartTuning.WORTH_LEARNING
        : uneven();
  }

  /** Whether its blocks take less time than the learner, whose steps are far dearer, would. */
  private boolean soonDone(RestartPilots pilots) {
    return pilot.outcome() == Outcome.COMPLETE
        && RatioTally.TEN_PER_CENT * pilot.measuredWork() < pilots.run().budget().patience();
  }

  /** Whether it is ahead by more than the chance of a short run. */
  private boolean beats(ChosenImportance other) {
    return pilot.outcome() == Outcome.COMPLETE
        && RestartTuning.CLEARLY_AHEAD * pilot.measuredWork() < other.pilot.measuredWork();
  }

  private boolean uneven() {
    return pilot.uneven(origin.equals(EVENT) ? RestartTuning.UNEVEN : RestartTuning.UNEVEN_FORMULA);
  }
}
