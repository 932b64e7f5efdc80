package org.longshot.internal.system;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.longshot.internal.cutset.DistanceGate;
import org.longshot.internal.cutset.DistanceGates;
import org.longshot.internal.system.IndexedSystem.Mode;
import org.longshot.internal.system.IndexedSystem.Type;

/**
 * Slow repairs that occupy a whole crew, so that the failures which an event takes can pile up.
 *
 * @param distance to as many slow failures as there are repairers
 * @param length the time until one of the repairers is free again
 */
record BlockedCrew(DistanceGate distance, double length) {
  /** A repair this much slower than the typical one holds up the others. */
  static final double SLOW = 2;

  /** The factor between the least lengths of the repairs in one holdup and in the next. */
  private static final double GROWTH = 10;

  /** The holdups of a crew of two or more; a single repairer is held up in one step. */
  static List<BlockedCrew> of(
      IndexedSystem layout, FailedCounts counts, List<Type> involved, double horizon) {
    int crew = layout.system.repairers();
    List<BlockedCrew> holdups = new ArrayList<>();
    if (crew == 1 || crew >= layout.components) {
      return holdups;
    }
    double quickest =
        involved.stream().mapToDouble(type -> typicalRepair(List.of(type))).min().orElse(horizon);
    for (double least = SLOW * quickest; least < horizon; least *= GROWTH) {
      double bound = least;
      Slow slow = Slow.of(layout, counts, horizon, time -> time > bound);
      if (slow.components < crew) {
        break;
      }
      if (slow.quickest <= GROWTH * bound) {
        holdups.add(slow.holdup(crew));
      }
    }
    return holdups;
  }

  /** The geometric mean of the mean repair times, over the failures of these types. */
  static double typicalRepair(List<Type> types) {
    double rate = 0;
    double logRepairs = 0;
    for (Type type : types) {
      for (Mode mode : type.modes()) {
        rate += type.failureRate() * mode.probability();
        logRepairs += type.failureRate() * mode.probability() * Math.log(mode.duration());
      }
    }
    return Math.exp(logRepairs / rate);
  }

  /** The failure modes whose repairs are slow. */
  private static final class Slow {
    private final List<DistanceGate> failed = new ArrayList<>();
    private int components;
    private double rate;
    private double logLengths;
    private double quickest = Double.POSITIVE_INFINITY;

    static Slow of(
        IndexedSystem layout, FailedCounts counts, double horizon, DoublePredicate isSlow) {
      Slow slow = new Slow();
      for (Type type : layout.types) {
        double rate =
            type.active() * type.groups() * FailureCosts.rate(type.spec().lifetime(), horizon);
        int before = slow.failed.size();
        for (int number = 0; number < type.modes().length; number++) {
          Mode mode = type.modes()[number];
          double length = Math.min(horizon, mode.duration());
          if (mode.repair() != IndexedSystem.NO_HAZARD && rate > 0 && isSlow.test(length)) {
            slow.failed.add(counts.modeGate(type, number));
            slow.rate += rate * mode.probability();
            slow.logLengths += rate * mode.probability() * Math.log(length);
            slow.quickest = Math.min(slow.quickest, length);
          }
        }
        slow.components += slow.failed.size() > before ? type.total() : 0;
      }
      return slow;
    }

    BlockedCrew holdup(int crew) {
      double length = Math.exp(logLengths / rate);
      long[] spent = new long[crew + 1];
      for (int j = 0; j < crew; j++) {
        double working = (double) (components - j) / components;
        spent[j + 1] = spent[j] + DistanceGates.cost(working * rate * length / (j + 1));
      }
      return new BlockedCrew(
          DistanceGates.reaching(DistanceGates.all(failed), spent, crew), length / crew);
    }
  }
}
