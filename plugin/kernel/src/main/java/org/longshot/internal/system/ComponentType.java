package org.longshot.internal.system;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Parameters;

/**
 * A group of like components. In a graph, each link of this type is such a group.
 *
 * <p>A component has one age for each of its different lifetime laws, which grows only while that
 * law applies. A repair sets all of them to 0.
 *
 * @param count how many components the group has
 * @param active how many of them run at once; the others wait as spares
 * @param needs how many must work for the group to be in service
 * @param lifetime of a running component
 * @param spareLifetime of a spare, or null if spares do not fail
 * @param dormantLifetime of a dormant component, or null if those do not fail
 * @param dependsOn types; while one of them is out of service, this one is dormant
 * @param modes the ways to fail, with their repairs
 * @param priority the higher, the sooner repaired under {@link RepairOrder#PRIORITY}
 */
public record ComponentType(
    String name,
    int count,
    int active,
    int needs,
    Law lifetime,
    @Nullable Law spareLifetime,
    @Nullable Law dormantLifetime,
    List<String> dependsOn,
    List<FailureMode> modes,
    int priority) {
  /** Checks the values. */
  public ComponentType {
    dependsOn = List.copyOf(dependsOn);
    modes = List.copyOf(modes);
    String who = "component " + name + ": ";
    require(count >= 1, who + "count must be at least 1, not " + count);
    require(
        active >= 1 && active <= count,
        who + "active must lie from 1 to the count of " + count + ", not " + active);
    require(
        needs >= 1 && needs <= active,
        who + "needs must lie from 1 to the " + active + " that are active, not " + needs);
    requireTime(who + "lifetime", lifetime);
    requireTime(who + "spare-lifetime", spareLifetime);
    requireTime(who + "dormant-lifetime", dormantLifetime);
    Parameters.distribution(
        who + "the probabilities of the modes",
        modes.stream().mapToDouble(FailureMode::probability).toArray(),
        modes.size());
    for (FailureMode mode : modes) {
      requireTime(who + "repair", mode.repair());
      mode.propagates()
          .forEach((to, p) -> Parameters.probability(who + "the propagation to " + to, p));
    }
  }

  /** Components that all run, fail in one way, and serve as long as one of them works. */
  public static ComponentType of(String name, int count, Law lifetime, @Nullable Law repair) {
    List<FailureMode> modes = List.of(FailureMode.of(1, repair));
    return new ComponentType(name, count, count, 1, lifetime, null, null, List.of(), modes, 0);
  }

  /** This type with only {@code running} components active, and spares that live {@code life}. */
  public ComponentType withSpares(int running, @Nullable Law life) {
    return new ComponentType(
        name, count, running, needs, lifetime, life, dormantLifetime, dependsOn, modes, priority);
  }

  /** This type, in service while {@code working} components work. */
  public ComponentType withNeeds(int working) {
    return new ComponentType(
        name,
        count,
        active,
        working,
        lifetime,
        spareLifetime,
        dormantLifetime,
        dependsOn,
        modes,
        priority);
  }

  /** This type, dormant with the lifetime {@code life} while one of {@code types} is out. */
  public ComponentType withDependence(@Nullable Law life, String... types) {
    return new ComponentType(
        name, count, active, needs, lifetime, spareLifetime, life, List.of(types), modes, priority);
  }

  /** This type with other failure modes. */
  public ComponentType withModes(FailureMode... ways) {
    return new ComponentType(
        name,
        count,
        active,
        needs,
        lifetime,
        spareLifetime,
        dormantLifetime,
        dependsOn,
        List.of(ways),
        priority);
  }

  /** This type with a propagation in all of its modes. */
  public ComponentType withPropagation(String type, double chance) {
    return withModes(
        modes.stream().map(mode -> mode.withPropagation(type, chance)).toArray(FailureMode[]::new));
  }

  /** This type with another priority. */
  public ComponentType withPriority(int rank) {
    return new ComponentType(
        name,
        count,
        active,
        needs,
        lifetime,
        spareLifetime,
        dormantLifetime,
        dependsOn,
        modes,
        rank);
  }

  /** Whether every failure is repaired. */
  boolean repairable() {
    return modes.stream().allMatch(mode -> mode.repair() != null || mode.probability() == 0);
  }

  /** The mean repair time over all modes; infinite if some failures are never repaired. */
  double meanRepair() {
    double sum = 0;
    for (FailureMode mode : modes) {
      Law repair = mode.repair();
      if (mode.probability() > 0) {
        sum += repair == null ? Double.POSITIVE_INFINITY : mode.probability() * repair.mean();
      }
    }
    return sum;
  }

  private static void requireTime(String what, @Nullable Law law) {
    if (law != null) {
      if (law.logSurvival(-Double.MIN_VALUE) != 0) {
        throw new InvalidStudyException(what + " must give no negative time, but " + law + " can");
      }
      Parameters.positive(what + ": the mean time", law.mean());
    }
  }

  static void require(boolean holds, String complaint) {
    if (!holds) {
      throw new InvalidStudyException(complaint);
    }
  }
}
