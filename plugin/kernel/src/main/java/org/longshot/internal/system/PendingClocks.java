package org.longshot.internal.system;

import java.util.Arrays;
import org.longshot.internal.law.Law;
import org.longshot.internal.sim.Agenda;
import org.longshot.internal.sim.Probeable.Tap;

/** The {@link Clocks} as an {@link Agenda}. The handle of a clock is its number. */
final class PendingClocks {
  private final IndexedSystem layout;
  private final SystemDynamics engine;
  private final String[] lives;
  private final String[] repairs;
  private final String[] wears;

  /** Each component's entry as it was last listed. */
  private int[] hazards = new int[0];

  private double[] ages = new double[0];
  private double[] factors = new double[0];
  private String[] kinds = new String[0];

  PendingClocks(IndexedSystem layout, SystemDynamics engine) {
    this.layout = layout;
    this.engine = engine;
    lives = names(".lifetime");
    repairs = names(".repair");
    // Wear is the later phases of a lifetime, and so of that source.
    wears = names(".wear");
    Arrays.setAll(wears, type -> wears[type] + " after '" + lives[type] + "'");
  }

  void list(Agenda agenda) {
    if (ages.length == 0) {
      hazards = new int[layout.clocks];
      ages = new double[layout.clocks];
      factors = new double[layout.clocks];
      kinds = new String[layout.clocks];
    }
    Clocks clocks = engine.clocks;
    for (int clock = 0; clock < layout.clocks; clock++) {
      if (engine.timed(clock)) {
        kinds[clock] = kind(clock);
        hazards[clock] = clocks.hazardNumber(clock);
        ages[clock] = clocks.age(clock);
        factors[clock] = clocks.factor(clock);
        Law law = layout.hazards[hazards[clock]].law();
        if (!law.discrete()) {
          agenda.clock(kinds[clock], law, ages[clock], factors[clock], clock);
        } else if (clock < layout.components) {
          agenda.hidden(kinds[clock], ages[clock]);
        } else {
          agenda.fixed(kinds[clock], clocks.remaining(clock));
        }
      }
    }
  }

  private String kind(int clock) {
    if (clock >= layout.components) {
      return layout.logic.spec.inspections().get(clock - layout.components).name();
    }
    String[] names =
        engine.inRepair(clock) ? repairs : engine.lives.wear(clock) > 0 ? wears : lives;
    return names[layout.typeOf[clock].number()];
  }

  /** Tells a tap that a component's clock has ended, so long after it was listed. */
  void reportEnd(int component, double after, Tap tap) {
    Law law = ages.length == 0 ? null : layout.hazards[hazards[component]].law();
    if (law != null && !law.discrete() && factors[component] > 0) {
      tap.ended(kinds[component], law, ages[component] + after, factors[component]);
    }
  }

  private String[] names(String suffix) {
    return Arrays.stream(layout.types)
        .map(type -> type.spec().name() + suffix)
        .toArray(String[]::new);
  }
}
