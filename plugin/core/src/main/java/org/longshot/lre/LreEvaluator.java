package org.longshot.lre;

import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.internal.tail.Grid;
import org.longshot.internal.tail.TwoStates;

/**
 * Estimates the tail G(x) = P(X ≥ x) of a stationary sequence, however its values are correlated.
 * This is the LRE algorithm of Görg and Schreiber, "The RESTART/LRE method for rare event
 * simulation", on a grid of levels, with a standard error from batches beside the paper's d(x).
 *
 * <pre>{@code
 * LreEvaluator waits = LreEvaluator.onGrid(0.5, 20, 0.5);
 * while (!waits.reached(20, 0.1)) {
 *   waits.accept(nextWait());
 * }
 * System.out.println(waits.curve());
 * }</pre>
 *
 * <p>Memory does not grow with the observations. Once the levels are fixed, an observation takes
 * constant time and allocates nothing. An evaluator is for one thread.
 */
public final class LreEvaluator implements DoubleConsumer {
  /** Run-length control looks again once the observations have grown by this share. */
  private static final double CHECK_GROWTH = 0.02;

  private final FirstObservations opening;
  private @Nullable Batches batches;
  private long observations;
  private long nextPrecisionCheck;
  private long nextLimitCheck;

  private LreEvaluator(double step, @Nullable Batches batches) {
    this.opening = new FirstObservations(step);
    this.batches = batches;
  }

  /**
   * An evaluator that chooses its levels from the first few thousand observations: each whole
   * number if they are whole and not too spread out, otherwise multiples of a round step.
   */
  public static LreEvaluator create() {
    return new LreEvaluator(Double.NaN, null);
  }

  /** An evaluator whose levels are the multiples of {@code step}, around the first observations. */
  public static LreEvaluator withStep(double step) {
    return new LreEvaluator(Grid.requireStep(step), null);
  }

  /**
   * An evaluator with the levels {@code first}, {@code first + step} and so on up to {@code last}.
   */
  public static LreEvaluator onGrid(double first, double last, double step) {
    if (!(first <= last && Double.isFinite(last - first))) {
      throw new InvalidStudyException("the levels cannot run from " + first + " to " + last);
    }
    long steps = (long) ((last - first) / Grid.requireStep(step) + 1e-9);
    return new LreEvaluator(step, new Batches(Grid.of(first, step, 0, steps), false));
  }

  /**
   * Takes the next observation.
   *
   * @throws IllegalArgumentException if it is NaN or infinite; the evaluator is then unchanged
   */
  @Override
  public void accept(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("observation " + (observations + 1) + " is " + value);
    }
    observations++;
    if (batches != null) {
      batches.add(value);
    } else if (opening.add(value)) {
      batches = opening.replay();
    }
  }

  /** How many observations it has taken. */
  public long observations() {
    return observations;
  }

  /** The figures so far. */
  public LreCurve curve() {
    if (observations < TwoStates.MIN_TOTAL) {
      return LreCurve.none(
          observations,
          "Too few samples: there are "
              + observations
              + ", and the method needs "
              + TwoStates.MIN_TOTAL
              + ".");
    }
    return new CurveEstimator(counts()).curve();
  }

  /**
   * Whether the run may stop: the first level at or above {@code x} has a figure that rests on
   * enough independent visits, and its 95 % interval lies within ± {@code relativeError}. It is
   * cheap enough to ask after each observation, because it looks again only after 2 % more.
   */
  public boolean reached(double x, double relativeError) {
    if (observations < Math.max(nextPrecisionCheck, TwoStates.MIN_TOTAL)) {
      return false;
    }
    boolean reached = new CurveEstimator(counts()).precise(x, relativeError);
    nextPrecisionCheck = reached ? 0 : later();
    return reached;
  }

  /**
   * The paper's rule, which stops too early for an interval to be trusted: whether the first level
   * at or above {@code x} has a figure with d(x) ≤ {@code limit}. It is as cheap as {@link
   * #reached}.
   */
  public boolean reachedErrorLimit(double x, double limit) {
    if (observations < Math.max(nextLimitCheck, TwoStates.MIN_TOTAL)) {
      return false;
    }
    boolean reached = new CurveEstimator(counts()).withinLimit(x, limit);
    nextLimitCheck = reached ? 0 : later();
    return reached;
  }

  private Batches counts() {
    return batches != null ? batches : opening.replay();
  }

  private long later() {
    return observations + (long) (CHECK_GROWTH * observations);
  }
}
