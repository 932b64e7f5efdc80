package org.longshot.internal.system;

import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.cutset.DistanceGates;
import org.longshot.internal.law.Law;
import org.longshot.internal.system.IndexedSystem.Mode;
import org.longshot.internal.system.IndexedSystem.Type;

/** What each failure adds to an importance function. */
interface FailureCosts {
  /** Every failure counts 1. */
  FailureCosts EQUAL =
      (type, groups) -> LongStream.rangeClosed(0, (long) groups * type.size()).toArray();

  /** Entry j is the total cost of the first j failures among so many groups of a type. */
  long[] spent(Type type, int groups);

  /** Whether the failures of a type cost less while it is dormant. */
  default boolean cheaperDormant(Type type) {
    return false;
  }

  /** The costs while these suppliers are out of service. */
  default FailureCosts without(Suppliers out) {
    return this;
  }

  /** The holdups that make failures of these types cheaper. */
  default List<BlockedCrew> holdups(FailedCounts counts, List<Type> types) {
    return List.of();
  }

  /** The costs during a holdup. */
  default FailureCosts during(BlockedCrew holdup) {
    return this;
  }

  /** The costs that the rates give, as far as a horizon leaves room for them. */
  static FailureCosts weighted(IndexedSystem layout, double horizon) {
    return new Weighted(
        layout, horizon, propagated(layout, horizon), new Suppliers(layout, List.of()), 0);
  }

  /**
   * A failure counts −ln of the factor by which it makes the state rarer. After j failures that
   * factor is (the failure rate of those left) · (mean repair time) / (repairs going on), as in a
   * birth-death chain.
   *
   * @param waiting how long all repairers are held up, or 0
   */
  record Weighted(
      IndexedSystem layout, double horizon, double[] propagated, Suppliers out, double waiting)
      implements FailureCosts {
    @Override
    public long[] spent(Type type, int groups) {
      boolean dormant = out.idles(type) && cheaperDormant(type);
      double running =
          rate(dormant ? type.spec().dormantLifetime() : type.spec().lifetime(), horizon);
      double spare = rate(type.spec().spareLifetime(), horizon);
      double outside = propagated[type.number()] * groups / type.groups();
      double window = window(type, horizon);
      // All failures but the first must also come before the outage ends.
      double later = window;
      for (Type supplier : dormant ? out.members() : List.<Type>of()) {
        later = Math.min(later, window(supplier, horizon));
      }
      int size = groups * type.size();
      long[] spent = new long[size + 1];
      for (int j = 0; j < size; j++) {
        int active = Math.min(groups * type.active(), size - j);
        double rate = active * running + (size - j - active) * spare + outside;
        int repairs = Math.min(j + 1, layout.system.repairers());
        double factor = Math.max(rate * (j == 0 ? window : later) / repairs, rate * waiting);
        spent[j + 1] = spent[j] + DistanceGates.cost(factor);
      }
      return spent;
    }

    @Override
    public boolean cheaperDormant(Type type) {
      return rate(type.spec().dormantLifetime(), horizon) > rate(type.spec().lifetime(), horizon);
    }

    @Override
    public FailureCosts without(Suppliers suppliers) {
      return new Weighted(layout, horizon, propagated, suppliers, waiting);
    }

    @Override
    public List<BlockedCrew> holdups(FailedCounts counts, List<Type> types) {
      return BlockedCrew.of(layout, counts, types, horizon);
    }

    @Override
    public FailureCosts during(BlockedCrew holdup) {
      return new Weighted(layout, horizon, propagated, out, holdup.length());
    }
  }

  /** For each type, the rate at which the failures of others take one of its components along. */
  static double[] propagated(IndexedSystem layout, double horizon) {
    double[] propagated = new double[layout.types.length];
    for (Type source : layout.types) {
      double failures = source.active() * source.groups() * rate(source.spec().lifetime(), horizon);
      for (Mode mode : source.modes()) {
        for (int i = 0; i < mode.targets().length; i++) {
          propagated[mode.targets()[i]] += failures * mode.probability() * mode.chances()[i];
        }
      }
    }
    return propagated;
  }

  /** The failure rate times the time for which a failure lasts. */
  static double unavailability(Type type, double horizon) {
    return rate(type.spec().lifetime(), horizon) * window(type, horizon);
  }

  private static double window(Type type, double horizon) {
    double lasts = Math.min(type.spec().meanRepair(), horizon);
    return Math.min(lasts, type.spec().lifetime().mean());
  }

  /** The mean hazard up to the horizon, or over a whole life if that is shorter. */
  static double rate(@Nullable Law life, double horizon) {
    if (life == null) {
      return 0;
    }
    double mean = life.mean();
    return horizon > 0 && horizon < mean ? -life.logSurvival(horizon) / horizon : 1 / mean;
  }
}
