package org.longshot.internal.sampling;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.importance.Distance;
import org.longshot.internal.measure.Scorer;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Steerable;
import org.longshot.internal.stats.LogSum;

/**
 * A biased path, from the start of a trial or of a phase of the nominal run's cycle.
 *
 * <p>It earns Σ r(j) W(j), where r(j) is the reward of instant j and W(j) the likelihood ratio up
 * to it (Devetsikiotis and Townsend, "A Dynamic Importance Sampling Methodology for the Efficient
 * Estimation of Rare Event Probabilities in Regenerative Simulations of Queueing Systems", equation
 * 7).
 */
final class BiasedPath {
  private static final double NONE = Double.NEGATIVE_INFINITY;

  private final SteeredPath steered;
  private final Scorer scorer;
  private final Steerable simulation;
  private final LikelihoodRatio likelihood;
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

  /** The paths of one of the scheme's sets of biases. The caller must release the steering. */
  BiasedPath(
      SteeredPath steered,
      BiasableSources sources,
      SamplingScheme scheme,
      int way,
      RandomStream random) {
    this.way = way;
    ways =
        scheme.biases().size() == 1
            ? List.of()
            : Distance.alternatives(steered.measure().event()).stream()
                .map(steered::condition)
                .toList();
    this.steered = steered;
    scorer = steered.scorer();
    this.random = random;
    simulation = steered.simulation();
    throttle = steered.measure().longRun() ? scheme.throttle() : Throttle.AT_ONCE;
    resting = steered.condition(scheme.regeneration());
    outward = new BiasReader(simulation, sources, scheme.biases().get(way));
    homeward = new BiasReader(simulation, sources, throttle.biases());
    unbiased = new BiasReader(simulation, sources, List.of());
    likelihood = new LikelihoodRatio(simulation, steered.path().weight(), sources, random);
  }

  /** For a pilot: a path earns its weight as soon as {@code stage} holds, or gives up in time. */
  void aimAt(Expression stage, long events) {
    goal = steered.condition(stage);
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
  void trial(LikelihoodRatio.@Nullable Evidence evidence) {
    if (steered.measure().awaitsCycle()) {
      steered.start(random);
      run(evidence);
      return;
    }
    if (atStart == null) {
      if (outward.readsState()) {
        steered.start(random);
      }
      atStart = outward.read();
    }
    simulation.steer(likelihood);
    likelihood.begin(atStart, evidence);
    steered.start(random);
    likelihood.follow(outward.read());
    follow();
  }

  /** Runs from the nominal run's state to the end of its phase or, after a hit, of its cycle. */
  void run(LikelihoodRatio.@Nullable Evidence evidence) {
    simulation.steer(likelihood);
    likelihood.begin(evidence);
    likelihood.follow(outward.read());
    follow();
  }

  private void follow() {
    logEarned = NONE;
    logSecondMoment = NONE;
    unweighted = 0;
    rests = resting.getAsBoolean();
    cycleOver = false;
    long first = simulation.events();
    if (climb(first)) {
      if (stopsAtHit()) {
        earn(goal != null ? 1 : steered.measure().reward(0, true, 0));
      } else {
        collect(first);
      }
    }
    likelihood.end();
  }

  /**
   * Runs under the bias until the first hit; false if there is none, or if it belongs to another
   * way.
   */
  private boolean climb(long first) {
    if (hit()) {
      return firstWay() == way;
    }
    while (!scorer.missed() && simulation.events() - first < patience && steered.step()) {
      boolean rested = rests;
      notePhase();
      if (hit() || scorer.reward() > 0) {
        boolean own = firstWay() == way;
        earn(own && !stopsAtHit() ? scorer.reward() : 0);
        return own;
      }
      if (rests != rested) {
        return false;
      }
      if (goal == null) {
        steered.limit(first, true);
      }
      likelihood.follow(outward.read());
    }
    return false;
  }

  /**
   * Earns the rewards from the first hit to the end of the cycle, and throttles on the way. A bias
   * after the hit can make the paths that earn most all but impossible, so each is hedged.
   */
  private void collect(long first) {
    double logFirstWeight = likelihood.logWeight();
    if (throttle.after() > 0 && !cycleOver) {
      likelihood.turn(outward.read(), true);
      boolean countsRewards = steered.measure().series() != null;
      long left = (long) SamplingTuning.INSTANTS_PER_HIT * throttle.after();
      for (long counted = 0; counted < throttle.after() && left > 0 && !cycleOver; left--) {
        advance(outward, first, true);
        counted += (countsRewards ? scorer.reward() > 0 : scorer.holds()) ? 1 : 0;
      }
    }
    if (!throttle.biases().isEmpty()) {
      if (cycleOver || !survives(logFirstWeight)) {
        return;
      }
      likelihood.turn(homeward.read(), true);
      // A return that takes much longer than the way out is led astray, and goes on unbiased.
      for (long left = SamplingTuning.INSTANTS_PER_HIT + 2 * (simulation.events() - first);
          left > 0 && !cycleOver;
          left--) {
        advance(homeward, first, true);
      }
    }
    if (!cycleOver && survives(logFirstWeight)) {
      likelihood.turn(unbiased.read(), false);
      while (!cycleOver) {
        advance(unbiased, first, false);
      }
    }
  }

  private void advance(BiasReader bias, long first, boolean biased) {
    likelihood.follow(bias.read());
    steered.limit(first, biased);
    if (steered.step()) {
      notePhase();
    } else {
      cycleOver = true;
    }
    earn(scorer.reward());
  }

  /**
   * Russian roulette for the way back: a path that can add little goes on with a small probability,
   * and its weight is divided by that.
   */
  private boolean survives(double logFirstWeight) {
    double logChance =
        Math.log(SamplingTuning.NEGLIGIBLE_WEIGHT) + likelihood.logWeight() - logFirstWeight;
    if (logChance >= 0) {
      return true;
    }
    steered.path().weight().multiply(-logChance);
    return -random.nextExponential() < logChance;
  }

  private int firstWay() {
    return IntStream.range(0, ways.size())
        .filter(i -> ways.get(i).getAsBoolean())
        .findFirst()
        .orElse(0);
  }

  private boolean stopsAtHit() {
    return goal != null || steered.measure().endsAtHit();
  }

  private boolean hit() {
    return scorer.holds() || (goal != null && goal.getAsBoolean());
  }

  private void notePhase() {
    boolean rested = rests;
    rests = resting.getAsBoolean();
    cycleOver = rests && !rested;
  }

  private void earn(double reward) {
    if (reward > 0) {
      double logPart = likelihood.logWeight() + Math.log(reward);
      logEarned = LogSum.of(logEarned, logPart);
      logSecondMoment = LogSum.of(logSecondMoment, logPart + Math.log(2 * unweighted + reward));
      unweighted += reward;
    }
  }
}
