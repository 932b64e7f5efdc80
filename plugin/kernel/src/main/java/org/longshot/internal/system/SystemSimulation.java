package org.longshot.internal.system;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.law.Law;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.system.Layout.Type;

/** A running system. Its reference events are the failures that no other failure caused. */
final class SystemSimulation implements Simulation {
  final Engine engine;

  private final Layout layout;
  private final Readings readings;
  private final Memory memory;
  private final Clocks clocks;
  private final Hazard.@Nullable Equilibrium[] ages;

  /** The latest instant. The clocks may be ahead of it, where nothing has happened since. */
  private final int time;

  private @Nullable DoubleSupplier watched;
  private boolean found;

  SystemSimulation(Layout layout) {
    this.layout = layout;
    engine = new Engine(layout);
    memory = engine.memory;
    clocks = engine.clocks;
    readings = new Readings(layout, engine.counts);
    time = memory.allocate(1);
    ages = new Hazard.Equilibrium[layout.hazards.length];
    for (Type type : layout.types) {
      int life = type.lives()[Layout.RUNNING];
      if (ages[life] == null && forgetsItsStart(type)) {
        ages[life] = new Hazard.Equilibrium(type.spec().lifetime());
      }
    }
  }

  @Override
  public List<String> quantities() {
    return List.copyOf(layout.names());
  }

  @Override
  public DoubleSupplier observe(Expression expression) {
    return readings.observe(expression);
  }

  @Override
  public void start(RandomStream random) {
    engine.renew(random);
    engine.settle();
  }

  /** Gives the running components the ages of the long run, which no warm-up could wait for. */
  @Override
  public void startTypical(RandomStream random) {
    engine.renew(random);
    for (Type type : layout.types) {
      Hazard.Equilibrium age = ages[type.lives()[Layout.RUNNING]];
      if (age != null && forgetsItsStart(type)) {
        for (int i = 0; i < type.total(); i++) {
          if (i % type.size() < type.active() || type.ageOf()[Layout.SPARE] == Layout.RUNNING) {
            engine.setAge(type.first() + i, age.sample(random));
          }
        }
      }
    }
    engine.settle();
  }

  @Override
  public boolean advance(double horizon) {
    boolean holds = watched != null && watched.getAsDouble() != 0;
    while (true) {
      double step = clocks.next(engine.random());
      double limit = horizon - clocks.origin();
      if (Clocks.after(step, limit)) {
        if (step < Double.POSITIVE_INFINITY) {
          clocks.waitUntil(limit);
        }
        return false;
      }
      if (engine.take(step)) {
        found = holds;
        memory.setReal(time, Math.min(horizon, Math.max(time(), clocks.sinceStart())));
        return true;
      }
    }
  }

  @Override
  public double time() {
    return memory.real(time);
  }

  @Override
  public boolean exhausted() {
    return clocks.idle();
  }

  @Override
  public long events() {
    return engine.events();
  }

  @Override
  public void save() {
    memory.save();
  }

  @Override
  public void restore() {
    memory.restore();
  }

  @Override
  public void discard() {
    memory.discard();
  }

  @Override
  public void redraw() {
    clocks.redraw(false, engine.random());
  }

  @Override
  public State capture() {
    return new Words(memory.copy());
  }

  @Override
  public void resume(State state) {
    memory.load(((Words) state).words());
  }

  @Override
  public int stateSize() {
    return memory.size();
  }

  @Override
  public References watchReferences(Expression condition) {
    watched = observe(condition);
    return new References() {
      @Override
      public int count() {
        return engine.failures();
      }

      @Override
      public int hits() {
        return found ? engine.failures() : 0;
      }
    };
  }

  @Override
  public void close() {}

  /**
   * Whether a type has ages that lose touch with time 0 in the long run. If its lives and repairs
   * are all discrete, its components may stay in step for ever.
   */
  private boolean forgetsItsStart(Type type) {
    if (layout.hazards[type.lives()[Layout.RUNNING]].memoryless()) {
      return false;
    }
    boolean drifts = !type.spec().lifetime().discrete();
    for (FailureMode mode : type.spec().modes()) {
      Law repair = mode.repair();
      drifts |= mode.probability() > 0 && repair != null && !repair.discrete();
    }
    return drifts;
  }

  private record Words(long[] words) implements State {}
}
