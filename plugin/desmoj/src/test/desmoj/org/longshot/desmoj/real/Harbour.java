package org.longshot.desmoj.real;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.advancedModellingFeatures.Bin;
import desmoj.core.advancedModellingFeatures.CondQueue;
import desmoj.core.advancedModellingFeatures.ProcessCoop;
import desmoj.core.advancedModellingFeatures.Stock;
import desmoj.core.advancedModellingFeatures.WaitQueue;
import desmoj.core.dist.ContDistExponential;
import desmoj.core.exception.InterruptException;
import desmoj.core.simulator.Condition;
import desmoj.core.simulator.InterruptCode;
import desmoj.core.simulator.SimProcess;
import desmoj.core.simulator.TimeSpan;
import desmoj.core.statistic.Histogram;
import org.longshot.desmoj.models.Ticking;

/** The constructs that suspend inside DESMO-J, and both kinds of interrupt. */
public final class Harbour extends Ticking {
  private static final InterruptCode STORM = new InterruptCode("storm");

  private ContDistExponential work;
  private Bin pilots;
  private Stock yard;
  private CondQueue<Ship> roads;
  private WaitQueue<Crane, Ship> quay;
  private Histogram stays;
  private Ship sailing;
  private boolean highTide;

  @Override
  public void init() {
    super.init();
    work = exponential("work", 0.4);
    pilots = new Bin(this, "pilots", 2, false, false);
    yard = new Stock(this, "yard", 0, 3, false, false);
    roads = new CondQueue<>(this, "roads", false, false);
    quay = new WaitQueue<>(this, "quay", false, false);
    stays = new Histogram(this, "stays", 0, 10, 5, false, false);
  }

  @Override
  public void doInitialSchedules() {
    super.doInitialSchedules();
    new Crane().activate();
    new SimProcess(this, "truck", true, false) {
      @Override
      public void lifeCycle() throws SuspendExecution {
        yard.retrieve(2);
        note("truck " + getActivatedBy().getName() + getModel().getEntity(1).getName());
        hold(work);
      }
    }.activate();
  }

  @Override
  protected void tick() {
    highTide = !highTide;
    roads.signal();
    if (sailing != null && sailing.isScheduled() && !sailing.isInterrupted()) {
      if (highTide) {
        sailing.interrupt(STORM);
      } else {
        sailing.interrupt(new InterruptException(STORM));
      }
    }
    if (ticks % 3 > 0) {
      new Ship().activate();
    }
  }

  private final class Ship extends SimProcess {
    Ship() {
      super(Harbour.this, "ship", false);
    }

    @Override
    public void lifeCycle() throws SuspendExecution {
      double arrived = presentTime().getTimeAsDouble();
      roads.waitUntil(
          new Condition<Ship>(getModel(), "tide", false) {
            @Override
            public boolean check(Ship ship) {
              return highTide;
            }
          });
      pilots.retrieve(1);
      sail();
      pilots.store(1);
      quay.waitOnCoop();
      stays.update(presentTime().getTimeAsDouble() - arrived);
      note(getName() + " leaves " + stays.getObservationsInCell(1));
    }

    private void sail() throws SuspendExecution {
      sailing = this;
      try {
        hold(new TimeSpan(3 * work.sample()));
        note(isInterrupted() ? "interrupted" : "calm");
      } catch (InterruptException e) {
        note("thrown");
      } finally {
        clearInterruptCode();
        sailing = sailing == this ? null : sailing;
      }
    }
  }

  private final class Crane extends SimProcess {
    Crane() {
      super(Harbour.this, "crane", true, false);
    }

    @Override
    public void lifeCycle() throws SuspendExecution {
      quay.cooperate(
          new ProcessCoop<Crane, Ship>(getModel(), "unloading", false) {
            @Override
            protected void cooperation(Crane crane, Ship ship) throws SuspendExecution {
              hold(new TimeSpan(work.sample()));
              note("unloaded " + ship.getName());
            }
          });
      yard.store(1);
    }
  }
}
