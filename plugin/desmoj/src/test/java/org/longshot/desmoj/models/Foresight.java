package org.longshot.desmoj.models;

import desmoj.core.dist.ContDist;
import desmoj.core.simulator.Entity;
import desmoj.core.simulator.Event;

/** Asks which of an entity's two events comes first, and notes if the answer proves wrong. */
public final class Foresight extends Ticking {
  private Object predicted;
  private int wrong;

  @Override
  public void doInitialSchedules() {
    super.doInitialSchedules();
    Entity job = new Entity(this, "job", false) {};
    ContDist delay = exponential("delay", 5);
    new End().schedule(job, delay);
    new End().schedule(job, delay);
    predicted = job.getScheduledEvents().get(0);
  }

  @Override
  protected void tick() {}

  private final class End extends Event<Entity> {
    End() {
      super(Foresight.this, "end", false);
    }

    @Override
    public void eventRoutine(Entity who) {
      wrong += predicted == null || predicted == this ? 0 : 1;
      predicted = null;
    }
  }
}
