package org.longshot.internal.restart;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Expression.Binary;
import org.longshot.internal.expr.Operator;
import org.longshot.internal.importance.Distance;
import org.longshot.internal.importance.Linear;
import org.longshot.internal.importance.TailHazard;

/**
 * The importance function of a study with its finished ladder; {@link Review} explains the rest.
 */
record Choice(LadderPilot pilot, String origin, @Nullable Expression better) {
  private static final int MAX_ALTERNATIVES = 12;

  /** An alternative is followed until it is e^this times rarer than one that was reached. */
  private static final double DEPTH_STEP = 7;

  /** Takes the user's function, or else the model's formula, or else learns one. */
  static Choice make(Pilots pilots, Optional<Expression> formula) {
    Expression event = pilots.setting().event();
    Expression distance = Distance.to(event);
    List<Expression> alternatives = Distance.alternatives(event);
    Learner learner = new Learner(pilots);
    Expression given = pilots.options().importance();
    if (given != null || !pilots.options().thresholds().isEmpty()) {
      LadderPilot pilot = pilots.ladder(given == null ? distance : given);
      Expression better = alternatives.size() == 1 ? learner.audit(pilot) : null;
      return new Choice(pilot.finish(), given == null ? "event" : "given", better);
    }
    LadderPilot pilot;
    if (alternatives.size() > 1) {
      pilot = pilots.ladder(formula.orElseGet(() -> anyOf(alternatives, pilots)));
    } else {
      pilot =
          formula.isPresent() ? learner.improve(formula.get()) : learner.learn(Double.MAX_VALUE);
    }
    boolean kept = pilot.importance().equals(formula.orElse(distance));
    String origin = formula.isPresent() ? "formula" : "event";
    return new Choice(pilot.finish(), kept ? origin : "learned", null);
  }

  /**
   * Lets the importance also rise with the {@link TailHazard}, on a scale on which that way up is
   * nowhere more common than the ladder's own.
   */
  Choice withTailHazard(Pilots pilots) {
    if (pilot.census().top() < 2 || pilot.outcome() == LadderPilot.Outcome.ASTRAY) {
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
        Linear.of(new Expression.Constant(offset))
            .plus(1 / pilot.slope(), new Expression.Name(TailHazard.NAME))
            .expression();
    LadderPilot both = pilots.ladder(greatest(List.of(pilot.importance(), byAge))).finish();
    return both.outcome() == LadderPilot.Outcome.COMPLETE
        ? new Choice(both, "learned", null)
        : this;
  }

  /**
   * The greatest of the alternatives' own functions, each scaled to minus the logarithm of its
   * probability. One weighted sum for all would serve the likeliest way, and starve the others.
   */
  private static Expression anyOf(List<Expression> alternatives, Pilots pilots) {
    Expression even =
        greatest(alternatives.stream().map(one -> Learner.progress(one, pilots.survey())).toList());
    boolean watched = pilots.setting().event().names().stream().allMatch(pilots.survey()::steady);
    if (!watched || alternatives.size() > MAX_ALTERNATIVES) {
      return even;
    }
    List<LadderPilot> ladders =
        alternatives.stream()
            .map(one -> new Learner(pilots.towards(one)).learn(2 * DEPTH_STEP))
            .toList();
    boolean reached = false;
    for (double depth = DEPTH_STEP; !reached; depth += DEPTH_STEP) {
      reached =
          ladders.stream().anyMatch(one -> one.outcome() == LadderPilot.Outcome.COMPLETE)
              || ladders.stream()
                  .noneMatch(one -> one.outcome() == LadderPilot.Outcome.DEEP_ENOUGH);
      for (LadderPilot ladder : ladders) {
        ladder.grow(depth);
      }
    }
    if (ladders.stream().anyMatch(ladder -> ladder.census().top() < 2)) {
      return even;
    }
    return greatest(ladders.stream().map(Choice::logRarity).toList());
  }

  private static Expression logRarity(LadderPilot ladder) {
    double[] thresholds = ladder.thresholds();
    double offset = ladder.depth() - ladder.slope() * thresholds[thresholds.length - 1];
    return Linear.of(new Expression.Constant(offset))
        .plus(ladder.slope(), ladder.importance())
        .expression();
  }

  private static Expression greatest(List<Expression> formulas) {
    return formulas.stream().reduce((a, b) -> new Binary(Operator.MAX, a, b)).orElseThrow();
  }
}
