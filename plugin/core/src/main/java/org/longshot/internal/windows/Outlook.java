package org.longshot.internal.windows;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Mapped;
import org.longshot.internal.law.Quantiles;
import org.longshot.internal.law.SurvivalTable;
import org.longshot.internal.sim.Agenda;
import org.longshot.internal.sim.Probeable;

/** The agenda of one state, summed up by kind. */
final class Outlook {
  private static final int MOST_TABLES = 256;

  final Agenda agenda = new Agenda();
  private final Kinds kinds;
  private Tally[] tallies = new Tally[0];
  private int[] kindOf = new int[0];
  private double[] rateOf = new double[0];

  /** By entry: ln of the chance to have lasted so far; NaN until it is needed. */
  private double[] lasted = new double[0];

  /** By entry: the hazard gathered within the time last asked for. */
  private double[] hazards = new double[0];

  private double asked;
  private final Map<Law, DoubleUnaryOperator> tails = new HashMap<>();
  private @Nullable Law latestLaw;
  private DoubleUnaryOperator latestTail = DoubleUnaryOperator.identity();
  private double scale;
  private double soonest;
  private int ageing;

  Outlook(Kinds kinds) {
    this.kinds = kinds;
  }

  /** Takes in the current state, for a run that has so much time left. */
  void read(Probeable simulation, double timeLeft) {
    agenda.clear();
    simulation.listPending(agenda);
    for (Tally tally : tallies) {
      tally.pending = 0;
    }
    double pace = 0;
    ageing = 0;
    soonest = timeLeft;
    asked = Double.NaN;
    if (kindOf.length < agenda.size()) {
      kindOf = new int[2 * agenda.size()];
      rateOf = new double[kindOf.length];
      lasted = new double[kindOf.length];
      hazards = new double[kindOf.length];
    }
    String name = "";
    Kinds.Kind kind = null;
    for (int i = 0; i < agenda.size(); i++) {
      Agenda.Entry entry = agenda.get(i);
      if (kind == null || !name.equals(entry.kind())) {
        name = entry.kind();
        kind = kinds.named(name);
      }
      kindOf[i] = kind.number;
      rateOf[i] = 0;
      Tally tally = of(kind);
      if (tally.pending == 0) {
        tally.clear();
      }
      tally.pending += Math.max(1, entry.factor());
      if (entry.isClock()) {
        tally.clocks++;
        double own = kind.pace(entry.law());
        pace += entry.factor() * own;
        if (entry.law() instanceof Exponential law) {
          rateOf[i] = entry.factor() * law.rate();
        } else {
          ageing++;
          lasted[i] = Double.NaN;
        }
        tally.ripeness += entry.age() * own / (1 + entry.age() * own);
        kind.most = Math.max(kind.most, tally.clocks);
      }
      if (Double.isNaN(entry.left())) {
        kind.ages |= !entry.isClock();
        tally.age = Math.max(tally.age, entry.age());
      } else {
        kind.fixed = true;
        kind.severalFixed |= tally.latest >= 0;
        tally.soonest = tally.latest < 0 ? entry.left() : Math.min(tally.soonest, entry.left());
        tally.latest = Math.max(tally.latest, entry.left());
        soonest = Math.min(soonest, entry.left());
        tally.left += Math.min(timeLeft, entry.left());
        tally.outlasting += entry.left() > timeLeft ? 1 : 0;
      }
    }
    scale = Math.min(1 / pace, soonest);
  }

  /** The number of an entry's kind. */
  int kind(int entry) {
    return kindOf[entry];
  }

  /** Roughly how long the next step takes. */
  double scale() {
    return scale;
  }

  /** The time up to the first event whose time is known, or to the end of the run. */
  double soonest() {
    return soonest;
  }

  /** How many clocks have a law with a memory. */
  int ageing() {
    return ageing;
  }

  /** How many entries of a kind are clocks. */
  int clocks(Kinds.Kind kind) {
    Tally tally = of(kind);
    return tally.pending == 0 ? 0 : tally.clocks;
  }

  /** The place on the agenda of one of a kind's clocks, counted from 0. */
  int place(Kinds.Kind kind, int which) {
    int left = which;
    for (int i = 0; ; i++) {
      Agenda.Entry entry = agenda.get(i);
      if (entry.isClock() && entry.kind().equals(kind.name) && left-- == 0) {
        return i;
      }
    }
  }

  /** The hazard rate of a clock without a memory; 0 for any other entry. */
  double rate(int entry) {
    return rateOf[entry];
  }

  /** −ln of the probability that no clock ends within a time. */
  double hazard(double time) {
    double[] each = hazards(time);
    double sum = 0;
    for (int i = 0; i < agenda.size(); i++) {
      sum += each[i];
    }
    return sum;
  }

  /** The same for each entry, in an array that is reused; 0 for one that is no clock. */
  double[] hazards(double time) {
    for (int i = 0; i < agenda.size() && time != asked; i++) {
      hazards[i] = agenda.get(i).isClock() ? hazard(i, time) : 0;
    }
    asked = time;
    return hazards;
  }

  /** The same for one clock. */
  double hazard(int clock, double time) {
    Agenda.Entry entry = agenda.get(clock);
    if (entry.law() instanceof Exponential) {
      return rateOf[clock] * time;
    }
    // The end of a bounded law has no finite hazard, and rounding can reach it.
    double gathered = lasted(clock) - tail(entry.law()).applyAsDouble(entry.age() + time);
    return entry.factor() * (gathered < StepDraws.DEEPEST ? gathered : StepDraws.DEEPEST);
  }

  /** The time within which an ageing clock gathers a hazard. */
  double timeOf(int clock, double hazard) {
    Agenda.Entry entry = agenda.get(clock);
    double logSurvival = lasted(clock) - hazard / entry.factor();
    return Quantiles.at(entry.law(), tail(entry.law()), logSurvival) - entry.age();
  }

  /** A feature of the events of a kind; 0 if none is pending. */
  double value(Feature.Type type, Kinds.Kind kind) {
    Tally tally = of(kind);
    if (tally.pending == 0) {
      return 0;
    }
    return switch (type) {
      case RIPENESS -> tally.ripeness;
      case AGE -> tally.age;
      case SOONEST -> tally.soonest;
      case LATEST -> Math.max(0, tally.latest);
      case LEFT -> tally.left;
      case OUTLASTING -> tally.outlasting;
      default -> tally.pending;
    };
  }

  private double lasted(int clock) {
    if (Double.isNaN(lasted[clock])) {
      Agenda.Entry entry = agenda.get(clock);
      lasted[clock] = tail(entry.law()).applyAsDouble(entry.age());
    }
    return lasted[clock];
  }

  /** A computed law may differ from each draw to the next, so no table would pay. */
  @SuppressWarnings("ReferenceEquality") // It only spares the search.
  private DoubleUnaryOperator tail(Law law) {
    if (law != latestLaw) {
      if (tails.size() == MOST_TABLES) {
        tails.clear();
      }
      latestLaw = law;
      latestTail =
          law instanceof Mapped ? law::logSurvival : tails.computeIfAbsent(law, SurvivalTable::new);
    }
    return latestTail;
  }

  private Tally of(Kinds.Kind kind) {
    if (kind.number >= tallies.length) {
      int known = tallies.length;
      tallies = Arrays.copyOf(tallies, kind.number + 1);
      for (int i = known; i < tallies.length; i++) {
        tallies[i] = new Tally();
      }
    }
    return tallies[kind.number];
  }

  private static final class Tally {
    double pending;
    int clocks;
    double age;
    double ripeness;
    double soonest;
    double latest;
    double left;
    int outlasting;

    void clear() {
      clocks = 0;
      age = 0;
      ripeness = 0;
      soonest = 0;
      latest = -1;
      left = 0;
      outlasting = 0;
    }
  }
}
