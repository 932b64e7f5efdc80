package org.longshot.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Expression.Binary;
import org.longshot.internal.expr.Expression.Constant;
import org.longshot.internal.expr.Expression.Name;
import org.longshot.internal.expr.Operator;
import org.longshot.internal.law.Empirical;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.overflow.OverflowSampling;
import org.longshot.internal.queueing.NetworkBacked;
import org.longshot.internal.queueing.NetworkModel;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sampling.SamplingOptions;
import org.longshot.internal.sampling.SamplingSpecialist;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.sim.Steerable.Source;
import org.longshot.internal.study.Budget;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Simulator;

/** Runs a queueing network. Its simulations are {@link org.longshot.internal.sim.Steerable}. */
public final class NetworkSimulator implements Simulator, NetworkBacked, SamplingSpecialist {
  private final NetworkModel network;
  private final IndexedNetwork wiring;
  private final TrafficEquations flows;
  private final @Nullable FastPath fastPath;

  private final List<String> remarks;
  private final @Nullable TimeUnit unit;

  /** Prepares to run {@code network}. */
  public NetworkSimulator(NetworkModel network) {
    this(network, List.of());
  }

  /** The same, with what its user should know of how it was read. */
  public NetworkSimulator(NetworkModel network, List<String> remarks) {
    this(network, remarks, null);
  }

  private NetworkSimulator(NetworkModel network, List<String> remarks, @Nullable TimeUnit unit) {
    this.unit = unit;
    this.remarks = List.copyOf(remarks);
    this.network = network;
    wiring = new IndexedNetwork(network);
    flows = new TrafficEquations(wiring);
    fastPath = FastPath.of(wiring, flows).orElse(null);
  }

  /** The same network, whose times are in a unit. */
  public NetworkSimulator inUnit(TimeUnit other) {
    return new NetworkSimulator(network, remarks, other);
  }

  @Override
  public Optional<TimeUnit> timeUnit() {
    return Optional.ofNullable(unit);
  }

  /** The names of the times left that an importance function may read. */
  public List<String> timesLeft() {
    return List.copyOf(TimeLeft.sources(wiring).keySet());
  }

  @Override
  public NetworkModel network() {
    return network;
  }

  @Override
  public String host() {
    return "kernel";
  }

  @Override
  public Budget budget() {
    return Budget.FAST_EVENTS;
  }

  @Override
  public boolean runsUserCode() {
    return false;
  }

  @Override
  public Simulation open() {
    return new NetworkSimulation(wiring, flows, fastPath);
  }

  @Override
  public void check(Measure measure) {
    MeasureNames.require(wiring, flows, measure);
    if (Simulation.ARRIVALS.equals(measure.series())
        && network.nodes().stream().allMatch(node -> node.arrivals() == null)) {
      throw new InvalidStudyException("at-arrivals needs outside arrivals, and no node has any");
    }
    if (measure.longRun()) {
      Stability.require(wiring, flows, this);
    }
    if (measure.onState()) {
      new Reachability(wiring, flows, measure.longRun()).require(measure.event());
    }
  }

  @Override
  public List<String> series() {
    return wiring.series.entrySet().stream()
        .filter(each -> !each.getValue().counts())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The names of the nodes, and then of the series and the counters. */
  public List<String> names() {
    return Stream.concat(network.names().stream(), wiring.series.keySet().stream()).toList();
  }

  @Override
  public Optional<Expression> suggestedImportance(Measure measure) {
    try (Simulation pilot = open()) {
      return suggestedImportance(measure, pilot, RandomStream.of(0, "effective loads", 0));
    }
  }

  @Override
  public Optional<Expression> suggestedImportance(
      Measure measure, Simulation pilot, RandomStream random) {
    if (!measure.onState()) {
      return Optional.empty();
    }
    return new SuggestedImportance(
            wiring, flows, () -> EffectiveLoads.measure(wiring, pilot, random))
        .of(measure.event());
  }

  @Override
  public Optional<Estimator> importanceSampling(Measure measure, SamplingOptions options) {
    return measure.onState()
        ? OverflowSampling.estimator(network, measure, options)
        : Optional.empty();
  }

  @Override
  public List<Estimator> specialists(Measure measure) {
    return OverflowSampling.specialists(network, measure);
  }

  @Override
  public double copyCost() {
    return wiring.markovian() ? 1 : 2;
  }

  @Override
  public Optional<Expression> empty() {
    return network.names().stream()
        .<Expression>map(Name::new)
        .reduce((a, b) -> new Binary(Operator.PLUS, a, b))
        .map(population -> new Binary(Operator.EQUAL, population, new Constant(0)));
  }

  /**
   * Arrivals in phases may have a rare phase, a batch or a measured time may be huge, and one long
   * service can make a long wait with no event on the way.
   */
  @Override
  public boolean knowsItsWays(Measure measure) {
    return measure.onState()
        && heavyTails().isEmpty()
        && Arrays.stream(wiring.law).noneMatch(Empirical.class::isInstance)
        && network.nodes().stream()
            .allMatch(node -> node.arrivals() == null || node.arrivals().plain());
  }

  @Override
  public List<String> heavyTails() {
    return Source.heavyTailed(wiring.sources);
  }

  @Override
  public List<String> warnings() {
    List<String> all = new ArrayList<>(remarks);
    if (!wiring.grid.exact()) {
      all.add(
          "The fixed delays have no common unit, so sums of different ones never tie. If they should, give them with at most 12 digits.");
    }
    return all;
  }

  @Override
  public Map<String, Object> details() {
    Map<String, Object> loads = new LinkedHashMap<>();
    for (int node = 0; node < wiring.nodes; node++) {
      loads.put(network.nodes().get(node).name(), flows.load(node));
    }
    Map<String, Object> details = new LinkedHashMap<>(Map.of("offered_loads", loads));
    timeUnit().ifPresent(known -> details.put("time_unit", known.name().toLowerCase(Locale.ROOT)));
    return details;
  }
}
