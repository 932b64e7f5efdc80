package org.longshot.desmoj.internal.runtime;

import desmoj.core.simulator.Experiment;
import desmoj.core.simulator.SimProcess;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.Blueprint;
import org.longshot.desmoj.internal.Census;
import org.longshot.desmoj.internal.Findings;
import org.longshot.desmoj.internal.Horizon;
import org.longshot.desmoj.internal.ModelOptions;
import org.longshot.desmoj.internal.Opaque;
import org.longshot.desmoj.internal.TimeUnits;
import org.longshot.desmoj.internal.Trace;
import org.longshot.desmoj.internal.Vitals;
import org.longshot.desmoj.internal.Worker;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Agenda;

/**
 * The model of one class loader, behind the simulation interface. The calls that step, save,
 * restore or observe the model go through {@link Opaque}; plain accessors such as {@link #events}
 * do not.
 */
public final class World implements Worker {
  private final Opaque opaque = new Opaque();
  private final Run run = new Run();
  private final Map<String, ToDoubleFunction<Object>> functions;
  private final Blueprint blueprint;
  private final Start start;
  private @Nullable Quantities quantities;
  private int stateSize;
  private Runnable handBack = () -> {};

  /** Sets up DESMO-J and the study's lambdas; {@link #prepare} builds the model. */
  public World(Blueprint blueprint, ModelOptions options, Findings findings) {
    Hazards.findings = findings;
    Statics.caller = blueprint;
    Pulse.VITALS.readFrom(() -> Run.events + Start.starts, () -> Hazards.running);
    this.blueprint = blueprint;
    Background.declared = options.harmlessThreads();
    Launch.use(options.launcher());
    Draws.declared = Set.copyOf(options.redrawDeclared());
    if (options.epsilon() != null) {
      Experiment.setEpsilon(options.epsilon());
    }
    if (options.timeUnit() != null) {
      Experiment.setReferenceUnit(options.timeUnit());
    }
    functions = blueprint.functions();
    Roots.STATE.functions = List.of(blueprint.captured());
    start = new Start(blueprint, run);
  }

  @Override
  public void prepare(long pace) {
    WallClock.reset(pace);
    if (Recording.UNTOUCHED) {
      return;
    }
    try {
      start.prepare();
      stateSize = (int) Math.min(Integer.MAX_VALUE, Saves.baseWeight());
      if (Launch.isUsed() && !Recording.ON && Quantities.focus == null && isLarge()) {
        Focus.choose(run);
      }
      quantities = new Quantities();
      Background.quantities = quantities::listedReaders;
    } catch (Throwable e) {
      throw Run.failure(e);
    }
  }

  private static boolean isLarge() {
    boolean large = new Quantities(true).names().size() > new Quantities().names().size();
    Anchors.forgetWanted();
    return large;
  }

  @Override
  public List<String> search(String text) {
    Quantities all = new Quantities(true);
    Map<String, DoubleSupplier> readers = all.listedReaders();
    return all.containing(text).stream()
        .map(
            name ->
                new Expression.Name(name)
                    + (readers.containsKey(name)
                        ? " = " + new Expression.Constant(readers.get(name).getAsDouble())
                        : ", a series"))
        .toList();
  }

  @Override
  public List<String> quantities() {
    Quantities known = Objects.requireNonNull(quantities);
    return Observers.followSeries()
        ? Stream.concat(known.names().stream(), known.waits().stream()).toList()
        : known.names();
  }

  @Override
  public List<String> series() {
    return Objects.requireNonNull(quantities).series();
  }

  @Override
  public boolean isSeries(String name, boolean fields) {
    return (fields ? ModelSeries.named(name) : ModelSeries.kept(name)) != null;
  }

  @Override
  public References watch(String series, Expression condition) {
    ModelSeries found = condition.names().contains(series) ? ModelSeries.named(series) : null;
    return found == null
        ? Worker.super.watch(series, condition)
        : Observers.watch(found, condition, name -> reader(name, true));
  }

  @Override
  public DoubleSupplier beforeStart(Expression counter) {
    return Observers.initial(counter, counter.bind(name -> reader(name, false)));
  }

  @Override
  public DoubleSupplier observe(Expression expression) {
    boolean condition =
        expression instanceof Expression.Not
            || expression instanceof Expression.Binary binary && binary.operator().givesCondition();
    return expression.bind(
        name -> {
          DoubleSupplier reader = reader(name, condition);
          return () -> opaque.get(reader);
        });
  }

  private DoubleSupplier reader(String name, boolean strict) {
    ToDoubleFunction<Object> function = functions.get(name);
    if (name.equals(Horizon.END)) {
      return () -> Run.next() == null ? 1 : 0;
    }
    if (function == null) {
      DoubleSupplier worked = Readings.reader(name, strict, other -> reader(other, strict));
      return worked != null ? worked : Objects.requireNonNull(quantities).reader(name, strict);
    }
    return () -> {
      try {
        return function.applyAsDouble(Roots.model());
      } catch (Throwable e) {
        throw Run.failure(e, "The study's function " + name + " failed in the state " + state());
      }
    };
  }

  private String state() {
    List<String> values = new ArrayList<>();
    for (String name : quantities()) {
      values.add(name + " = " + new Expression.Constant(reader(name, false).getAsDouble()));
    }
    return values.toString();
  }

  @Override
  public void start(RandomStream random) {
    opaque.run(
        () -> {
          try {
            start.start(random);
          } catch (Throwable e) {
            throw Run.failure(e);
          }
        });
  }

  @Override
  public boolean advance(double horizon) {
    return opaque.test(
        () -> {
          try {
            return run.advance(horizon);
          } catch (Throwable e) {
            throw Run.failure(e);
          }
        });
  }

  @Override
  public double time() {
    return opaque.get(Times::time);
  }

  @Override
  public boolean exhausted() {
    return opaque.test(() -> Run.next() == null);
  }

  @Override
  public Optional<String> stopped() {
    return Ends.byModel();
  }

  @Override
  public String now() {
    return Times.now();
  }

  @Override
  public long events() {
    return Run.events;
  }

  @Override
  public void save() {
    opaque.run(
        () -> {
          Draws.dropCachedValues();
          Saves.save();
        });
  }

  @Override
  public void restore() {
    opaque.run(
        () -> {
          Draws.dropCachedValues();
          Saves.restore();
        });
  }

  @Override
  public void discard() {
    opaque.run(Saves::discard);
  }

  @Override
  public void redraw() {
    guarded(() -> Redraw.pending(Run.scheduler(), Times.ticks(), false));
  }

  @Override
  public void expectRedraws(boolean expected) {
    Draws.followed = expected;
  }

  @Override
  public void redrawAll() {
    guarded(() -> Redraw.pending(Run.scheduler(), Times.ticks(), true));
  }

  @Override
  public void tap(@Nullable Tap tap) {
    Draws.tap = tap;
  }

  @Override
  public List<String> features() {
    return new Quantities().features();
  }

  @Override
  public DoubleSupplier feature(String name) {
    DoubleSupplier reader = Quantities.feature(name);
    return () -> opaque.get(reader);
  }

  @Override
  public void listPending(Agenda agenda) {
    opaque.run(() -> Pending.list(agenda));
  }

  @Override
  public boolean hasten(Agenda agenda, int entry, double delay) {
    return opaque.test(() -> Pending.hasten(agenda.get(entry).handle(), delay));
  }

  @Override
  public boolean leads() {
    return true;
  }

  @Override
  public void lead(Agenda agenda, int entry, double delay) {
    guarded(() -> Pending.lead(entry == NO_CLOCK ? -1 : agenda.get(entry).handle(), delay));
  }

  @Override
  public boolean pause(double time) {
    return Pending.pause(time);
  }

  private void guarded(Runnable change) {
    opaque.run(
        () -> {
          try {
            change.run();
          } catch (Throwable e) {
            throw Run.failure(e);
          }
        });
  }

  @Override
  public State capture() {
    Draws.dropCachedValues();
    return Snapshot.capture();
  }

  @Override
  public void resume(State state) {
    opaque.run(
        () -> {
          Draws.dropCachedValues();
          Saves.startFrom((Snapshot) state);
        });
  }

  @Override
  public int stateSize() {
    return stateSize;
  }

  @Override
  public References watchReferences(Expression condition) {
    return run.watch(observe(condition));
  }

  @Override
  public void observeReferences(Expression quantity, DoubleConsumer sink) {
    run.sampleAtReferences(quantity.bind(name -> reader(name, true)), sink);
  }

  @Override
  public void referTo(String reference) {
    Class<?> type = Arrivals.schedulableClass(reference);
    Arrivals.type = type;
    boolean drawn = type == null && sources().stream().anyMatch(s -> s.name().equals(reference));
    Arrivals.distribution = drawn ? reference : null;
    if (type == null && !drawn) {
      run.countReferencesWith(reader(reference, true));
    }
  }

  @Override
  public List<Source> sources() {
    return Sources.all();
  }

  @Override
  public void steer(@Nullable Steering steering) {
    Draws.steering = steering;
  }

  @Override
  public void forEachUnseen(UnseenDelay visitor) {
    opaque.run(() -> Redraw.forEachUnseen(Times.ticks(), visitor));
  }

  @Override
  public void use(RandomStream random) {
    Randomness.use(random);
  }

  @Override
  public void audit(boolean always) {
    Saves.auditing = always;
  }

  @Override
  public void copyOnSave() {
    Saves.copying = true;
  }

  @Override
  public void takeCensus(@Nullable Census census) {
    Arrivals.census = census;
  }

  @Override
  public long draws() {
    return Randomness.draws;
  }

  @Override
  public void survey() {
    try {
      Hazards.survey();
    } catch (Hazards.Refusal e) {
      throw Run.failure(e);
    }
  }

  @Override
  public List<String> statics() {
    return Statics.ownFields();
  }

  @Override
  public List<String> processes() {
    return Roots.reach().objects().stream()
        .filter(SimProcess.class::isInstance)
        .map(process -> process.getClass().getName())
        .distinct()
        .sorted()
        .toList();
  }

  @Override
  public String modelClass() {
    return Roots.model().getClass().getName();
  }

  @Override
  public OptionalDouble stopTime() {
    return Launch.stopTime();
  }

  @Override
  public String experiment() {
    return Roots.experiment().getName();
  }

  @Override
  public TimeUnits units() {
    return Times.units();
  }

  @Override
  public void endAt(Horizon horizon) {
    Ends.horizon = horizon;
  }

  @Override
  public void record(@Nullable Trace trace) {
    Recording.into(trace);
  }

  @Override
  public void recordEnd() {
    Recording.end();
  }

  @Override
  public void runUntouched(RandomStream random) {
    try {
      Recording.runUntouched(blueprint, random);
    } catch (Throwable e) {
      throw Run.failure(e, "Without Longshot, the model failed");
    }
  }

  @Override
  public boolean startsThreads() {
    return ThreadTasks.used;
  }

  @Override
  public void runBackground(ThreadPace pace) {
    Background.pace = pace;
  }

  @Override
  public Vitals vitals() {
    return Pulse.VITALS;
  }

  @Override
  public void onClose(Runnable handBack) {
    this.handBack = handBack;
    Run.events = 0;
  }

  @Override
  public void close() {
    run.stopWatching();
    Observers.stop();
    Snapshot.forgetReference();
    Parts.forgetReaders();
    steer(null);
    tap(null);
    Runnable once = handBack;
    handBack = () -> {};
    once.run();
  }
}
