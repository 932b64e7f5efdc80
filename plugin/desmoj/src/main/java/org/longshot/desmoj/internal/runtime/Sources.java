package org.longshot.desmoj.internal.runtime;

import desmoj.core.dist.Distribution;
import java.util.ArrayList;
import java.util.List;
import org.longshot.internal.law.Law;
import org.longshot.internal.sim.Steerable.Source;

/** The distributions that importance sampling may take over. */
final class Sources {
  private static List<Source> all = List.of();

  private Sources() {}

  /**
   * Lists the distributions of a model that has just started.
   *
   * @param fixed false if the model is built at random, so that its laws may differ between runs
   */
  static void survey(boolean fixed) {
    List<Source> found = new ArrayList<>();
    for (Distribution distribution : Roots.STATE.distributions) {
      Origin origin = Draws.origin(distribution);
      found.add(new Source(origin.name(), fixed ? origin.law() : null));
    }
    all = List.copyOf(found);
  }

  static List<Source> all() {
    return all;
  }

  /** Whether a distribution is still the source that was listed under its number. */
  static boolean steerable(Origin origin) {
    if (origin.number() < 0 || origin.number() >= all.size()) {
      return false;
    }
    Law listed = all.get(origin.number()).law();
    return listed != null && (listed == origin.law() || listed.equals(origin.law()));
  }
}
