package org.longshot.validation.ways;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.Entity;
import desmoj.core.simulator.Event;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.Queue;

/**
 * Parts as entities that fail and queue for one repairer; the part under repair stays in the queue.
 */
public class PartsEntities extends Model {
  private final int parts;
  private final double meanLife;
  private final double meanRepair;

  private ContDistExponential life;
  private ContDistExponential repair;
  private Queue<Part> workshop;

  public PartsEntities(int parts, double meanLife, double meanRepair) {
    super(null, "PartsEntities", false, false);
    this.parts = parts;
    this.meanLife = meanLife;
    this.meanRepair = meanRepair;
  }

  @Override
  public String description() {
    return getName();
  }

  @Override
  public void init() {
    life = new ContDistExponential(this, "life", meanLife, false, false);
    repair = new ContDistExponential(this, "repair", meanRepair, false, false);
    workshop = new Queue<>(this, "workshop", false, false);
  }

  @Override
  public void doInitialSchedules() {
    for (int i = 0; i < parts; i++) {
      new Failure().schedule(new Part(), life.sampleTimeSpan());
    }
  }

  private class Part extends Entity {
    Part() {
      super(PartsEntities.this, "part", false);
    }
  }

  private class Failure extends Event<Part> {
    Failure() {
      super(PartsEntities.this, "Failure", false);
    }

    @Override
    public void eventRoutine(Part part) {
      workshop.insert(part);
      if (workshop.length() == 1) {
        new Repair().schedule(repair.sampleTimeSpan());
      }
    }
  }

  private class Repair extends ExternalEvent {
    Repair() {
      super(PartsEntities.this, "Repair", false);
    }

    @Override
    public void eventRoutine() {
      Part part = workshop.removeFirst();
      new Failure().schedule(part, life.sampleTimeSpan());
      if (!workshop.isEmpty()) {
        schedule(repair.sampleTimeSpan());
      }
    }
  }
}
