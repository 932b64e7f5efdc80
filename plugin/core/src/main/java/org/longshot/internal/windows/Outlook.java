package org.longshot.internal.windows;

import java.util.Arrays;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Law;
import org.longshot.internal.sim.Agenda;
import org.longshot.internal.sim.Probeable;

/** The agenda of one state, summed up by kind. */
final class Outlook {
  final Agenda agenda = new Agenda();
  private final Kinds kinds;
  private Tally[] tallies = new Tally[0];
  private int[] kindOf = new int[0];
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
    kindOf = kindOf.length < agenda.size() ? new int[2 * agenda.size()] : kindOf;
    String name = "";
    Kinds.Kind kind = null;
    for (int i = 0; i < agenda.size(); i++) {
      Agenda.Entry entry = agenda.get(i);
      if (kind == null || !name.equals(entry.kind())) {
        name = entry.kind();
        kind = kinds.named(name);
      }
      kindOf[i] = kind.number;
      Tally tally = of(kind);
      if (tally.pending == 0) {
        tally.clear();
      }
      tally.pending += Math.max(1, entry.factor());
      if (entry.isClock()) {
        tally.clocks++;
        double own = kind.pace(entry.law());
        pace += entry.factor() * own;
        ageing += entry.law() instanceof Exponential ? 0 : 1;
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

  /** −ln of the probability that no clock ends within a time. */
  double hazard(double time) {
    double sum = 0;
    for (int i = 0; i < agenda.size(); i++) {
      Agenda.Entry entry = agenda.get(i);
      if (entry.isClock()) {
        Law law = entry.law();
        sum +=
            entry.factor() * (law.logSurvival(entry.age()) - law.logSurvival(entry.age() + time));
      }
    }
    return sum;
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
