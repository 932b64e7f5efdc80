package org.longshot.internal.network;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.longshot.internal.expr.Bound;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Expression.Binary;
import org.longshot.internal.expr.Expression.Name;
import org.longshot.internal.expr.Expression.Not;
import org.longshot.internal.expr.Operator;
import org.longshot.internal.queueing.LinearForm;
import org.longshot.internal.queueing.NetworkModel;

/**
 * Compiles expressions into readers of the state. Linear parts become flat sums. In a big network a
 * long sum follows a feed of the latest changes, so that reading it costs the same at any length
 * and a reader that is no longer used costs nothing.
 */
final class CompiledExpressions {
  private static final int FEED_SIZE = 256;
  private static final int MOST_TERMS_SUMMED = 8;

  /** A running sum holds its largest weight in this many bits; the rest hold the counts. */
  private static final int WEIGHT_BITS = 32;

  private final NetworkModel network;
  private final NetworkState store;
  private final boolean fed;
  private final int[] changedNodes = new int[FEED_SIZE];
  private final int[] changes = new int[FEED_SIZE];
  private long feedEnd;

  CompiledExpressions(NetworkModel network, StateOffsets layout, NetworkState store) {
    this.network = network;
    this.store = store;
    this.fed = !layout.small;
  }

  DoubleSupplier of(Expression expression) {
    return compile(expression, false);
  }

  /** Reports that a node's count has changed by so much. */
  void changed(int node, int change) {
    if (fed) {
      int place = (int) feedEnd++ & FEED_SIZE - 1;
      changedNodes[place] = node;
      changes[place] = change;
    }
  }

  /** Reports that all counts may have changed. */
  void reset() {
    feedEnd += FEED_SIZE + 1;
  }

  /** Inside a condition a sum is regrouped only if that cannot move it across a bound. */
  private DoubleSupplier compile(Expression expression, boolean inCondition) {
    Optional<LinearForm> linear = LinearForm.of(expression, network);
    if (linear.isPresent() && (!inCondition || linear.get().whole())) {
      return sum(linear.get());
    }
    Bound bound = expression.asBound().orElse(null);
    if (bound != null
        && bound.quantity() instanceof Name name
        && bound.comparison() == Operator.AT_LEAST
        && !Double.isNaN(bound.level())) {
      int word = StateOffsets.COUNTS + network.indexOf(name.name());
      long least = (long) Math.ceil(bound.level());
      return () -> store.words[word] >= least ? 1 : 0;
    }
    if (expression instanceof Binary binary) {
      boolean inside = inCondition || binary.operator().givesCondition();
      return combine(
          binary.operator(), compile(binary.left(), inside), compile(binary.right(), inside));
    }
    if (expression instanceof Not not) {
      return combine(Operator.EQUAL, compile(not.operand(), true), () -> 0);
    }
    return expression.bind(name -> compile(new Name(name), true));
  }

  private static DoubleSupplier combine(Operator operator, DoubleSupplier a, DoubleSupplier b) {
    return switch (operator) {
      case PLUS -> () -> a.getAsDouble() + b.getAsDouble();
      case TIMES -> () -> a.getAsDouble() * b.getAsDouble();
      case MIN -> () -> Math.min(a.getAsDouble(), b.getAsDouble());
      case MAX -> () -> Math.max(a.getAsDouble(), b.getAsDouble());
      default -> () -> operator.apply(a.getAsDouble(), b.getAsDouble());
    };
  }

  private DoubleSupplier sum(LinearForm form) {
    int[] places =
        form.weights().keySet().stream().mapToInt(node -> StateOffsets.COUNTS + node).toArray();
    double[] weights = form.weights().values().stream().mapToDouble(w -> w).toArray();
    if (places.length <= ShortSum.TERMS) {
      return ShortSum.of(store, form.constant(), places, weights);
    }
    DoubleSupplier plain =
        () -> {
          long[] words = store.words;
          double sum = 0;
          for (int i = 0; i < places.length; i++) {
            sum += weights[i] * words[places[i]];
          }
          return sum + form.constant();
        };
    return fed && places.length > MOST_TERMS_SUMMED ? new RunningSum(form) : plain;
  }

  /** A sum without a loop. Unused terms have the weight 0. */
  private record ShortSum(
      NetworkState store, double constant, int i, double a, int j, double b, int k, double c)
      implements DoubleSupplier {
    static final int TERMS = 3;

    static ShortSum of(NetworkState store, double constant, int[] places, double[] weights) {
      int[] p = {StateOffsets.COUNTS, StateOffsets.COUNTS, StateOffsets.COUNTS};
      System.arraycopy(places, 0, p, 0, places.length);
      double[] w = Arrays.copyOf(weights, TERMS);
      return new ShortSum(store, constant, p[0], w[0], p[1], w[1], p[2], w[2]);
    }

    @Override
    public double getAsDouble() {
      long[] words = store.words;
      return a * words[i] + b * words[j] + (c * words[k] + constant);
    }
  }

  /** A sum in fixed point, so that its value depends on the state alone and never drifts. */
  private final class RunningSum implements DoubleSupplier {
    private final long[] weights = new long[network.nodes().size()];
    private final double constant;
    private final double unit;
    private long seen = -FEED_SIZE - 1;
    private long sum;

    RunningSum(LinearForm form) {
      double largest = form.weights().values().stream().mapToDouble(Math::abs).max().orElseThrow();
      constant = form.constant();
      unit = form.whole() ? 1 : Math.scalb(1.0, Math.getExponent(largest) + 1 - WEIGHT_BITS);
      form.weights().forEach((node, weight) -> weights[node] = Math.round(weight / unit));
    }

    @Override
    public double getAsDouble() {
      if (feedEnd - seen > FEED_SIZE) {
        sum = 0;
        for (int node = 0; node < weights.length; node++) {
          sum += weights[node] * store.words[StateOffsets.COUNTS + node];
        }
        seen = feedEnd;
      }
      for (; seen != feedEnd; seen++) {
        int place = (int) seen & FEED_SIZE - 1;
        sum += weights[changedNodes[place]] * changes[place];
      }
      return sum * unit + constant;
    }
  }
}
