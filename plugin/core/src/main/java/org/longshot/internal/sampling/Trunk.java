package org.longshot.internal.sampling;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.sim.RandomStream;

/**
 * The unbiased run, cut into cycles that begin whenever the regeneration condition begins to hold.
 *
 * <p>Each branch starts from the state that the trunk really has there, so the condition need not
 * erase the model's memory: these are the A-cycles of Nicola, Shahabuddin, Heidelberger and Glynn,
 * "Fast simulation of steady-state availability in non-Markovian highly dependable systems".
 *
 * <p>A cycle has two phases, one in which the condition holds and one in which it does not. Each
 * has a branch of its own, which answers for the paths that first hit the event in that phase. So
 * the bias of an idle period never enters the weight of the busy period that follows.
 */
final class Trunk {
  private final Probe probe;
  private final BooleanSupplier resting;
  private long trialStart;
  private double span;

  Trunk(Probe probe, Expression regeneration) {
    this.probe = probe;
    resting = probe.condition(regeneration);
  }

  /** Begins a run. Its first cycle begins here, whether the condition holds or not. */
  void start(RandomStream random) {
    probe.start(random);
    trialStart = probe.simulation().events();
  }

  /** The length of the latest cycle, in time or in reference events. */
  double span() {
    return span;
  }

  /**
   * Runs one cycle.
   *
   * @param fork runs a branch from the current state and returns to it, or is null for no branches
   * @return false if the trial has ended
   */
  boolean cycle(@Nullable Runnable fork) {
    boolean endsAtHit = Measures.endsAtHit(probe.measure());
    boolean wholeTrial = Measures.until(probe.measure()) != null;
    long first = wholeTrial ? trialStart : probe.simulation().events();
    boolean hit = false;
    span = 0;
    for (boolean rests = resting.getAsBoolean(); ; rests = false) {
      if (fork != null && !hit) {
        long before = probe.simulation().events();
        fork.run();
        first += probe.simulation().events() - before;
        trialStart += probe.simulation().events() - before;
      }
      hit |= probe.holds();
      if ((hit && endsAtHit) || probe.failed()) {
        return false;
      }
      do {
        probe.limit(first, false);
        if (!probe.step()) {
          return false;
        }
        span += probe.span();
        hit |= probe.holds() || probe.reward() > 0;
        if ((hit && endsAtHit) || probe.failed()) {
          return false;
        }
      } while (resting.getAsBoolean() == rests);
      if (!rests) {
        return true;
      }
    }
  }
}
