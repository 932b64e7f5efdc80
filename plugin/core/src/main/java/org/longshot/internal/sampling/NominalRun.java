package org.longshot.internal.sampling;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.measure.Scorer;
import org.longshot.internal.random.RandomStream;

/**
 * The unbiased run, cut into cycles that begin whenever the regeneration condition begins to hold.
 *
 * <p>Each biased path starts from the state that the nominal run really has there, so the condition
 * need not erase the model's memory: these are the A-cycles of Nicola, Shahabuddin, Heidelberger
 * and Glynn, "Fast simulation of steady-state availability in non-Markovian highly dependable
 * systems".
 *
 * <p>A cycle has two phases, one in which the condition holds and one in which it does not. Each
 * has a biased path of its own, which answers for the paths that first hit the event in that phase.
 * So the bias of an idle period never enters the weight of the busy period that follows.
 */
final class NominalRun {
  private final SteeredPath steered;
  private final BooleanSupplier resting;
  private long trialStart;
  private double span;

  NominalRun(SteeredPath steered, Expression regeneration) {
    this.steered = steered;
    resting = steered.condition(regeneration);
  }

  /** Begins a run. Its first cycle begins here, whether the condition holds or not. */
  void start(RandomStream random) {
    steered.start(random);
    trialStart = steered.simulation().events();
  }

  /** The length of the latest cycle, in time or in reference events. */
  double span() {
    return span;
  }

  /**
   * Runs one cycle.
   *
   * @param fork runs a biased path from the current state and returns to it, or is null for no
   *     biased paths
   * @return false if the trial has ended
   */
  boolean cycle(@Nullable Runnable fork) {
    Scorer scorer = steered.scorer();
    boolean wholeTrial = steered.measure().until() != null;
    long first = wholeTrial ? trialStart : steered.simulation().events();
    boolean hit = false;
    span = 0;
    for (boolean rests = resting.getAsBoolean(); ; rests = false) {
      if (fork != null && !hit) {
        long before = steered.simulation().events();
        fork.run();
        first += steered.simulation().events() - before;
        trialStart += steered.simulation().events() - before;
      }
      hit |= scorer.holds();
      if (scorer.decided()) {
        return false;
      }
      do {
        steered.limit(first, false);
        double before = steered.simulation().time();
        if (!steered.step()) {
          return false;
        }
        span += steered.measure().span(steered.simulation().time() - before, scorer.observations());
        hit |= scorer.holds() || scorer.reward() > 0;
        if (scorer.decided()) {
          return false;
        }
      } while (resting.getAsBoolean() == rests);
      if (!rests) {
        return true;
      }
    }
  }
}
