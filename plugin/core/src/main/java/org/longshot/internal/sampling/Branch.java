package org.longshot.internal.sampling;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Steerable;
import org.longshot.internal.stats.LogSum;
import org.longshot.internal.study.Measure;

/**
 * A biased path, from the start of a trial or of a phase of the trunk's cycle.
 *
 * <p>It earns Σ r(j) W(j), where r(j) is the reward of instant j and W(j) the likelihood ratio up
 * to it (Devetsikiotis and Townsend, "A Dynamic Importance Sampling Methodology for the Efficient
 * Estimation of Rare Event Probabilities in Regenerative Simulations of Queueing Systems", equation
 * 7).
 */
final class Branch {
  private static final double NONE = Double.NEGATIVE_INFINITY;

  /**
   * After the first hit the bias ends at the latest after so many instants for each one awaited.
   */
  private static final int PATIENCE = 50;

  /** A path whose weight has shrunk by more than this since its first hit may be cut short. */
  private static final double NEGLIGIBLE = 10;

  private final Probe probe;
  private final Steerable simulation;
  private final Steersman steersman;
  private final BooleanSupplier resting;
  private final BiasReader outward;
  private final BiasReader homeward;
  private final BiasReader unbiased;
  private final Throttle throttle;
  private final RandomStream random;
  private final int way;
  private final List<BooleanSupplier> ways;
  private @Nullable BiasedLaw @Nullable [] atStart;
  private @Nullable BooleanSupplier goal;
  private long patience = Long.MAX_VALUE;
  private boolean rests;
  private boolean cycleOver;
  private double logEarned;
  private double logSecondMoment;
  private double unweighted;

  /** The paths of one of the course's sets of biases. The caller must release the steering. */
  Branch(Probe probe, Sources sources, Course course, int way, RandomStream random) {
    this.way = way;
    ways =
        course.biases().size() == 1
            ? List.of()
            : Approach.ways(probe.measure().event()).stream().map(probe::condition).toList();
    this.probe = probe;
    this.random = random;
    simulation = probe.simulation();
    throttle = probe.measure() instanceof Measure.At ? Throttle.AT_ONCE : course.throttle();
    resting = probe.condition(course.regeneration());
    outward = new BiasReader(simulation, sources, course.biases().get(way));
    homeward = new BiasReader(simulation, sources, throttle.biases());
    unbiased = new BiasReader(simulation, sources, List.of());
    steersman = new Steersman(simulation, sources, random);
  }

  /** For a pilot: a path earns its weight as soon as {@code stage} holds, or gives up in time. */
  void aimAt(Expression stage, long events) {
    goal = probe.condition(stage);
    patience = events;
  }

  /** The logarithm of what the latest path earned. */
  double logEarned() {
    return logEarned;
  }

  /** Its estimate of ln E[(Σ r)²] under the model's own law: what plain simulation would face. */
  double logSecondMoment() {
    return logSecondMoment;
  }

  /** Runs a whole trial, and leaves the simulation at its end. */
  void trial(Steersman.@Nullable Evidence evidence) {
    if (probe.measure() instanceof Measure.PerCycle) {
      probe.start(random);
      run(evidence);
      return;
    }
    if (atStart == null) {
      if (outward.readsState()) {
        probe.start(random);
      }
      atStart = outward.read();
    }
    simulation.steer(steersman);
    steersman.begin(atStart, evidence);
    probe.start(random);
    steersman.follow(outward.read());
    walk();
  }

  /** Runs from the trunk's state to the end of its phase or, after a hit, of its cycle. */
  void run(Steersman.@Nullable Evidence evidence) {
    simulation.steer(steersman);
    steersman.begin(evidence);
    steersman.follow(outward.read());
    walk();
  }

  private void walk() {
    logEarned = NONE;
    logSecondMoment = NONE;
    unweighted = 0;
    rests = resting.getAsBoolean();
    cycleOver = false;
    long first = simulation.events();
    if (climb(first)) {
      if (goal != null || Measures.endsAtHit(probe.measure())) {
        earn(1);
      } else {
        collect(first);
      }
    }
    steersman.end();
  }

  /**
   * Runs under the bias until the first hit; false if there is none, or if it belongs to another
   * way.
   */
  private boolean climb(long first) {
    if (hit()) {
      return firstWay() == way;
    }
    while (!probe.failed() && simulation.events() - first < patience && probe.step()) {
      boolean rested = rests;
      notePhase();
      if (hit() || probe.reward() > 0) {
        boolean own = firstWay() == way;
        earn(own && goal == null ? probe.reward() : 0);
        return own;
      }
      if (rests != rested) {
        return false;
      }
      if (goal == null) {
        probe.limit(first, true);
      }
      steersman.follow(outward.read());
    }
    return false;
  }

  /**
   * Earns the rewards from the first hit to the end of the cycle, and throttles on the way. A bias
   * after the hit can make the paths that earn most all but impossible, so each is hedged.
   */
  private void collect(long first) {
    double logFirstWeight = steersman.logWeight();
    if (throttle.after() > 0 && !cycleOver) {
      steersman.turn(outward.read(), true);
      boolean countsRewards = probe.measure() instanceof Measure.AtArrivals;
      long left = (long) PATIENCE * throttle.after();
      for (long counted = 0; counted < throttle.after() && left > 0 && !cycleOver; left--) {
        advance(outward, first, true);
        counted += (countsRewards ? probe.reward() > 0 : probe.holds()) ? 1 : 0;
      }
    }
    if (!throttle.biases().isEmpty()) {
      if (cycleOver || !survives(logFirstWeight)) {
        return;
      }
      steersman.turn(homeward.read(), true);
      // A return that takes much longer than the way out is led astray, and goes on unbiased.
      for (long left = PATIENCE + 2 * (simulation.events() - first);
          left > 0 && !cycleOver;
          left--) {
        advance(homeward, first, true);
      }
    }
    if (!cycleOver && survives(logFirstWeight)) {
      steersman.turn(unbiased.read(), false);
      while (!cycleOver) {
        advance(unbiased, first, false);
      }
    }
  }

  private void advance(BiasReader bias, long first, boolean biased) {
    steersman.follow(bias.read());
    probe.limit(first, biased);
    if (probe.step()) {
      notePhase();
      earn(probe.reward());
    } else {
      earn(probe.holds() ? 1 : 0);
      cycleOver = true;
    }
  }

  /**
   * Russian roulette for the way back: a path that can add little goes on with a small probability,
   * and its weight is divided by that.
   */
  private boolean survives(double logFirstWeight) {
    double logChance = Math.log(NEGLIGIBLE) + steersman.logWeight() - logFirstWeight;
    if (logChance >= 0) {
      return true;
    }
    steersman.reweigh(-logChance);
    return -random.nextExponential() < logChance;
  }

  private int firstWay() {
    return IntStream.range(0, ways.size())
        .filter(i -> ways.get(i).getAsBoolean())
        .findFirst()
        .orElse(0);
  }

  private boolean hit() {
    return probe.holds() || (goal != null && goal.getAsBoolean());
  }

  private void notePhase() {
    boolean rested = rests;
    rests = resting.getAsBoolean();
    cycleOver = rests && !rested;
  }

  private void earn(double reward) {
    if (reward > 0) {
      double logPart = steersman.logWeight() + Math.log(reward);
      logEarned = LogSum.of(logEarned, logPart);
      logSecondMoment = LogSum.of(logSecondMoment, logPart + Math.log(2 * unweighted + reward));
      unweighted += reward;
    }
  }
}
