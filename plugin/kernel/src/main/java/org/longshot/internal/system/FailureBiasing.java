package org.longshot.internal.system;

import java.util.Arrays;
import java.util.Optional;
import org.longshot.InvalidStudyException;
import org.longshot.internal.sampling.ImportanceSampling;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Effort;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Measure;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;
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
  private static final int INTERVALS_PER_ROUND = 200;
  private static final int LAST_ROUND_FACTOR = 3;
  private static final int MOST_IDLE_ROUNDS = 6;
  private static final double SETTLED = Math.log(3);

  /** A long replication is forced in about so many of its intervals. */
  private static final double FORCED_PER_REPLICATION = 50;

  /** With more components failed on average, cycles grow long and RESTART does better. */
  private static final double MOST_FAILED = 2;

  private static final double MOST_LOAD = 0.7;
  private static final int WARM_UP_LIVES = 10;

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

  /** Whether this method applies, and the components are reliable enough for it to pay. */
  static boolean suits(Layout layout, Measure measure) {
    double horizon = SystemSimulator.horizon(measure);
    double failed = 0;
    double repairing = 0;
    for (Type type : layout.types) {
      double mean = type.active() * type.groups() * Costs.unavailability(type, horizon);
      failed += mean;
      repairing += type.spec().meanRepair() < horizon ? mean : 0;
    }
    return obstacle(layout, measure).isEmpty()
        && failed <= MOST_FAILED
        && repairing <= MOST_LOAD * layout.system.repairers();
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

  /** The pilot runs of one study. */
  private static final class Pilot {
    private final Study study;
    private final Simulation simulation;
    private final Forcing forcing;
    private final Effort effort;
    private final RandomStream random;
    private final long warmUp;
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
      warmUp =
          regenerates || !SystemSimulator.longRun(study.measure())
              ? 0
              : (long) WARM_UP_LIVES * (layout.components + 2);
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
      Targets targets = Targets.unknown();
      Round plain = round(targets, 0, INTERVALS_PER_ROUND);
      double share = Math.min(1, FORCED_PER_REPLICATION * plain.units / plain.tally.intervals);
      int levels = 0;
      for (int idle = 0; idle < MOST_IDLE_ROUNDS; idle++) {
        Targets earlier = targets;
        targets = earlier.next(round(earlier, share, INTERVALS_PER_ROUND).tally.forced);
        if (targets.distanceFrom(earlier) < SETTLED) {
          break;
        }
        if (targets.logWeights().length > levels) {
          levels = targets.logWeights().length;
          idle = 0;
        }
      }
      Round last = round(targets, share, LAST_ROUND_FACTOR * INTERVALS_PER_ROUND);
      double[] logWeights = targets.next(last.tally.forced).logWeights();
      // A block is no smaller than its warm-up, which costs at least two events a cycle.
      double events = Math.max(effort.block(), 4.0 * warmUp);
      double perUnit = Math.max(1, (last.events - 2.0 * warmUp) / last.units);
      return new ForcingPlan(logWeights, share, warmUp, (long) Math.ceil(events / perUnit));
    }

    /** Runs about so many intervals, of those that are forced if any are. */
    private Round round(Targets targets, double share, int intervals) {
      long before = simulation.events();
      deadline = before + effort.patience() / 10;
      Forcing.Tally tally = forcing.begin(targets, share);
      long units = 0;
      if (SystemSimulator.longRun(study.measure())) {
        units = intervals;
        forcing.cycles(warmUp, units, random);
      }
      while (units < intervals && (share > 0 ? tally.forced : tally.intervals) < intervals) {
        forcing.replication(random);
        units++;
      }
      return new Round(tally, units, simulation.events() - before);
    }
  }

  /** A pilot run of so many cycles or replications. */
  private record Round(Forcing.Tally tally, long units, long events) {}
}
