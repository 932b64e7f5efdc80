package org.longshot.internal.system;

import java.util.Arrays;
import org.longshot.internal.law.Law;
import org.longshot.internal.sim.Agenda;
import org.longshot.internal.sim.Probeable.Tap;

/** The components' clocks as an {@link Agenda}. The handle of a clock is its component. */
final class PendingClocks {
  private final IndexedSystem layout;
  private final SystemDynamics engine;
  private final String[] lives;
  private final String[] repairs;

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
  }

  void list(Agenda agenda) {
    if (ages.length == 0) {
      hazards = new int[layout.components];
      ages = new double[layout.components];
      factors = new double[layout.components];
      kinds = new String[layout.components];
    }
    Clocks clocks = engine.clocks;
    for (int component = 0; component < layout.components; component++) {
      if (engine.timed(component)) {
        int type = layout.typeOf[component].number();
        kinds[component] = engine.inRepair(component) ? repairs[type] : lives[type];
        hazards[component] = clocks.hazardNumber(component);
        ages[component] = clocks.age(component);
        factors[component] = clocks.factor(component);
        Law law = layout.hazards[hazards[component]].law();
        if (law.discrete()) {
          agenda.hidden(kinds[component], ages[component]);
        } else {
          agenda.clock(kinds[component], law, ages[component], factors[component], component);
        }
      }
    }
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
