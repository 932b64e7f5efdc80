package org.longshot.desmoj.models;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.dist.ContDist;
import desmoj.core.simulator.Experiment;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.InterruptCode;
import desmoj.core.simulator.SimProcess;
import desmoj.core.simulator.TimeSpan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/** Models whose static initialisers write to other classes. */
public final class Initialised {
  /** The probability that a part with a mean life of 1,000 fails within 100. */
  public static final double FAILURE = -Math.expm1(-0.1);

  private Initialised() {}

  /** Uses classes of every kind for the first time at a given place, and reads their effects. */
  public static final class FirstUse extends Ticking {
    /** What {@code effects} is when each initialiser has run once. */
    public static final int ALL_EFFECTS = 1_111_111;

    private final String place;
    private int effects;

    public FirstUse(String place) {
      this.place = place;
      useAt("constructor");
    }

    @Override
    public void init() {
      super.init();
      useAt("init");
      useAt("init that draws");
      note(place.endsWith("draws") ? Math.random() : 0);
    }

    @Override
    public void doInitialSchedules() {
      super.doInitialSchedules();
      useAt("schedules");
    }

    @Override
    protected void tick() {
      if (ticks >= 3) {
        useAt("event");
      }
      effects = Totals.counter + 10 * Totals.REGISTRY.size() + 100 * Totals.BY_CODE.size();
    }

    private void useAt(String here) {
      if (here.equals(place)) {
        Objects.hash(Counted.NUMBER, new Registered(), Product.TEA, new Heir(), Holder.get());
      }
    }
  }

  private static final class Totals {
    static final List<Class<?>> REGISTRY = new ArrayList<>();
    static final Map<String, Product> BY_CODE = new TreeMap<>();
    static int counter;
  }

  private static final class Counted {
    static final int NUMBER = Totals.counter++;
  }

  private static final class Registered {
    static {
      Totals.REGISTRY.add(Registered.class);
    }
  }

  private enum Product {
    TEA;

    Product() {
      Totals.BY_CODE.put(name() + Totals.BY_CODE.size(), this);
    }
  }

  private interface Defaults {
    int NUMBER = Totals.counter += 1_000;

    default int number() {
      return NUMBER;
    }
  }

  private static class Ancestor {
    static {
      Totals.counter += 10_000;
    }
  }

  private static final class Heir extends Ancestor implements Defaults {
    static {
      Totals.counter += 100_000;
    }
  }

  private static final class Holder {
    private static final Holder ONE = new Holder();

    private Holder() {
      Totals.counter += 1_000_000;
    }

    static Holder get() {
      return ONE;
    }
  }

  private static final class Settings {
    static double scale = 0.5;
  }

  private static final class Site {
    static {
      Settings.scale *= 2;
    }

    static void load() {}
  }

  /** Has its load of 0.5 only if the initialiser of {@link Site} counts once. */
  public static final class Kiosk extends SingleServer {
    private final boolean inInit;

    public Kiosk(String place) {
      inInit = place.equals("init that draws");
    }

    @Override
    public void init() {
      super.init();
      if (inInit) {
        Site.load();
        note(Math.random());
      }
    }

    @Override
    protected void serve() {
      if (!inInit) {
        Site.load();
      }
      departure.schedule(new TimeSpan(Settings.scale * work.sample()));
    }
  }

  /**
   * A part that fails with the probability {@link #FAILURE}, if its initialisers have their way.
   */
  public static final class Part extends Recorded {
    private final String habit;
    private ContDist life;
    private int failed;

    public Part(String habit) {
      this.habit = habit;
    }

    @Override
    public void init() {
      life = exponential("life", 1000);
      if (habit.equals("unit")) {
        Hours.load();
        note(new Random().nextInt(3));
      }
    }

    @Override
    public void doInitialSchedules() {
      switch (habit) {
        case "unit" -> failure().schedule(life.sampleTimeSpan(TimeUnit.HOURS));
        case "setting" -> {
          Site.load();
          failure().schedule(new TimeSpan(Settings.scale * life.sample()));
        }
        case "sample" -> {
          Wear.part = this;
          Objects.requireNonNull(Wear.Out.EVENT);
        }
        default -> {
          Machine machine = new Machine(this);
          machine.activate();
          event(() -> machine.interrupt(Machine.BREAKDOWN)).schedule(life);
          event(() -> machine.interrupt(Inspector.INSPECTION)).schedule(new TimeSpan(5));
        }
      }
    }

    private ExternalEvent failure() {
      return event(() -> failed = 1);
    }
  }

  private static final class Hours {
    static {
      Experiment.setReferenceUnit(TimeUnit.HOURS);
    }

    static void load() {}
  }

  private static final class Wear {
    static Part part;

    private static final class Out {
      static final ExternalEvent EVENT = part.failure();

      static {
        EVENT.schedule(part.life);
      }
    }
  }

  /** DESMO-J numbers its interrupt codes from a static counter. */
  private static final class Machine extends SimProcess {
    static final InterruptCode BREAKDOWN = new InterruptCode("breakdown");

    Machine(Part part) {
      super(part, "machine", false);
    }

    @Override
    public void lifeCycle() throws SuspendExecution {
      while (true) {
        hold(new TimeSpan(1000));
        if (InterruptCode.equals(getInterruptCode(), BREAKDOWN)) {
          ((Part) getModel()).failed = 1;
        }
        clearInterruptCode();
      }
    }
  }

  private static final class Inspector {
    static final InterruptCode INSPECTION = new InterruptCode("inspection");
  }

  /** Goes on after an initialiser has changed another class and failed. */
  public static final class Broken extends Ticking {
    @Override
    protected void tick() {
      try {
        note(HalfDone.NUMBER);
      } catch (LinkageError e) {
        note("failed");
      }
    }
  }

  private static final class HalfDone {
    static final int NUMBER = Totals.counter++ + Integer.parseInt("none");
  }
}
