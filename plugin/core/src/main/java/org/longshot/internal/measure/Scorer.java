package org.longshot.internal.measure;

import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.sim.Gauge;
import org.longshot.internal.sim.Simulation;

/**
 * A simulation as a measure sees it: a sequence of steps, each with a reward, that may come to an
 * end.
 */
public final class Scorer {
  /** How many steps lie between two looks at the cancellation. */
  public static final int POLL_STEPS = 1024;

  private final Measure measure;
  private final Simulation simulation;
  private final long patience;
  private final Cancellation cancellation;
  private final Gauge event;
  private final @Nullable Gauge until;
  private final Simulation.@Nullable References references;
  private final double horizon;
  private final boolean longRun;
  private final boolean endsAtHit;
  private boolean holds;
  private boolean entered;
  private double reward;
  private long exhaustions;
  private double checkedTime = Double.NaN;

  public Scorer(Measure measure, Simulation simulation, long patience, Cancellation cancellation) {
    this.measure = measure;
    this.simulation = simulation;
    this.patience = patience;
    this.cancellation = cancellation;
    Expression end = measure.until();
    event = Gauge.condition(measure.event(), simulation);
    until = end == null ? null : Gauge.condition(end, simulation);
    String series = measure.series();
    references = series == null ? null : simulation.watch(series, measure.observed());
    horizon = measure.horizon();
    longRun = measure.longRun();
    endsAtHit = measure.endsAtHit();
  }

  /** Starts a run. False if it is decided at once; {@link #reward} then says how. */
  boolean begin(RandomStream random) {
    return begin(random, true);
  }

  /** The same; unless told to {@code wait}, the run may then still be {@link #waiting}. */
  boolean begin(RandomStream random, boolean wait) {
    reward = 0;
    entered = false;
    holds = false;
    if (longRun) {
      simulation.startTypical(random);
      holds = event.holds();
      return true;
    }
    simulation.start(random);
    if (!wait && waiting()) {
      return true;
    }
    if (measure.awaitsCycle() && !awaitCycle()) {
      return false;
    }
    holds = event.holds();
    entered = holds;
    reward = measure.reward(0, entered, 0);
    return !decided();
  }

  /** Runs one instant. False if the run has ended, at the horizon or by being {@link #decided}. */
  public boolean step() {
    return advance() && !decided();
  }

  /** Runs one instant. False if the state lasts until the horizon, or for ever. */
  public boolean advance() {
    boolean held = holds;
    double before = held ? simulation.time() : 0;
    if (!simulation.advance(horizon)) {
      return end();
    }
    holds = event.holds();
    entered = holds && !held;
    int found = references == null ? 0 : references.hits();
    reward =
        held || holds || found > 0
            ? measure.reward(held ? simulation.time() - before : 0, entered, found)
            : 0;
    return true;
  }

  /** Whether a run that has not ended is still before the cycle that it scores. */
  public boolean waiting() {
    return measure.awaitsCycle() && missed();
  }

  /** After a step from a {@link #waiting} state: whether the run goes on, in its cycle or not. */
  public boolean goesOnWaiting() {
    if (missed()) {
      holds = false;
      reward = 0;
      return true;
    }
    return !decided();
  }

  /** Whether the current state ends the run, with a hit or without. */
  public boolean decided() {
    return (endsAtHit && holds) || missed();
  }

  /** Whether the condition holds that ends a run without a hit. */
  public boolean missed() {
    return until != null && until.holds();
  }

  /** What the latest step earned. */
  public double reward() {
    return reward;
  }

  /** Whether the event holds now. */
  public boolean holds() {
    return holds;
  }

  /** Whether the latest step entered the event. */
  public boolean entered() {
    return entered;
  }

  /** Whether the latest step earned something or ended in the event. */
  public boolean eventful() {
    return holds || reward != 0;
  }

  /** How many observations of the measure's series the latest step made. */
  public int observations() {
    return references == null ? 0 : references.count();
  }

  /** How many runs have ended because no event was pending. */
  public long exhaustions() {
    return exhaustions;
  }

  /**
   * To be called every {@link #POLL_STEPS} steps. It refuses a path whose clock has not moved since
   * the last call, and one that should have ended by now.
   *
   * @param steps those of the current path
   * @param mustEnd whether the path is a whole run, or an excursion that must return
   */
  public void check(long steps, boolean mustEnd) {
    if (steps > POLL_STEPS && simulation.time() == checkedTime) {
      throw new ModelException("the clock stands still at " + simulation.now());
    }
    checkedTime = simulation.time();
    if (mustEnd && steps > patience && Double.isInfinite(horizon)) {
      throw new ModelException(
          longRun
              ? "no steady state: the importance rose past a threshold and did not come back in "
                  + steps
                  + " events"
              : "a run did not end in "
                  + steps
                  + " events: neither the event nor the condition that ends a run came to hold");
    }
  }

  /** Goes on after the simulation has returned to a state in which the event held, or not. */
  void resume(boolean held) {
    holds = held;
  }

  private boolean end() {
    if (longRun) {
      throw new ModelException(
          "no steady state: "
              + simulation.stopped().orElse("the event list ran empty")
              + " at "
              + simulation.now());
    }
    if (simulation.exhausted() && simulation.stopped().isEmpty()) {
      exhaustions++;
    }
    entered = false;
    reward = measure.finalReward(holds);
    return false;
  }

  private boolean awaitCycle() {
    for (long steps = 1; missed(); steps++) {
      if (!simulation.advance(horizon)) {
        return end();
      }
      if (steps % POLL_STEPS == 0) {
        cancellation.poll();
        if (steps > patience) {
          throw new ModelException("no busy cycle began in " + steps + " events");
        }
      }
    }
    return true;
  }
}
