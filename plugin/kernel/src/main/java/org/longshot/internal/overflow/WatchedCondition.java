package org.longshot.internal.overflow;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.internal.expr.Bound;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.queueing.LinearForm;
import org.longshot.internal.queueing.NetworkModel;
import org.longshot.internal.random.RandomStream;

/**
 * A condition on a path's state that is cheap to watch. A sum of queue lengths with whole
 * coefficients is kept up move by move; any other formula is evaluated in full.
 */
final class WatchedCondition {
  private final int[] state;
  private final long[] weights;
  private final long low;
  private final long high;
  private final @Nullable BooleanSupplier confirmation;
  private long sum;

  private WatchedCondition(
      int[] state, long[] weights, long low, long high, @Nullable BooleanSupplier confirmation) {
    this.state = state;
    this.weights = weights;
    this.low = low;
    this.high = high;
    this.confirmation = confirmation;
  }

  /** Watches a condition on {@code state}, whose last place belongs to the outside. */
  static WatchedCondition of(Expression condition, NetworkModel network, int[] state) {
    Bound bound = condition.asBound().orElse(null);
    LinearForm form = bound == null ? null : LinearForm.of(bound.quantity(), network).orElse(null);
    if (bound != null && form != null && form.whole()) {
      long[] weights = new long[state.length];
      form.weights().forEach((node, weight) -> weights[node] = Math.round(weight));
      long floor = (long) (Math.floor(bound.level()) - form.constant());
      long ceiling = (long) (Math.ceil(bound.level()) - form.constant());
      long[] range =
          switch (bound.comparison()) {
            case AT_LEAST -> new long[] {ceiling, Long.MAX_VALUE};
            case GREATER -> new long[] {Math.max(floor, floor + 1), Long.MAX_VALUE};
            case AT_MOST -> new long[] {Long.MIN_VALUE, floor};
            case LESS -> new long[] {Long.MIN_VALUE, Math.min(ceiling, ceiling - 1)};
            case EQUAL -> new long[] {ceiling, floor};
            default -> new long[0];
          };
      if (range.length > 0) {
        return new WatchedCondition(state, weights, range[0], range[1], null);
      }
    }
    DoubleSupplier value = reader(condition, network, state);
    BooleanSupplier holds =
        () -> {
          double truth = value.getAsDouble();
          if (Double.isNaN(truth)) {
            throw new ModelException(
                condition
                    + " is not a number where "
                    + network.names()
                    + " hold "
                    + Arrays.toString(Arrays.copyOf(state, state.length - 1)));
          }
          return truth != 0;
        };
    return new WatchedCondition(state, new long[state.length], 0, 0, holds);
  }

  /** Watches for the return to one state: by a hash first, and then exactly. */
  static WatchedCondition at(int[] home, int[] state) {
    long[] weights =
        Arrays.copyOf(RandomStream.of(0, "hash", 0).longs(home.length).toArray(), state.length);
    long hash = dot(weights, home);
    return new WatchedCondition(
        state,
        weights,
        hash,
        hash,
        () -> Arrays.equals(home, 0, home.length, state, 0, home.length));
  }

  /** A reader of a formula in {@code state}. */
  static DoubleSupplier reader(Expression formula, NetworkModel network, int[] state) {
    return formula.bind(
        name -> {
          int node = network.indexOf(name);
          return () -> state[node];
        });
  }

  /** Reads the state anew. */
  void reset() {
    sum = dot(weights, state);
  }

  /** Notes that a customer has moved. */
  void moved(int from, int to) {
    sum += weights[to] - weights[from];
  }

  boolean holds() {
    return sum >= low && sum <= high && (confirmation == null || confirmation.getAsBoolean());
  }

  private static long dot(long[] weights, int[] lengths) {
    long sum = 0;
    for (int i = 0; i < weights.length - 1; i++) {
      sum += weights[i] * lengths[i];
    }
    return sum;
  }
}
