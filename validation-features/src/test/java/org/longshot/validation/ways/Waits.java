package org.longshot.validation.ways;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.Entity;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.Queue;

/** An M/M/1 queue that keeps the wait of the customer whose service began last. */
public class Waits extends Model {
  private final double arrivalRate;
  private final double serviceRate;

  private ContDistExponential gap;
  private ContDistExponential service;
  private Queue<Job> waiting;
  private boolean busy;
  private double lastWait;

  public Waits(double arrivalRate, double serviceRate) {
    super(null, "Waits", false, false);
    this.arrivalRate = arrivalRate;
    this.serviceRate = serviceRate;
  }

  @Override
  public String description() {
    return getName();
  }

  @Override
  public void init() {
    gap = new ContDistExponential(this, "gap", 1 / arrivalRate, false, false);
    service = new ContDistExponential(this, "service", 1 / serviceRate, false, false);
    waiting = new Queue<>(this, "waiting", false, false);
  }

  @Override
  public void doInitialSchedules() {
    new Arrival().schedule(gap.sampleTimeSpan());
  }

  private void serve() {
    if (!busy && !waiting.isEmpty()) {
      busy = true;
      lastWait = presentTime().getTimeAsDouble() - waiting.removeFirst().arrived;
      new Departure().schedule(service.sampleTimeSpan());
    }
  }

  private class Job extends Entity {
    final double arrived = presentTime().getTimeAsDouble();

    Job() {
      super(Waits.this, "job", false);
    }
  }

  private class Arrival extends ExternalEvent {
    Arrival() {
      super(Waits.this, "Arrival", false);
    }

    @Override
    public void eventRoutine() {
      waiting.insert(new Job());
      serve();
      new Arrival().schedule(gap.sampleTimeSpan());
    }
  }

  private class Departure extends ExternalEvent {
    Departure() {
      super(Waits.this, "Departure", false);
    }

    @Override
    public void eventRoutine() {
      busy = false;
      serve();
    }
  }
}
