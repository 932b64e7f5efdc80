package org.longshot.internal.system;

import java.util.Arrays;
import java.util.Optional;
import org.longshot.InvalidStudyException;
import org.longshot.internal.cutset.DistanceGates;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sampling.ImportanceSampling;
import org.longshot.internal.study.Budget;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.PilotRun;
import org.longshot.internal.study.Plan;
import org.longshot.internal.system.IndexedSystem.Mode;
import org.longshot.internal.system.IndexedSystem.Type;

/**
 * Importance sampling for systems whose components are too reliable for thresholds: failure biasing
 * with forcing (Lewis and Böhm, "Monte Carlo simulation of Markov unreliability models"), for any
 * continuous lifetimes and any repair times.
 *
 * <p>Failures are forced to come before the next repair and before the horizon, and are weighted by
 * their likelihood ratios: see {@link Forcing}. The pilots here learn the {@link TargetWeights}
 * near which splitting and roulette hold the weights. A further failure then costs the same however
 * unlikely it is, where RESTART needs one retrial for each time that it does not come.
 */
public record FailureBiasing() implements Estimator {

  @Override
  public String method() {
    return ImportanceSampling.METHOD;
  }

  @Override
  public Plan plan(PilotRun run) {
    if (!(run.simulator() instanceof SystemSimulator simulator)) {
      throw new InvalidStudyException("failure biasing needs a model of the kind system");
    }
    Optional<String> obstacle = obstacle(simulator.layout, run.measure());
    if (obstacle.isPresent()) {
      throw new InvalidStudyException(obstacle.get() + "; use method restart");
    }
    return new Pilot(run, simulator.layout).run();
  }

  /** Whether this method applies, and is {@code needed} or pays for reliable components. */
  static boolean suits(IndexedSystem layout, Measure measure, boolean needed) {
    double horizon = measure.horizon();
    double failed = 0;
    double repairing = 0;
    for (Type type : layout.types) {
      double mean = type.active() * type.groups() * FailureCosts.unavailability(type, horizon);
      failed += mean;
      repairing += type.spec().meanRepair() < horizon ? mean : 0;
    }
    return obstacle(layout, measure).isEmpty()
        && (needed
            || tooRareForRetrials(layout, measure)
            || (failed * Candidates.count(layout) <= ForcingTuning.MOST_CROWDED
                && repairing <= ForcingTuning.MOST_LOAD * layout.system.repairers()));
  }

  /** Whether the failures on the way to the event are rare, however common the others are. */
  private static boolean tooRareForRetrials(IndexedSystem layout, Measure measure) {
    SystemQuantities readings = new SystemQuantities(layout);
    long cost = readings.weighted(measure.horizon()).to(measure.event()).value();
    return cost
        > readings.equal().to(measure.event()).value()
            * DistanceGates.cost(ForcingTuning.RARE_STEP);
  }

  private static Optional<String> obstacle(IndexedSystem layout, Measure measure) {
    if (!measure.followsFromEvent()) {
      return Optional.of("failure biasing cannot score " + measure.kind());
    }
    if (measure.awaitsCycle() && !SystemSimulator.allWorking().equals(measure.until())) {
      return Optional.of("failure biasing needs cycles that end when all components work");
    }
    for (Type type : layout.types) {
      for (int life : type.lives()) {
        if (life != IndexedSystem.NO_HAZARD && layout.hazards[life].law().discrete()) {
          return Optional.of(
              "failure biasing needs failure rates, and component "
                  + type.spec().name()
                  + " has a discrete lifetime");
        }
      }
    }
    return Optional.empty();
  }

  /** How many failures come, on average, while the slowest repair goes on. */
  static double longestOutage(IndexedSystem layout, Measure measure) {
    return layout.failureRate
        * Arrays.stream(layout.types)
            .flatMap(type -> Arrays.stream(type.modes()))
            .mapToDouble(mode -> Math.min(mode.duration(), measure.horizon()))
            .filter(Double::isFinite)
            .reduce(0, Math::max);
  }

  /** Some lives of a typical component, and as many of each repair that is often going on. */
  private static double warmUp(IndexedSystem layout) {
    double longest = (layout.components + 2) / layout.failureRate;
    for (Type type : layout.types) {
      for (Mode mode : type.modes()) {
        if (mode.probability() * type.failureRate() * mode.duration()
            > ForcingTuning.NOTICEABLE_REPAIR) {
          longest = Math.max(longest, mode.duration());
        }
      }
    }
    return ForcingTuning.WARM_UP_LIVES * longest;
  }

  /** The pilot runs of one study. */
  private static final class Pilot {
    private final SystemSimulation simulation;
    private final Forcing forcing;
    private final Budget budget;
    private final RandomStream random;
    private final double warmUp;
    private final int scale;
    private long deadline;

    Pilot(PilotRun run, IndexedSystem layout) {
      simulation = (SystemSimulation) run.simulation();
      budget = run.budget();
      random = run.random("failure biasing");
      boolean regenerates =
          Arrays.stream(layout.types)
              .flatMapToInt(type -> Arrays.stream(type.lives()))
              .allMatch(
                  life -> life == IndexedSystem.NO_HAZARD || layout.hazards[life].memoryless());
      warmUp = regenerates || !run.measure().longRun() ? 0 : warmUp(layout);
      double failures = new SystemQuantities(layout).equal().to(run.measure().event()).value();
      scale =
          1
              + (int)
                  Math.min(
                      ForcingTuning.MOST_SCALE,
                      failures / ForcingTuning.FAILURES_PER_SCALE
                          + longestOutage(layout, run.measure()) / ForcingTuning.OUTAGE_PER_SCALE);
      Runnable poll =
          () -> {
            run.cancellation().poll();
            if (simulation.events() > deadline) {
              throw new InvalidStudyException(
                  "failure biasing does not suit this study: the system returns too seldom to the"
                      + " state in which all components work, or a run is too long; use method"
                      + " restart");
            }
          };
      forcing = new Forcing(layout, simulation, run.measure(), poll);
    }

    Plan run() {
      double[] logWeights = {};
      Round last = round(TargetWeights.fixed(logWeights), 0, ForcingTuning.PLAIN_INTERVALS);
      double share =
          Math.min(
              1,
              Math.max(
                  ForcingTuning.LEAST_SHARE,
                  ForcingTuning.FORCED_PER_RUN * last.runs / last.tally.intervals));
      for (int size : ForcingTuning.ROUNDS) {
        int intervals = size * scale;
        TargetWeights targets = TargetWeights.learning(logWeights, intervals);
        last = round(targets, share, intervals);
        logWeights = targets.learnt(last.tally.forced);
      }
      double perRun = Math.max(1, (double) last.events / last.runs);
      return new ForcingPlan(logWeights, share, warmUp, (long) Math.ceil(budget.block() / perRun));
    }

    /** Runs about so many intervals, of those that are forced if any are. */
    private Round round(TargetWeights targets, double share, int intervals) {
      long before = simulation.events();
      deadline =
          before
              + budget.share(ForcingTuning.ROUND_SHARE)
                  * Math.min(scale, ForcingTuning.MOST_ROUND_SCALE);
      Forcing.Tally tally = forcing.begin(targets, share);
      long runs = 0;
      while (runs < intervals && (share > 0 ? tally.forced : tally.intervals) < intervals) {
        forcing.run(warmUp, random);
        runs++;
      }
      return new Round(tally, runs, simulation.events() - before);
    }
  }

  /** A pilot run of so many runs of the main path. */
  private record Round(Forcing.Tally tally, long runs, long events) {}
}
