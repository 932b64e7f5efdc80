package org.longshot.internal.system;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.internal.measure.FirstEntries;
import org.longshot.internal.measure.MeanTimeTo;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sampling.ImportanceSampling;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.PilotRun;
import org.longshot.internal.study.Plan;
import org.longshot.internal.system.FaultLogic.Inspection;
import org.longshot.internal.system.IndexedSystem.Type;

/**
 * Importance sampling for fault trees: failure biasing with forcing, where each failure is forced
 * as often as the static tree says that it matters. That approximates the change of measure with
 * zero variance (L'Ecuyer and Tuffin, "Approximating zero-variance importance sampling in a
 * reliability setting") without a search of the states, for any continuous lifetimes and any repair
 * times. The pilots here learn the {@link Gains} that correct the {@link TreeGuide}. If that takes
 * long, a small tree is steered by its {@link JumpValues} instead.
 *
 * @param ifRare whether to decline an event that plain simulation may find as well
 */
record GuidedBiasing(boolean ifRare) implements Estimator {
  @Override
  public String method() {
    return ImportanceSampling.METHOD;
  }

  @Override
  public Plan plan(PilotRun run) {
    SystemSimulator simulator = (SystemSimulator) run.simulator();
    Optional<String> obstacle = obstacle(simulator.layout, run.measure());
    if (obstacle.isPresent()) {
      throw new InvalidStudyException(obstacle.get() + "; use method auto");
    }
    return new Pilot(run, simulator.layout).run(ifRare);
  }

  /** Why the method does not apply. */
  static Optional<String> obstacle(IndexedSystem layout, Measure measure) {
    boolean passage = isPassage(measure);
    if (!passage && !(measure.followsFromEvent() && measure.onState() && !measure.pooled())) {
      return Optional.of("failure biasing cannot score " + measure.kind());
    }
    if (lives(layout).anyMatch(life -> life.law().discrete())) {
      return Optional.of("failure biasing needs failure rates, and a lifetime is discrete");
    }
    if (layout.staticTree(measure.event()).isEmpty()) {
      return Optional.of("the tree is too large for its probability to guide failure biasing");
    }
    if (measure instanceof MeanTimeTo && (warmUp(layout) > 0 || !LogicChecks.anyRecovers(layout))) {
      return Optional.of("the system does not start afresh after a repair");
    }
    return passage ? LogicChecks.lastingChange(layout, measure.event()) : Optional.empty();
  }

  /**
   * Whether a measure is a mean time to the first hit. If the system starts afresh in cycles, that
   * is the mean length of one, cut at a hit, over the chance of a hit in it.
   */
  static boolean isPassage(Measure measure) {
    return measure instanceof MeanTimeTo || measure instanceof FirstEntries;
  }

  /** Whether the system is so seldom free of damage that other methods may do better. */
  static boolean crowded(IndexedSystem layout, Measure measure) {
    double failed = 0;
    double repairing = 0;
    for (Type type : layout.types) {
      if (layout.mortal(type) && layout.downTime(type) < measure.horizon()) {
        failed += type.failureRate() * layout.downTime(type);
        repairing += type.failureRate() * layout.repairTime(type);
      }
    }
    return failed > GuidedTuning.CROWDED
        || repairing > ForcingTuning.MOST_LOAD * layout.system.repairers();
  }

  /** The hazards of all lifetimes and of all wear. */
  static Stream<Hazard> lives(IndexedSystem layout) {
    return IntStream.concat(
            Arrays.stream(layout.types).flatMapToInt(type -> Arrays.stream(type.lives())),
            Arrays.stream(layout.wears))
        .filter(life -> life != IndexedSystem.NO_HAZARD)
        .mapToObj(life -> layout.hazards[life]);
  }

  /**
   * How long a run takes to forget its start; 0 if it starts afresh whenever it is free of damage,
   * and cycles soon meet all the outages that fill much of the time.
   */
  private static double warmUp(IndexedSystem layout) {
    if (renewedByInspection(layout)) {
      return 0;
    }
    boolean regenerates = true;
    double longest = 0;
    for (Inspection inspection : layout.logic.spec.inspections()) {
      regenerates &= inspection.phases() == 1;
      longest = Math.max(longest, inspection.period() * Math.max(1, inspection.phases() / 10));
    }
    for (Type type : layout.types) {
      for (IndexedSystem.Mode mode : type.modes()) {
        double rate = layout.mortal(type) ? mode.probability() * type.failureRate() : 0;
        double time = Double.isFinite(mode.duration()) ? mode.duration() : 0;
        time = Math.max(time, Double.isFinite(layout.downTime(type)) ? layout.downTime(type) : 0);
        if (rate * time > ForcingTuning.NOTICEABLE_REPAIR) {
          regenerates &=
              rate > GuidedTuning.FREQUENT * layout.failureRate || time * layout.failureRate < 1;
          longest = Math.max(longest, time);
        }
      }
      for (int life : type.lives()) {
        if (life != IndexedSystem.NO_HAZARD && !layout.hazards[life].memoryless()) {
          regenerates = false;
          longest = Math.max(longest, (layout.components + 2) / layout.failureRate);
        }
      }
    }
    return regenerates ? 0 : ForcingTuning.WARM_UP_LIVES * longest;
  }

  /**
   * Whether all repairs are made at once by one inspection, which leaves all as it was at time 0.
   */
  private static boolean renewedByInspection(IndexedSystem layout) {
    List<Inspection> all = layout.logic.spec.inspections();
    boolean renews = all.size() == 1 && all.get(0).first() == all.get(0).period();
    for (Type type : layout.types) {
      boolean inspected = layout.logic.inspections[type.number()].length > 0;
      renews =
          renews
              && (!layout.mortal(type)
                  || (layout.repairTime(type) == 0
                      && (LogicChecks.memoryless(layout, type)
                          || (inspected && all.get(0).renewsAll()))));
    }
    return renews;
  }

  /** The part of a long run that counts: some failures long, and whole periods of inspection. */
  private static double window(IndexedSystem layout, double warmUp) {
    double window = Math.max(warmUp, 1 / layout.failureRate);
    double period =
        layout.logic.spec.inspections().stream()
            .mapToDouble(Inspection::period)
            .max()
            .orElse(window);
    return Math.ceil(window / period) * period;
  }

  /** The pilot runs of one study. */
  private static final class Pilot {
    private final PilotRun run;
    private final IndexedSystem layout;
    private final RandomStream random;
    private final double warmUp;
    private final double window;

    /** What an event costs, with its guess, beside one of plain simulation. */
    private final double cost;

    private long deadline;

    Pilot(PilotRun run, IndexedSystem layout) {
      this.run = run;
      this.layout = layout;
      Measure measure = run.measure();
      StaticTree tree = layout.staticTree(measure.event()).orElseThrow();
      random = run.random("guided biasing");
      warmUp = measure.longRun() ? warmUp(layout) : 0;
      window = warmUp > 0 ? window(layout, warmUp) : 0;
      cost = 1 + (tree.size() + layout.components) / GuidedTuning.NODES_PER_EVENT;
    }

    Plan run(boolean ifRare) {
      GuidedPaths paths = paths(null);
      if (ifRare && paths.rarity > GuidedTuning.COMMON) {
        throw new InvalidStudyException("the event may not be rare");
      }
      if (JumpGraph.mayFit(layout)) {
        try {
          return learn(paths, false, run.events() + GuidedTuning.SLOW_PILOTS);
        } catch (InvalidStudyException slow) {
          Optional<JumpValues> table = layout.jumpValues(run.measure(), run.cancellation()::poll);
          if (table.isPresent()) {
            return learn(paths(table.get()), true, Long.MAX_VALUE);
          }
        }
      }
      return learn(paths, false, Long.MAX_VALUE);
    }

    private GuidedPaths paths(@Nullable JumpValues table) {
      return new GuidedPaths((SystemSimulation) run.simulation(), table, run.measure(), this::poll);
    }

    /** Runs all rounds, unless the study's events pass {@code latest} first. */
    private Plan learn(GuidedPaths paths, boolean byStates, long latest) {
      double[] learnt = {};
      double perRun = 1;
      double variance = 0;
      for (int hits : GuidedTuning.ROUNDS) {
        long before = run.events();
        long allowed = (long) (run.budget().share(GuidedTuning.ROUND_SHARE) / Math.sqrt(cost));
        deadline = Math.min(latest, before + allowed);
        Gains gains = new Gains(learnt);
        Forcing.Tally tally = paths.begin(gains);
        long runs = 0;
        for (; tally.weights.hits() < hits; runs++) {
          poll();
          paths.run(warmUp, window, random);
        }
        double reward = Math.exp(tally.weights.logMean());
        if (!(reward > GuidedTuning.LEAST_REWARD)) {
          throw new InvalidStudyException(
              "the event is too rare for the numbers of failure biasing");
        }
        learnt = gains.learnt(reward);
        perRun = Math.max(1, (double) (run.events() - before) / runs);
        variance = tally.weights.relativeVariance() * runs / tally.weights.count();
      }
      double usual = run.budget().block() / perRun / cost;
      double enough =
          Math.max(GuidedTuning.LEAST_BLOCK * usual, GuidedTuning.RUNS_PER_VARIANCE * variance);
      return new GuidedPlan(
          learnt, warmUp, window, (long) Math.ceil(Math.min(usual, enough)), byStates);
    }

    private void poll() {
      run.cancellation().poll();
      if (run.events() > deadline) {
        throw new InvalidStudyException(
            "failure biasing does not suit this study: its pilots got to the event too seldom");
      }
    }
  }
}
