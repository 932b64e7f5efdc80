package org.longshot.internal.system;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.longshot.InvalidStudyException;
import org.longshot.internal.cutset.Gates;
import org.longshot.internal.sampling.ImportanceSampling;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Effort;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Measure;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;
import org.longshot.internal.system.Layout.Mode;
import org.longshot.internal.system.Layout.Type;

/**
 * Importance sampling for systems whose components are too reliable for thresholds: failure biasing
 * with forcing (Lewis and Böhm, "Monte Carlo simulation of Markov unreliability models"), for any
 * continuous lifetimes and any repair times.
 *
 * <p>Failures are forced to come before the next repair and before the horizon, and are weighted by
 * their likelihood ratios: see {@link Forcing}. The pilots here learn the {@link Targets} near
 * which splitting and roulette hold the weights. A further failure then costs the same however
 * unlikely it is, where RESTART needs one retrial for each time that it does not come.
 */
public record FailureBiasing() implements Estimator {
  private static final int PLAIN_INTERVALS = 200;

  private static final int MOST_SCALE = 1000;

  /** The intervals that each pilot forces; more for deep redundancy and for long outages. */
  private static final List<Integer> ROUNDS = List.of(20, 50, 150, 400);

  /** A long run of the main path is forced in about so many of its intervals. */
  private static final double FORCED_PER_RUN = 50;

  /** Forcing so few intervals costs no more than the main path does. */
  private static final double LEAST_SHARE = 0.02;

  /**
   * The most that (components failed on average) · (candidates) may be. Beyond it, forcing the
   * failures that come anyway costs more than RESTART's retrials do.
   */
  private static final double MOST_CROWDED = 6;

  /** RESTART needs too many retrials for failures with less than this chance. */
  private static final double RARE_STEP = 1e-3;

  private static final double MOST_LOAD = 0.7;
  private static final int WARM_UP_LIVES = 10;
  private static final double NOTICEABLE = 1e-4;

  @Override
  public String method() {
    return ImportanceSampling.METHOD;
  }

  @Override
  public Plan plan(Study study, Simulation simulation, Cancellation cancellation) {
    if (!(study.simulator() instanceof SystemSimulator simulator)) {
      throw new InvalidStudyException("failure biasing needs a model of the kind system");
    }
    Optional<String> obstacle = obstacle(simulator.layout, study.measure());
    if (obstacle.isPresent()) {
      throw new InvalidStudyException(obstacle.get() + "; use method restart");
    }
    return new Pilot(study, simulator.layout, (SystemSimulation) simulation, cancellation).run();
  }

  /** Whether this method applies, and is {@code needed} or pays for reliable components. */
  static boolean suits(Layout layout, Measure measure, boolean needed) {
    double horizon = SystemSimulator.horizon(measure);
    double failed = 0;
    double repairing = 0;
    for (Type type : layout.types) {
      double mean = type.active() * type.groups() * Costs.unavailability(type, horizon);
      failed += mean;
      repairing += type.spec().meanRepair() < horizon ? mean : 0;
    }
    return obstacle(layout, measure).isEmpty()
        && (needed
            || tooRareForRetrials(layout, measure)
            || (failed * Candidates.count(layout) <= MOST_CROWDED
                && repairing <= MOST_LOAD * layout.system.repairers()));
  }

  /** Whether the failures on the way to the event are rare, however common the others are. */
  private static boolean tooRareForRetrials(Layout layout, Measure measure) {
    Readings readings = new Readings(layout);
    long cost = readings.weighted(SystemSimulator.horizon(measure)).to(measure.event()).value();
    return cost > readings.equal().to(measure.event()).value() * Gates.cost(RARE_STEP);
  }

  private static Optional<String> obstacle(Layout layout, Measure measure) {
    if (measure instanceof Measure.PerCycle cycle
        && !cycle.empty().equals(SystemSimulator.allWorking())) {
      return Optional.of("failure biasing needs cycles that end when all components work");
    }
    for (Type type : layout.types) {
      for (int life : type.lives()) {
        if (life != Layout.NO_HAZARD && layout.hazards[life].law().discrete()) {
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
  static double longestOutage(Layout layout, Measure measure) {
    return layout.failureRate
        * Arrays.stream(layout.types)
            .flatMap(type -> Arrays.stream(type.modes()))
            .mapToDouble(mode -> Math.min(mode.duration(), SystemSimulator.horizon(measure)))
            .filter(Double::isFinite)
            .reduce(0, Math::max);
  }

  /** Some lives of a typical component, and as many of each repair that is often going on. */
  private static double warmUp(Layout layout) {
    double longest = (layout.components + 2) / layout.failureRate;
    for (Type type : layout.types) {
      for (Mode mode : type.modes()) {
        if (mode.probability() * type.failureRate() * mode.duration() > NOTICEABLE) {
          longest = Math.max(longest, mode.duration());
        }
      }
    }
    return WARM_UP_LIVES * longest;
  }

  /** The pilot runs of one study. */
  private static final class Pilot {
    private final Study study;
    private final Simulation simulation;
    private final Forcing forcing;
    private final Effort effort;
    private final RandomStream random;
    private final double warmUp;
    private final int scale;
    private long deadline;

    Pilot(Study study, Layout layout, SystemSimulation simulation, Cancellation cancellation) {
      this.study = study;
      this.simulation = simulation;
      effort = Effort.of(study.simulator());
      random = RandomStream.of(study.seed(), "failure biasing", 0);
      boolean regenerates =
          Arrays.stream(layout.types)
              .flatMapToInt(type -> Arrays.stream(type.lives()))
              .allMatch(life -> life == Layout.NO_HAZARD || layout.hazards[life].memoryless());
      warmUp = regenerates || !SystemSimulator.longRun(study.measure()) ? 0 : warmUp(layout);
      double failures = new Readings(layout).equal().to(study.measure().event()).value();
      scale =
          1
              + (int)
                  Math.min(MOST_SCALE, failures / 6 + longestOutage(layout, study.measure()) / 30);
      Runnable poll =
          () -> {
            cancellation.poll();
            if (simulation.events() > deadline) {
              throw new InvalidStudyException(
                  "failure biasing does not suit this study: the system returns too seldom to the"
                      + " state in which all components work, or a run is too long; use method"
                      + " restart");
            }
          };
      forcing = new Forcing(layout, simulation, study.measure(), poll);
    }

    Plan run() {
      double[] logWeights = {};
      Round last = round(Targets.fixed(logWeights), 0, PLAIN_INTERVALS);
      double share =
          Math.min(1, Math.max(LEAST_SHARE, FORCED_PER_RUN * last.runs / last.tally.intervals));
      for (int size : ROUNDS) {
        int intervals = size * scale;
        Targets targets = Targets.learning(logWeights, intervals);
        last = round(targets, share, intervals);
        logWeights = targets.learnt(last.tally.forced);
      }
      double perRun = Math.max(1, (double) last.events / last.runs);
      return new ForcingPlan(logWeights, share, warmUp, (long) Math.ceil(effort.block() / perRun));
    }

    /** Runs about so many intervals, of those that are forced if any are. */
    private Round round(Targets targets, double share, int intervals) {
      long before = simulation.events();
      deadline = before + effort.patience() / 10 * Math.min(scale, 10);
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
