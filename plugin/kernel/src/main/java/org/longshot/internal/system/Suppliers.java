package org.longshot.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.longshot.internal.system.IndexedSystem.Type;

/** A set of types that others depend on, and whose outage a way to an event passes through. */
final class Suppliers {
  /** An event costs as many updates as there are sets, so the others are left out. */
  private static final int MOST_SETS = 16;

  private final IndexedSystem layout;
  private final List<Type> members;
  private final BitSet dormant = new BitSet();

  Suppliers(IndexedSystem layout, List<Type> members) {
    this.layout = layout;
    this.members = List.copyOf(members);
    members.forEach(this::markDependents);
  }

  /**
   * The sets of the suppliers that are {@code wanted} alone: the empty set, and then the smallest
   * that there is room for. Redundant suppliers come first, since their failures show in no other
   * way until the last.
   */
  static List<Suppliers> sets(IndexedSystem layout, Predicate<Suppliers> wanted) {
    List<Suppliers> singles =
        Arrays.stream(layout.types)
            .filter(type -> type.dependents().length > 0)
            .sorted(Comparator.comparingInt(Type::fatal).reversed())
            .map(type -> new Suppliers(layout, List.of(type)))
            .filter(wanted)
            .limit(MOST_SETS - 1)
            .toList();
    List<Suppliers> sets = new ArrayList<>(List.of(new Suppliers(layout, List.of())));
    sets.addAll(singles);
    for (int i = 1; i < sets.size(); i++) {
      List<Type> smaller = sets.get(i).members;
      for (Suppliers single : singles) {
        Type next = single.members.get(0);
        if (sets.size() < MOST_SETS && next.number() > smaller.get(smaller.size() - 1).number()) {
          List<Type> larger = new ArrayList<>(smaller);
          larger.add(next);
          sets.add(new Suppliers(layout, larger));
        }
      }
    }
    return sets;
  }

  /** Whether {@link #sets} had room for every combination. */
  static boolean complete(List<Suppliers> sets) {
    return sets.size() == 1L << sets.stream().filter(set -> set.members.size() == 1).count();
  }

  List<Type> members() {
    return members;
  }

  /** Whether a type is dormant while all of these are out of service. */
  boolean idles(Type type) {
    return dormant.get(type.number());
  }

  /** Whether a type is one of these, or dormant while they are out of service. */
  boolean stops(Type type) {
    return idles(type) || members.stream().anyMatch(member -> member.number() == type.number());
  }

  private void markDependents(Type supplier) {
    for (int number : supplier.dependents()) {
      if (!dormant.get(number)) {
        dormant.set(number);
        markDependents(layout.types[number]);
      }
    }
  }
}
