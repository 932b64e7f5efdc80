package org.longshot.desmoj.models;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.TimeSpan;

/** A model that does one thing at the points of a Poisson process of rate 1. */
public abstract class Ticking extends Recorded {
  protected ContDistExponential gap;
  protected int ticks;

  protected abstract void tick() throws Exception;

  @Override
  public void init() {
    gap = exponential("gap", 1);
  }

  @Override
  public void doInitialSchedules() {
    new Tick().schedule(new TimeSpan(gap.sample()));
  }

  private final class Tick extends ExternalEvent {
    Tick() {
      super(Ticking.this, "tick", false);
    }

    @Override
    public void eventRoutine() throws SuspendExecution {
      ticks++;
      try {
        tick();
      } catch (RuntimeException e) {
        throw e;
      } catch (Exception e) {
        throw new IllegalStateException(e);
      }
      schedule(new TimeSpan(gap.sample()));
    }
  }
}
