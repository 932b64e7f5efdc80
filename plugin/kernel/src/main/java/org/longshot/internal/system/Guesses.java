package org.longshot.internal.system;

import org.jspecify.annotations.Nullable;

/**
 * What {@link GuidedPaths} expect to earn: by the {@link JumpValues} if there are any and they know
 * the state, and otherwise by the {@link TreeGuide}.
 *
 * <p>A path that ends at a floor leaves the value of the state there, its <i>base</i>, to its
 * ancestor.
 */
final class Guesses {
  /** The base is taken off only this far, since both values are rough. */
  private static final double LEAST_SHARE = 0.01;

  private final TreeGuide guide;
  private final @Nullable JumpValues table;
  private final SystemDynamics engine;

  /** For each component, the guide's guess for a system in which it alone has taken a step. */
  private final double[] alone;

  private int state = JumpGraph.UNKNOWN;
  private double value;
  private double decay;

  /** Takes a guide that has just looked at the start, and differentiated. */
  Guesses(TreeGuide guide, @Nullable JumpValues table, SystemDynamics engine, int components) {
    this.guide = guide;
    this.table = table;
    this.engine = engine;
    alone = new double[components];
    for (int component = 0; component < components; component++) {
      alone[component] = guide.after(component, 0, guide.downTime(component));
    }
  }

  /** The guess for the present state, so long before the horizon. */
  double look(double left, double span, double base) {
    double guess = guide.look(left, span);
    state = table == null ? JumpGraph.UNKNOWN : table.graph.find(engine);
    if (table == null || state == JumpGraph.UNKNOWN) {
      value = base;
      return guess;
    }
    value = table.of(state, left);
    return above(value, base);
  }

  /** The base of offspring that end when they are back at the state of the latest look. */
  double value() {
    return value;
  }

  /**
   * The guess after a component's next step towards failure. It follows {@link #look} and {@link
   * TreeGuide#differentiate}.
   *
   * @param brief whether the offspring ends when that step is made good
   * @param direct what the measure gives for a failure now
   */
  double after(int component, double left, double span, double base, boolean brief, double direct) {
    double own = guide.downTime(component);
    double guess = guide.after(component, left, brief ? own : Math.max(own, span));
    decay = guide.decay();
    if (table != null && state != JumpGraph.UNKNOWN) {
      decay = Math.max(decay, table.decay(state, component, left));
      return above(table.after(state, component, left), brief ? value : base);
    }
    boolean outlasts = Math.min(own, left) > GuidedTuning.BRIEF * span;
    return direct + (outlasts ? Math.max(guess, alone[component]) : guess);
  }

  /** The rate at which the latest guess of {@link #after} falls while that step is put off. */
  double decay() {
    return decay;
  }

  /** How often a coin of {@link SystemDynamics.CoinBias} is to come true. */
  double coinChance(int coin, double real, double left, double span) {
    double guided = guide.given(coin, real, left, span);
    double chance = GuidedTuning.DEFENSIVE * real + (1 - GuidedTuning.DEFENSIVE) * guided;
    // Where the guide has failed, either side may be the one that matters.
    return table == null ? chance : (chance + 0.5) / 2;
  }

  private static double above(double whole, double base) {
    return Math.max(whole - base, LEAST_SHARE * whole);
  }
}
