package org.longshot.internal.system;

import static org.longshot.internal.system.ComponentType.require;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.internal.cutset.DistanceGate;
import org.longshot.internal.cutset.DistanceGates;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.measure.FirstEntries;
import org.longshot.internal.measure.MeanTimeTo;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.sampling.BiasStrategy;
import org.longshot.internal.sampling.SamplingOptions;
import org.longshot.internal.sampling.SamplingSpecialist;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Budget;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Simulator;
import org.longshot.internal.system.IndexedSystem.Type;

/** Runs a repairable system. */
public final class SystemSimulator implements Simulator, SamplingSpecialist {
  /** Components whose unavailabilities differ by less than this factor count as alike. */
  private static final double BALANCED = 4;

  /** A life of this many times the system's typical life outlasts a warm-up. */
  private static final double SLOW = 3;

  /** A share of lives that is too small to change the ages of the long run. */
  private static final double NOTICEABLE = 0.02;

  /** The runs of a fault tree are short and vary little, so small blocks let a study end soon. */
  private static final Budget TREE_BUDGET = new Budget(2_000, Budget.FAST_EVENTS.patience());

  final IndexedSystem layout;

  private final Set<String> warnings = new CopyOnWriteArraySet<>();
  private final Map<String, Object> details = new LinkedHashMap<>();
  private @Nullable TimeUnit unit;

  /**
   * Prepares to run {@code system}.
   *
   * @throws InvalidStudyException for an unknown component, a circular dependence, terminals that
   *     no path joins, or a system that can never fail
   */
  public SystemSimulator(SystemModel system) {
    layout = new IndexedSystem(system);
    details.put("components", layout.components);
    system.components().forEach(this::warnOfUnusedLives);
    if (!layout.plain()) {
      LogicChecks.require(layout);
      details.put("gates", system.logic().gates().size());
      warnings.addAll(system.logic().remarks());
      warnings.addAll(LogicChecks.remarks(layout.logic));
    } else if (system.down() != null) {
      long smallest = new SystemQuantities(layout).equal().toDown().value();
      require(
          smallest < DistanceGate.NEVER,
          "the system can never fail: no failures of its components make down hold");
      if (system.down() instanceof Structure.Graph graph) {
        require(
            smallest > 0,
            "down: no path joins the terminals " + graph.source() + " and " + graph.target());
      }
      details.put("smallest_cut_set", smallest);
    }
  }

  @Override
  public String host() {
    return "kernel";
  }

  @Override
  public Budget budget() {
    return layout.plain() ? Budget.FAST_EVENTS : TREE_BUDGET;
  }

  @Override
  public boolean runsUserCode() {
    return false;
  }

  @Override
  public double copyCost() {
    return 1;
  }

  @Override
  public Simulation open() {
    return new SystemSimulation(layout);
  }

  @Override
  public void check(Measure measure) {
    SystemQuantities readings = new SystemQuantities(layout);
    measure.conditions().forEach(readings::observe);
    if (!layout.plain()) {
      checkTree(measure);
      return;
    }
    require(
        readings.equal().to(measure.event()).value() < DistanceGate.NEVER,
        "the event " + measure.event() + " can never happen: no failures make it hold");
    for (ComponentType type : layout.system.components()) {
      require(
          type.repairable() || !measure.longRun(),
          "component "
              + type.name()
              + " has failures that are never repaired, so the system has no "
              + measure.kind()
              + " value worth estimating; give it a repair, or ask for within or at");
    }
    Distances weighted = readings.weighted(measure.horizon());
    weighted.to(measure.event());
    if (weighted.incomplete()) {
      warnings.add(
          "The event can come about through more than four shared suppliers, and the importance"
              + " functions follow only some of their combinations. If outages of several at once"
              + " matter, the true value may lie far outside the interval.");
    }
    if (measure.longRun()) {
      warnOfYoungStarts();
    }
  }

  private void checkTree(Measure measure) {
    require(
        !measure.onState()
            || layout.staticTree(measure.event()).filter(StaticTree::impossible).isEmpty(),
        "the event " + measure.event() + " can never happen: no failures make it hold");
    require(
        !(measure.onState()
            && LogicChecks.mayNeverFail(layout)
            && JumpGraph.rulesOut(layout, measure)),
        "the event " + measure.event() + " can never happen: no order of failures makes it hold");
    Optional<Type> lasting = LogicChecks.neverRenewed(layout);
    if (measure.longRun() && lasting.isPresent()) {
      throw new InvalidStudyException(
          "component "
              + lasting.get().spec().name()
              + " is never repaired, or has its fate drawn at the start, so the system has no "
              + measure.kind()
              + " value worth estimating; ask for within, at or mean-time-to");
    }
    if (measure instanceof MeanTimeTo && lasting.isPresent() && LogicChecks.mayNeverFail(layout)) {
      warnings.add(
          "The order of failures or a probability may keep the event from ever coming. If that can"
              + " happen, the mean time is infinite, and the estimate is the mean of the other runs.");
    }
  }

  @Override
  public Optional<String> lastingChange(Measure measure) {
    return layout.plain() ? Optional.empty() : LogicChecks.lastingChange(layout, measure.event());
  }

  /** Whether a name is taken by a quantity that every system has. */
  public static boolean reserves(String name) {
    return SystemQuantities.reserved(name);
  }

  private void warnOfUnusedLives(ComponentType type) {
    String who = "Component " + type.name();
    if (type.spareLifetime() != null && type.active() == type.count() && !standsBy(type)) {
      warnings.add(
          who + " has no spares, so its spare-lifetime is unused; set active below count.");
    }
    if (type.dormantLifetime() != null && type.dependsOn().isEmpty()) {
      warnings.add(who + " is never dormant, so its dormant-lifetime is unused; set depends-on.");
    }
  }

  private boolean standsBy(ComponentType type) {
    IndexedLogic logic = layout.logic;
    return logic.above(logic.find(type.name())).stream().anyMatch(n -> logic.users[n].length > 0)
        || logic.traits[logic.find(type.name())].oneAge();
  }

  /** Only running components start with long-run ages; other ages must settle in a warm-up. */
  private void warnOfYoungStarts() {
    for (Type type : layout.types) {
      boolean slow = type.spec().lifetime().mean() * layout.failureRate > SLOW * layout.components;
      if (slow && endsEarly(type)) {
        warnings.add(
            "Stress or dormancy ends many lives of component "
                + type.spec().name()
                + " early, which the ages at the start of a run leave out, and it lives so much"
                + " longer than the others that a warm-up may not renew it. A long-run estimate"
                + " may be biased.");
      }
      for (int role : new int[] {IndexedSystem.SPARE, IndexedSystem.DORMANT}) {
        if (slow
            && type.ageOf()[role] == role
            && !layout.hazards[type.lives()[role]].memoryless()) {
          warnings.add(
              "The age of component "
                  + type.spec().name()
                  + (role == IndexedSystem.SPARE ? " as a spare" : " while dormant")
                  + " starts at 0 in every run, and it lives so much longer than the others that"
                  + " a warm-up may not renew it. A long-run estimate may be biased.");
        }
      }
    }
  }

  /** Whether stress or dormancy noticeably changes the ages that a type has in the long run. */
  private boolean endsEarly(Type type) {
    if (layout.hazards[type.lives()[IndexedSystem.RUNNING]].memoryless()) {
      return false;
    }
    double forever = Double.POSITIVE_INFINITY;
    double share =
        type.stressed() ? FailureCosts.unavailability(type, forever) * layout.stress[1] : 0;
    if (type.suppliers().length > 0
        && type.ageOf()[IndexedSystem.DORMANT] != IndexedSystem.RUNNING) {
      long distance = new SystemQuantities(layout).weighted(forever).toDormancy(type).value();
      double rate = FailureCosts.rate(type.spec().dormantLifetime(), forever);
      share += Math.exp(-distance / DistanceGates.PER_NAT) * rate * type.spec().lifetime().mean();
    }
    return share > NOTICEABLE;
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The cut-set function if the components are alike, and otherwise its rate-weighted form. */
  @Override
  public Optional<Expression> suggestedImportance(Measure measure) {
    double horizon = measure.horizon();
    if (!layout.plain()) {
      return layout
          .staticTree(measure.event())
          .map(tree -> SystemQuantities.importance(measure.event(), true, horizon));
    }
    SystemQuantities readings = new SystemQuantities(layout);
    List<Type> involved = readings.equal().involved(measure.event());
    DoubleSummaryStatistics spread =
        involved.stream()
            .mapToDouble(t -> FailureCosts.unavailability(t, horizon))
            .summaryStatistics();
    boolean unbalanced =
        spread.getMax() > BALANCED * spread.getMin()
            || readings.weighted(horizon).hastened(measure.event());
    return Optional.of(SystemQuantities.importance(measure.event(), unbalanced, horizon));
  }

  @Override
  public Optional<Estimator> firstChoice(Measure measure) {
    return guided(measure) && !GuidedBiasing.crowded(layout, measure)
        ? Optional.of(new GuidedBiasing(true))
        : Optional.empty();
  }

  /** Whether the static tree guides failure biasing, where there is one. */
  private boolean guided(Measure measure) {
    return (!layout.plain() || GuidedBiasing.isPassage(measure))
        && GuidedBiasing.obstacle(layout, measure).isEmpty();
  }

  @Override
  public boolean knowsItsWays(Measure measure) {
    boolean lasts = measure instanceof FirstEntries && LogicChecks.neverRenewed(layout).isPresent();
    return layout.plain() && !lasts && blindSpots(measure).isEmpty();
  }

  @Override
  public List<Estimator> specialists(Measure measure) {
    if (!layout.plain() || guided(measure)) {
      // Over a very long horizon, a rate of first entries may be the shorter way.
      double horizon = measure.horizon();
      boolean endless =
          Double.isFinite(horizon)
              && horizon * layout.failureRate > GuidedTuning.LONG_RUN
              && LogicChecks.anyRecovers(layout);
      return guided(measure) && !endless
          ? List.of(new GuidedBiasing(GuidedBiasing.crowded(layout, measure)))
          : List.of();
    }
    return FailureBiasing.suits(layout, measure, !blindSpots(measure).isEmpty())
        ? List.of(new FailureBiasing())
        : List.of();
  }

  @Override
  public List<String> blindSpots(Measure measure) {
    return layout.plain() ? BlindSpots.of(layout, measure) : List.of();
  }

  @Override
  public Optional<Estimator> importanceSampling(Measure measure, SamplingOptions options) {
    require(
        options.equals(SamplingOptions.of(BiasStrategy.AUTO)),
        "importance sampling of a system is failure biasing with forcing, which tunes itself:"
            + " it takes no option but bias: auto");
    return Optional.of(
        layout.plain() && !guided(measure) ? new FailureBiasing() : new GuidedBiasing(false));
  }

  @Override
  public Optional<Expression> empty() {
    return Optional.of(allWorking());
  }

  /** Names the unit of the system's times, before any study runs, and returns this simulator. */
  public SystemSimulator inUnit(TimeUnit given) {
    unit = given;
    details.put("time_unit", given.name().toLowerCase(Locale.ROOT));
    return this;
  }

  @Override
  public Optional<TimeUnit> timeUnit() {
    return Optional.ofNullable(unit);
  }

  @Override
  public Map<String, Object> details() {
    return new LinkedHashMap<>(details);
  }

  static Expression allWorking() {
    return Expression.parse(SystemQuantities.FAILED + " == 0");
  }
}
