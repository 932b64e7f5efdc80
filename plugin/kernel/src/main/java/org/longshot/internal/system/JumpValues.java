package org.longshot.internal.system;

import org.longshot.internal.measure.Measure;
import org.longshot.internal.system.JumpGraph.Jump;

/**
 * What a path earns from each state of a {@link JumpGraph} until it is free of damage. It replaces
 * the guess of the {@link TreeGuide} where the order of failures makes that wrong by many powers of
 * ten. It is rough, and only steers.
 *
 * <p>With a horizon, the backward equations are solved by implicit Euler steps on a geometric grid
 * of the time left; without one, there is a single step of infinite length.
 */
final class JumpValues {
  private static final int LEAST_STEPS = 12;
  private static final int MOST_STEPS = 30;
  private static final int MOST_SWEEPS = 20;
  private static final double SETTLED = 1.02;

  final JumpGraph graph;

  /** The time left at the first point of the grid, and the logarithm of the ratio of two. */
  private final double shortest;

  private final double logRatio;
  private final double[][] values;

  JumpValues(JumpGraph graph, Measure measure, Runnable poll) {
    this.graph = graph;
    double horizon = measure.horizon();
    double fastest = 0;
    double[] before = new double[graph.jumps.size()];
    for (int state = 0; state < before.length; state++) {
      before[state] = graph.sound.get(state) ? 0 : measure.finalReward(graph.holding.get(state));
      for (Jump jump : graph.jumps.get(state)) {
        fastest = Math.max(fastest, jump.rate());
      }
    }
    double doublings = Math.max(LEAST_STEPS / 2.0, Math.log(4 * horizon * fastest) / Math.log(2));
    int steps = Double.isFinite(horizon) ? (int) Math.min(MOST_STEPS, 2 * doublings) : 0;
    logRatio = steps == 0 ? 0 : doublings * Math.log(2) / steps;
    shortest = horizon * Math.exp(-steps * logRatio);
    values = new double[steps + 1][];
    for (int point = 0; point <= steps; point++) {
      double length =
          shortest * (point == 0 ? 1 : Math.exp(point * logRatio) * -Math.expm1(-logRatio));
      values[point] = before.clone();
      boolean moved = true;
      for (int sweep = 0; moved && sweep < MOST_SWEEPS; sweep++) {
        poll.run();
        moved = sweep(before, 1 / length, measure.reward(1, false, 0), values[point]);
      }
      before = values[point];
    }
  }

  /** The value of a state, so long before the horizon. */
  double of(int state, double left) {
    if (state == JumpGraph.END || values.length == 1) {
      return state == JumpGraph.END ? 0 : values[0][state];
    }
    double place = place(left);
    int below = Math.min((int) place, values.length - 2);
    double low = values[below][state];
    double high = values[below + 1][state];
    return low > 0 && high > 0 ? low * Math.pow(high / low, place - below) : Math.max(low, high);
  }

  /** What the end of a component's life or phase of wear earns, with all that follows. */
  double after(int state, int component, double left) {
    double sum = 0;
    for (Jump jump : graph.jumps.get(state)) {
      if (jump.clock() == component) {
        sum += jump.chance() * (jump.reward() + of(jump.to(), left));
      }
    }
    return sum;
  }

  /** The rate at which {@link #after} falls while the failure is put off. */
  double decay(int state, int component, double left) {
    double ratio = after(state, component, left) / after(state, component, left / 2);
    return ratio > 1 && Double.isFinite(ratio) ? Math.log(ratio) / Math.log(2) / left : 0;
  }

  private double place(double left) {
    return left > shortest ? Math.log(left / shortest) / logRatio : 0;
  }

  /** One sweep of Gauss and Seidel, from the deepest states; tells whether a value has moved. */
  private boolean sweep(double[] before, double pace, double timeReward, double[] now) {
    boolean moved = false;
    for (int state = now.length - 1; state >= 0; state--) {
      if (!graph.sound.get(state)) {
        double income = pace * before[state] + (graph.holding.get(state) ? timeReward : 0);
        double rate = pace;
        for (Jump jump : graph.jumps.get(state)) {
          income += jump.rate() * (jump.reward() + (jump.to() < 0 ? 0 : now[jump.to()]));
          rate += jump.rate();
        }
        double value = rate > 0 ? income / rate : 0;
        moved |= value > SETTLED * now[state] || SETTLED * value < now[state];
        now[state] = value;
      }
    }
    return moved;
  }
}
