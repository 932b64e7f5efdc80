package org.longshot.internal.windows;

import org.jspecify.annotations.Nullable;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Law;
import org.longshot.internal.sim.Agenda;

/**
 * What the clocks did in one step. It is quick to take, since most steps lead nowhere: what needs
 * the law of an ageing clock is left until the path has scored.
 */
final class StepClocks {
  /** Those of a start. */
  static final StepClocks NONE = new StepClocks(new double[0], null, 0, -1, null, 0);

  /** By kind, the hazard that the clocks without a memory gathered. */
  final double[] steady;

  final @Nullable Ageing ageing;
  final double length;

  /** The number of the kind whose clock ended the step, or −1; and that clock's law and length. */
  final int ended;

  final @Nullable Law endedLaw;
  final double endedAge;

  private StepClocks(
      double[] steady,
      @Nullable Ageing ageing,
      double length,
      int ended,
      @Nullable Law endedLaw,
      double endedAge) {
    this.steady = steady;
    this.ageing = ageing;
    this.length = length;
    this.ended = ended;
    this.endedLaw = endedLaw;
    this.endedAge = endedAge;
  }

  /** The latest step of a prober, which set out from a state and took so long. */
  @SuppressWarnings("ReferenceEquality") // It only spares the arithmetic.
  static StepClocks of(@Nullable Outlook before, double length, Prober prober, int kinds) {
    if (before == null || !(length >= 0 && length < Double.POSITIVE_INFINITY)) {
      return NONE;
    }
    double[] steady = new double[kinds];
    Ageing ageing = null;
    for (int i = 0; i < before.agenda.size(); i++) {
      Agenda.Entry entry = before.agenda.get(i);
      if (!entry.isClock()) {
        continue;
      }
      int kind = before.kind(i);
      if (entry.law() instanceof Exponential law) {
        steady[kind] += entry.factor() * law.rate() * length;
      } else if (ageing != null
          && ageing.law == entry.law()
          && ageing.age == entry.age()
          && ageing.kind == kind) {
        ageing =
            new Ageing(kind, ageing.law, ageing.age, ageing.factor + entry.factor(), ageing.next);
      } else {
        ageing = new Ageing(kind, entry.law(), entry.age(), entry.factor(), ageing);
      }
    }
    Kinds.Kind ended = prober.endedKind();
    return ended == null
        ? new StepClocks(steady, ageing, length, -1, null, 0)
        : new StepClocks(
            steady, ageing, length, ended.number, prober.endedLaw(), prober.endedAge());
  }

  /** The hazard that a kind's clocks gathered, by the model's own laws. */
  double hazard(int kind) {
    double sum = kind < steady.length ? steady[kind] : 0;
    for (Ageing clock = ageing; clock != null; clock = clock.next) {
      if (clock.kind == kind) {
        double gathered =
            clock.law.logSurvival(clock.age) - clock.law.logSurvival(clock.age + length);
        sum += clock.factor * (gathered < StepDraws.DEEPEST ? gathered : StepDraws.DEEPEST);
      }
    }
    return sum;
  }

  /** The time that they ran, in their mean lengths. */
  double lengths(Kinds.Kind kind) {
    double sum = kind.number < steady.length ? steady[kind.number] : 0;
    for (Ageing clock = ageing; clock != null; clock = clock.next) {
      sum += clock.kind == kind.number ? clock.factor * kind.pace(clock.law) * length : 0;
    }
    return sum;
  }

  /** Clocks with a memory, of one age at the start of the step; and the rest of the list. */
  record Ageing(int kind, Law law, double age, double factor, @Nullable Ageing next) {}
}
