package org.longshot.internal.pilot;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.importance.Distance;
import org.longshot.internal.importance.Importance;
import org.longshot.internal.measure.Scorer;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Gauge;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.stats.ThinnedSeries;
import org.longshot.internal.study.Budget;
import org.longshot.internal.study.PilotRun;
import org.longshot.internal.study.Warning;

/**
 * The first pilot: a plain run that shows how the model's quantities move. For a long-run measure
 * it goes on until it is many times longer than their memory, and refuses a model that never
 * settles. The run is left where it ends, warmed up for the other pilots.
 */
public final class PlainSurvey {

  private final PilotRun run;
  private final RandomStream random;
  private final RandomStream strides;
  private final List<Watch> watches = new ArrayList<>();
  private final Map<String, ThinnedSeries> quantities = new LinkedHashMap<>();
  private final List<Warning> warnings = new ArrayList<>();
  private final Set<String> unsettled = new HashSet<>();
  private final Map<String, Double> initial = new HashMap<>();
  private final ThinnedSeries distance;
  private long steps;
  private long runs;
  private double memory = 1;
  private double warmUp = PilotTuning.LEAST_WARM_UP;
  private double gap;

  private enum Role {
    /** Must settle. */
    ESSENTIAL,
    /** Must settle, unless it only counts. */
    IN_EVENT,
    /** Lengthens the warm-up, if it settles. */
    OTHER
  }

  private record Watch(String name, Role role, DoubleSupplier value, ThinnedSeries series) {}

  /** Runs the survey; {@code importance} is the user's function, if there is one. */
  public PlainSurvey(PilotRun run, @Nullable Importance importance, RandomStream random) {
    this.run = run;
    this.random = random;
    this.strides = run.random("survey");
    Simulation simulation = run.simulation();
    Expression event = run.measure().event();
    Expression towards = Distance.to(event);
    distance = watch(towards.toString(), Role.ESSENTIAL, simulation.observe(towards));
    if (importance != null) {
      Gauge gauge = importance.on(simulation);
      watch("the importance function " + importance, Role.ESSENTIAL, gauge::read);
    }
    boolean undecided = run.path().begin(random);
    runs = 1;
    for (String name : event.names()) {
      initial.put(name, simulation.observe(new Expression.Name(name)).getAsDouble());
    }
    Set<String> names = new LinkedHashSet<>(simulation.quantities());
    if (!towards.equals(event)) {
      // The event may call a quantity by another name than the one under which it is listed.
      names.addAll(event.names());
    }
    for (String name : names) {
      boolean inEvent = towards.equals(event) || event.names().contains(name);
      DoubleSupplier value = simulation.observe(new Expression.Name(name));
      quantities.put(name, watch(name, inEvent ? Role.IN_EVENT : Role.OTHER, value));
    }
    if (run.measure().longRun()) {
      settle();
    } else {
      replicate(undecided);
    }
  }

  /** The model's quantities, as they moved. */
  public Map<String, ThinnedSeries> quantities() {
    return quantities;
  }

  /** Whether a quantity moves both ways, and settles if the run is a long one. */
  public boolean steady(String name) {
    ThinnedSeries series = quantities.get(name);
    return series != null && series.fluctuates() && !unsettled.contains(name);
  }

  /** All that are {@link #steady}. */
  public List<String> fluctuating() {
    return quantities.keySet().stream().filter(this::steady).toList();
  }

  /** The value at the start of a formula that has only the event's names. */
  public double initially(Expression formula) {
    return formula.bind(name -> () -> initial.getOrDefault(name, Double.NaN)).getAsDouble();
  }

  /** Whether the run came any closer to the event, or went further from it. */
  public boolean distanceVaries() {
    return distance.varies();
  }

  /** The steps after which a long run has forgotten its state. */
  public double memory() {
    return memory;
  }

  /** The steps after which a long run has forgotten its start. */
  public double warmUp() {
    return warmUp;
  }

  /** The mean time between two steps of a long run. */
  public double gap() {
    return gap;
  }

  /** The mean number of steps in a run of a transient measure, as far as the survey saw. */
  public double runLength() {
    return (double) steps / runs;
  }

  /** The quantities that never settled. */
  public List<Warning> warnings() {
    return warnings;
  }

  private ThinnedSeries watch(String name, Role role, DoubleSupplier value) {
    ThinnedSeries series = new ThinnedSeries();
    watches.add(new Watch(name, role, value, series));
    return series;
  }

  private void sample() {
    for (Watch watch : watches) {
      watch.series.add(watch.value.getAsDouble());
    }
  }

  private void replicate(boolean undecided) {
    boolean goesOn = undecided;
    for (int i = 0; i < ThinnedSeries.CAPACITY; i++) {
      run.cancellation().poll();
      sample();
      steps++;
      if (goesOn) {
        goesOn = run.path().scorer().step();
      } else {
        watches.forEach(watch -> watch.series.interrupt());
        goesOn = run.path().begin(random);
        runs++;
      }
    }
  }

  private void settle() {
    Simulation simulation = run.simulation();
    int size = 0;
    for (long stride = 4; ; stride *= 2) {
      double start = run.path().scorer().time();
      long before = steps;
      for (; size < ThinnedSeries.CAPACITY; size++) {
        // An uneven stride cannot keep in step with a periodic model.
        step(stride / 2 + strides.nextLong(stride + 1));
        sample();
      }
      gap = (run.path().scorer().time() - start) / (steps - before);
      if (!(gap > 0)) {
        throw new ModelException("the clock stands still at " + simulation.now());
      }
      if (settled(stride)) {
        return;
      }
      watches.forEach(watch -> watch.series.thin());
      size /= 2;
    }
  }

  private void step(long count) {
    for (long i = 0; i < count; i++) {
      if (++steps % Scorer.POLL_STEPS == 0) {
        run.cancellation().poll();
      }
      run.path().scorer().step();
    }
  }

  private boolean settled(long stride) {
    boolean all = true;
    warnings.clear();
    unsettled.clear();
    memory = 1;
    warmUp = PilotTuning.LEAST_WARM_UP;
    for (Watch watch : watches) {
      ThinnedSeries series = watch.series;
      if (!series.varies() || (watch.role != Role.ESSENTIAL && !series.fluctuates())) {
        continue;
      }
      double samples = series.memory();
      if (samples <= ThinnedSeries.LONGEST_MEMORY
          && series.approach() <= ThinnedSeries.CAPACITY / 4) {
        memory = Math.max(memory, samples * stride);
        warmUp = Math.max(warmUp, series.warmUp() * stride);
      } else {
        unsettled.add(watch.name);
        all &= givesUpOn(watch);
      }
    }
    return all;
  }

  /** Whether to go on without a quantity that has not settled; throws if that cannot be done. */
  private boolean givesUpOn(Watch watch) {
    ThinnedSeries series = watch.series;
    Budget budget = run.budget();
    boolean drifts = steps >= PilotTuning.DRIFT_STEPS && series.drifts();
    if (watch.role == Role.OTHER || (watch.role == Role.IN_EVENT && !series.whole())) {
      // Running means and sums of money move slowly, and steer nothing.
      if (!series.whole()) {
        return true;
      }
      if (!drifts && steps < budget.share(PilotTuning.BYSTANDER_SHARE)) {
        return false;
      }
      warnings.add(
          Warning.Code.UNSETTLED.warning(
              watch.name
                  + " had not settled after "
                  + steps
                  + " events. If the event depends on it, there may be no steady state."));
      return true;
    }
    if ((drifts && series.travel() > budget.share(PilotTuning.DRIFT_SHARE))
        || steps > budget.share(PilotTuning.SETTLING_SHARE)) {
      throw new ModelException(
          "no steady state: "
              + watch.name
              + (drifts ? " keeps drifting, as an overloaded queue does," : " has not settled")
              + " after "
              + steps
              + " events");
    }
    return false;
  }
}
