package org.longshot.internal.restart;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Expression.Binary;
import org.longshot.internal.expr.Operator;
import org.longshot.internal.importance.Distance;
import org.longshot.internal.importance.LinearCombination;
import org.longshot.internal.importance.TailHazard;

/**
 * The importance function of a study with its finished threshold sequence; {@link ImportanceReview}
 * explains the rest.
 */
record ImportanceChoice(ThresholdPilot pilot, String origin, @Nullable Expression better) {

  /** Takes the user's function, or else the model's formula, or else learns one. */
  static ImportanceChoice make(RestartPilots pilots, Optional<Expression> formula) {
    Expression event = pilots.event();
    Expression distance = Distance.to(event);
    List<Expression> alternatives = Distance.alternatives(event);
    ImportanceLearner learner = new ImportanceLearner(pilots);
    Expression given = pilots.options().importance();
    if (given != null || !pilots.options().thresholds().isEmpty()) {
      ThresholdPilot pilot = pilots.pilotFor(given == null ? distance : given);
      Expression better = alternatives.size() == 1 ? learner.audit(pilot) : null;
      return new ImportanceChoice(pilot.finish(), given == null ? "event" : "given", better);
    }
    ThresholdPilot pilot;
    if (alternatives.size() > 1) {
      pilot = pilots.pilotFor(formula.orElseGet(() -> anyOf(alternatives, pilots)));
    } else {
      pilot =
          formula.isPresent() ? learner.improve(formula.get()) : learner.learn(Double.MAX_VALUE);
    }
    boolean kept = pilot.formula().equals(formula.orElse(distance));
    String origin = formula.isPresent() ? "formula" : "event";
    return new ImportanceChoice(pilot.finish(), kept ? origin : "learned", null);
  }

  /**
   * Lets the importance also rise with the {@link TailHazard}, on a scale on which that way up is
   * nowhere more common than the threshold sequence's own.
   */
  ImportanceChoice withTailHazard(RestartPilots pilots) {
    if (pilot.census().top() < 2 || pilot.outcome() == ThresholdPilot.Outcome.ASTRAY) {
      return this;
    }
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
    ThresholdPilot both = pilots.pilotFor(greatest(List.of(pilot.formula(), byAge))).finish();
    return both.outcome() == ThresholdPilot.Outcome.COMPLETE
        ? new ImportanceChoice(both, "learned", null)
        : this;
  }

  /**
   * The greatest of the alternatives' own functions, each scaled to minus the logarithm of its
   * probability. One weighted sum for all would serve the likeliest way, and starve the others.
   */
  private static Expression anyOf(List<Expression> alternatives, RestartPilots pilots) {
    Expression even =
        greatest(
            alternatives.stream()
                .map(one -> ImportanceLearner.progress(one, pilots.survey()))
                .toList());
    boolean watched = pilots.event().names().stream().allMatch(pilots.survey()::steady);
    if (!watched || alternatives.size() > RestartTuning.MAX_ALTERNATIVES) {
      return even;
    }
    List<ThresholdPilot> parts =
        alternatives.stream()
            .map(
                one ->
                    new ImportanceLearner(pilots.towards(one)).learn(2 * RestartTuning.DEPTH_STEP))
            .toList();
    boolean reached = false;
    for (double depth = RestartTuning.DEPTH_STEP; !reached; depth += RestartTuning.DEPTH_STEP) {
      reached =
          parts.stream().anyMatch(one -> one.outcome() == ThresholdPilot.Outcome.COMPLETE)
              || parts.stream()
                  .noneMatch(one -> one.outcome() == ThresholdPilot.Outcome.DEEP_ENOUGH);
      for (ThresholdPilot part : parts) {
        part.grow(depth);
      }
    }
    if (parts.stream().anyMatch(part -> part.census().top() < 2)) {
      return even;
    }
    return greatest(parts.stream().map(ImportanceChoice::logRarity).toList());
  }

  private static Expression logRarity(ThresholdPilot part) {
    double[] thresholds = part.thresholds();
    double offset = part.depth() - part.slope() * thresholds[thresholds.length - 1];
    return LinearCombination.of(new Expression.Constant(offset))
        .plus(part.slope(), part.formula())
        .expression();
  }

  private static Expression greatest(List<Expression> formulas) {
    return formulas.stream().reduce((a, b) -> new Binary(Operator.MAX, a, b)).orElseThrow();
  }
}
