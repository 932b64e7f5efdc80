package org.longshot.internal.system;

import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.sampling.Weights;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.stats.LogSum;
import org.longshot.internal.study.Measure;

/**
 * Runs the paths of {@link FailureBiasing}.
 *
 * <p>The <em>main path</em> follows the real law. It measures time and supplies the ages at which
 * cycles begin; a cycle lasts from a failure until all components work again. What happens in
 * cycles is measured by <em>forced paths</em> alone.
 *
 * <p>A path that waits for a time Δ meets a failure of component c with intensity h(c, s). So for
 * any reward Z, E[Z of the failure that ends the wait] = E[Σ over c of ∫ h(c, s) Z(c, s) ds], where
 * s runs over the wait. A path estimates the right side: it forces a few components to fail within
 * Δ, and each continues as a path whose weight is multiplied by the likelihood ratio h(c, s) Δ /
 * P(c is forced). A forced path that meets a real failure ends, since its offspring stand for that.
 * No step of this needs exponential times.
 */
final class Forcing {
  /** How many new paths of an interval live on although the importance function scorns them. */
  private static final double EXPLORERS = 0.25;

  /** The least chance that a path survives the roulette after a repair. */
  private static final double LEAST_SURVIVAL = 0.25;

  /** A weight within this factor of its target is left alone. */
  private static final double LOG_WINDOW = Math.log(2);

  /** Beyond so many failures in a cycle a path follows the real law, which bounds the stack. */
  private static final int DEEPEST = 800;

  /** For {@code at}, intervals up to about so many repair times before the end are all forced. */
  private static final double NEAR_THE_END = 30;

  private static final double NONE = Double.NEGATIVE_INFINITY;

  private final SystemSimulation simulation;
  private final Engine engine;
  private final Clocks clocks;
  private final Candidates candidates;
  private final Measure measure;
  private final DoubleSupplier event;
  private final @Nullable DoubleSupplier until;
  private final DoubleSupplier importance;
  private final double horizon;
  private final boolean stopsAtHit;
  private final Runnable poll;

  /** For {@code at}, how long before the end a failure still matters; otherwise infinite. */
  private final double memory;

  private Targets targets = Targets.unknown();
  private Tally tally = new Tally();
  private double share;
  private LogSum reward = new LogSum();

  /** What a run of the main path has gathered. */
  static final class Tally {
    final Weights weights = new Weights();

    /** What the rewards are divided by: time, failures or replications. */
    double base;

    /** The intervals in which all components worked, and those of them that were forced. */
    long intervals;

    long forced;

    /** How often a limit on copies or on depth took effect. */
    long capped;
  }

  /** Prepares paths that call {@code poll} at every step. */
  Forcing(Layout layout, SystemSimulation simulation, Measure measure, Runnable poll) {
    this.simulation = simulation;
    this.measure = measure;
    this.poll = poll;
    engine = simulation.engine;
    clocks = engine.clocks;
    candidates = new Candidates(layout);
    horizon = SystemSimulator.horizon(measure);
    event = simulation.observe(measure.event());
    until = measure instanceof Measure.Before before ? simulation.observe(before.until()) : null;
    importance = simulation.observe(Readings.importance(measure.event(), true, horizon));
    stopsAtHit = !SystemSimulator.longRun(measure) && !(measure instanceof Measure.At);
    memory =
        measure instanceof Measure.At
            ? layout.system.components().stream()
                .mapToDouble(ComponentType::meanRepair)
                .reduce(0, Math::max)
            : Double.POSITIVE_INFINITY;
  }

  /** Begins a new tally, with failures forced in a {@code share} of the main path's intervals. */
  Tally begin(Targets targets, double share) {
    this.targets = targets;
    this.share = share;
    tally = new Tally();
    return tally;
  }

  /** Runs the main path of a long-run measure for so many cycles, after others as a warm-up. */
  void cycles(long warmUp, long count, RandomStream random) {
    simulation.startTypical(random);
    for (long cycle = -warmUp; cycle < count; ) {
      poll.run();
      double step = clocks.next(random);
      double span = step - clocks.now();
      if (cycle >= 0 && engine.counts.failed() == 0) {
        interval(span);
      }
      boolean happened = engine.take(step);
      if (cycle >= 0) {
        tally.base += measure instanceof Measure.AtArrivals ? engine.failures() : span;
      }
      cycle += happened && engine.counts.failed() == 0 ? 1 : 0;
    }
  }

  /** Runs the main path of a transient measure once. */
  void replication(RandomStream random) {
    simulation.start(random);
    tally.base++;
    if (stopsAtHit && holds()) {
      tally.weights.add(0);
      return;
    }
    while (!(stopsAtHit && holds()) && !stopped()) {
      poll.run();
      boolean working = engine.counts.failed() == 0;
      if (!working && measure instanceof Measure.PerCycle) {
        return;
      }
      double left = left();
      // Failures matter the more the nearer the end is, so those intervals are cut shorter.
      double pause = clocks.now() + (left > memory ? 0.75 * left : left);
      double step = clocks.next(random);
      if (Math.min(step, pause) == Double.POSITIVE_INFINITY) {
        return;
      }
      if (working) {
        interval(Math.min(step, pause) - clocks.now());
      }
      if (!Clocks.after(step, pause)) {
        engine.take(step);
      } else if (left > memory && pause > clocks.now()) {
        clocks.waitUntil(pause);
      } else {
        if (working && measure instanceof Measure.At && holds()) {
          tally.weights.add(0);
        }
        return;
      }
    }
  }

  /** An interval of the main path in which all components work. */
  private void interval(double span) {
    tally.intervals++;
    double chance = share;
    if (measure instanceof Measure.At && share > 0) {
      chance = Math.min(1, NEAR_THE_END * nearness(left() - span));
    }
    if (chance == 1 || engine.random().nextDouble() < chance) {
      tally.forced++;
      reward = new LogSum();
      double logWeight = -Math.log(chance);
      dwell(logWeight, span);
      branch(logWeight, 0, span, 0);
      tally.weights.add(reward.log());
    }
  }

  /** Forces the candidates of an interval to fail, one at a time, and follows each. */
  private void branch(double logWeight, int level, double span, int depth) {
    boolean held = holds();
    for (double point = engine.random().nextDouble(); point < candidates.length(); point++) {
      int type = candidates.typeAt(point);
      int component = engine.occupant(candidates.placeAt(point, type));
      double exposure = engine.exposure(component, span);
      if (exposure > 0) {
        engine.memory.save();
        double ratio = exposure / candidates.chance(type) * engine.force(component);
        double logNew = logWeight + Math.log(ratio);
        if (held && measure instanceof Measure.AtArrivals) {
          reward.add(logNew, 1);
        }
        int reached = Targets.level(importance.getAsDouble());
        targets.observe(depth == 0 ? -1 : level, reached, logNew + logNearness());
        if (goesOn(logNew, held)) {
          launch(logNew, reached, depth + 1);
        }
        engine.memory.restore();
        engine.memory.discard();
      }
    }
  }

  /** Splits a new path that is too heavy for its level, or plays roulette with a light one. */
  private void launch(double logWeight, int level, int depth) {
    double logExcess = logWeight + logNearness() - targets.logWeight(level);
    if (logExcess <= LOG_WINDOW) {
      double logKept = roulette(logWeight, logExcess, EXPLORERS / candidates.length());
      if (logKept > NONE) {
        simulation.redraw();
        follow(logKept, level, depth);
      }
      return;
    }
    double wanted = Math.floor(Math.exp(logExcess));
    int copies = (int) Math.min(targets.mostCopies(), wanted);
    tally.capped += copies < wanted ? 1 : 0;
    engine.memory.save();
    for (int copy = 0; copy < copies; copy++) {
      simulation.redraw();
      follow(logWeight - Math.log(copies), level, depth);
      engine.memory.restore();
    }
    engine.memory.discard();
  }

  /** Follows a forced path until it fails again, or loses the roulette, or its cycle ends. */
  private void follow(double logStart, int startLevel, int depth) {
    boolean forcing = depth < DEEPEST;
    tally.capped += forcing ? 0 : 1;
    double logWeight = logStart;
    int level = startLevel;
    while (logWeight > NONE) {
      poll.run();
      double end = clocks.now() + left();
      double step = clocks.next(engine.random());
      double span = Math.min(step, end) - clocks.now();
      if (span == Double.POSITIVE_INFINITY) {
        return;
      }
      dwell(logWeight, span);
      if (forcing) {
        branch(logWeight, level, span, depth);
      }
      boolean held = holds();
      if (Clocks.after(step, end)) {
        if (held && measure instanceof Measure.At) {
          reward.add(logWeight, 1);
        }
        return;
      }
      engine.take(step);
      if (forcing && engine.failures() > 0) {
        return;
      }
      if (held && measure instanceof Measure.AtArrivals) {
        reward.add(logWeight, engine.failures());
      }
      if (!goesOn(logWeight, held)) {
        return;
      }
      level = Targets.level(importance.getAsDouble());
      double logExcess = logWeight + logNearness() - targets.logWeight(level);
      logWeight = roulette(logWeight, logExcess, LEAST_SURVIVAL);
    }
  }

  /** The weight after the roulette, whose mean is the weight before. */
  private double roulette(double logWeight, double logExcess, double leastSurvival) {
    if (logExcess >= -LOG_WINDOW) {
      return logWeight;
    }
    double survival = Math.max(leastSurvival, Math.exp(logExcess));
    return engine.random().nextDouble() < survival ? logWeight - Math.log(survival) : NONE;
  }

  /** Rewards the time spent in the event. */
  private void dwell(double logWeight, double span) {
    if (measure instanceof Measure.SteadyState && holds()) {
      reward.add(logWeight, span);
    }
  }

  /** Rewards an entry into the event, and tells whether the path has more to find. */
  private boolean goesOn(double logWeight, boolean held) {
    if (!held && (stopsAtHit || measure instanceof Measure.MeanTimeBetween) && holds()) {
      reward.add(logWeight, 1);
      if (stopsAtHit) {
        return false;
      }
    }
    return engine.counts.failed() > 0 && !stopped();
  }

  private boolean holds() {
    return event.getAsDouble() != 0;
  }

  private boolean stopped() {
    return until != null && until.getAsDouble() != 0;
  }

  /** The time up to the horizon. */
  private double left() {
    return Math.max(0, horizon - clocks.origin() - clocks.now());
  }

  private double logNearness() {
    return memory == Double.POSITIVE_INFINITY ? 0 : Math.log(nearness(left()));
  }

  /** How much a failure matters so long before the end. It falls slowly, as repairs may be slow. */
  private double nearness(double left) {
    return 1 / (1 + Math.max(0, left) / memory);
  }
}
