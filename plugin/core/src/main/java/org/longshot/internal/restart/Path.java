package org.longshot.internal.restart;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Effort;
import org.longshot.internal.study.Measure;
import org.longshot.internal.study.Study;

/**
 * A simulation as a measure sees it: a sequence of steps, each with a reward, that may come to an
 * end. The reward is time spent in the event, reference events that found it, entries into it, or
 * for a transient measure 1 at the step that decides for it.
 */
public final class Path {
  /** How many steps lie between two looks at the cancellation. */
  public static final int POLL_STEPS = 1024;

  private enum Reward {
    TIME,
    REFERENCES,
    ENTRIES,
    FIRST_HIT,
    FINAL_STATE
  }

  private final Simulation simulation;
  private final Cancellation cancellation;
  private final long patience;
  private final Measure measure;
  private final Reward kind;
  private final Gauge event;
  private final @Nullable Gauge until;
  private final Simulation.@Nullable References references;
  private final double horizon;

  private boolean holds;
  private boolean entered;
  private double reward;
  private long exhaustions;
  private double checkedTime = Double.NaN;

  /** Follows the study's measure on a simulation. */
  public Path(Study study, Simulation simulation, Cancellation cancellation) {
    this.simulation = simulation;
    this.cancellation = cancellation;
    this.patience = Effort.of(study.simulator()).patience();
    this.measure = study.measure();
    this.event = Gauge.condition(measure.event(), simulation);
    Expression end = null;
    double time = Double.POSITIVE_INFINITY;
    Reward chosen = Reward.FIRST_HIT;
    if (measure instanceof Measure.SteadyState) {
      chosen = Reward.TIME;
    } else if (measure instanceof Measure.AtArrivals) {
      chosen = Reward.REFERENCES;
    } else if (measure instanceof Measure.MeanTimeBetween) {
      chosen = Reward.ENTRIES;
    } else if (measure instanceof Measure.At at) {
      chosen = Reward.FINAL_STATE;
      time = at.time();
    } else if (measure instanceof Measure.Within within) {
      time = within.time();
    } else if (measure instanceof Measure.Before before) {
      end = before.until();
    } else {
      end = ((Measure.PerCycle) measure).empty();
    }
    this.kind = chosen;
    this.horizon = time;
    this.until = end == null ? null : Gauge.condition(end, simulation);
    this.references =
        kind == Reward.REFERENCES ? simulation.watchReferences(measure.event()) : null;
  }

  /** Whether a measure is an average over an endless run. */
  public static boolean longRun(Measure measure) {
    return measure instanceof Measure.SteadyState
        || measure instanceof Measure.AtArrivals
        || measure instanceof Measure.MeanTimeBetween;
  }

  /** Starts a run. False if it is decided at once; {@link #reward} then says how. */
  public boolean begin(RandomStream random) {
    reward = 0;
    entered = false;
    holds = false;
    if (longRun(measure)) {
      simulation.startTypical(random);
      holds = event.holds();
      return true;
    }
    simulation.start(random);
    if (measure instanceof Measure.PerCycle && !awaitCycle()) {
      return false;
    }
    holds = event.holds();
    entered = holds;
    return kind == Reward.FINAL_STATE || undecided();
  }

  /** Runs one instant. False if the path has ended. */
  public boolean step() {
    boolean held = holds;
    double before = held ? simulation.time() : 0;
    if (!simulation.advance(horizon)) {
      return end();
    }
    holds = event.holds();
    entered = holds && !held;
    reward = 0;
    if (kind == Reward.FIRST_HIT) {
      return undecided();
    }
    if (references != null) {
      reward = references.hits();
    } else if (held && kind == Reward.TIME) {
      reward = simulation.time() - before;
    } else if (entered && kind == Reward.ENTRIES) {
      reward = 1;
    }
    return true;
  }

  /** What the latest step earned. */
  public double reward() {
    return reward;
  }

  /** Goes on after the simulation has returned to a state in which the event held, or not. */
  public void resume(boolean held) {
    holds = held;
  }

  /** How many runs have ended because no event was pending. */
  public long exhaustions() {
    return exhaustions;
  }

  /** What to tell the user about so many {@link #exhaustions}. */
  public static String exhaustionWarning(long count) {
    return "The event list ran empty in "
        + count
        + " trials; each was taken to stay in its last state for ever.";
  }

  /** Refuses a model whose clock has not moved since the last call, which was on the same trial. */
  public void checkClock(long trialSteps) {
    if (trialSteps > POLL_STEPS && simulation.time() == checkedTime) {
      throw new ModelException("the clock stands still at " + simulation.now());
    }
    checkedTime = simulation.time();
  }

  /** Refuses a trial that has made {@code steps} steps, unless time is sure to end it. */
  public void checkLength(long steps) {
    if (steps <= patience || Double.isFinite(horizon)) {
      return;
    }
    throw new ModelException(
        longRun(measure)
            ? "no steady state: the importance rose past a threshold and did not come back in "
                + steps
                + " events"
            : "a run did not end in "
                + steps
                + " events: neither the event nor the condition that ends a run came to hold");
  }

  boolean longRun() {
    return longRun(measure);
  }

  /** Whether the event holds now. */
  public boolean holds() {
    return holds;
  }

  /** Whether the latest step earned something or ended in the event. */
  boolean eventful() {
    return holds || reward != 0;
  }

  /** Whether the latest step entered the event. */
  boolean entered() {
    return entered;
  }

  /** The reference events of the latest step, if the measure counts them. */
  int references() {
    return references == null ? 0 : references.count();
  }

  private boolean undecided() {
    if (holds) {
      reward = 1;
      return false;
    }
    return until == null || !until.holds();
  }

  private boolean end() {
    if (longRun(measure)) {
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
    reward = holds ? 1 : 0;
    return false;
  }

  private boolean awaitCycle() {
    Gauge empty = Objects.requireNonNull(until);
    for (long steps = 1; empty.holds(); steps++) {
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
