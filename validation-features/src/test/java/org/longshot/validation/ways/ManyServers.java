package org.longshot.validation.ways;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.Entity;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.Queue;

/** An M/M/c queue; only those who wait are in the DESMO-J queue. */
public class ManyServers extends Model {
  private final double arrivalRate;
  private final double serviceRate;
  private final int servers;

  private ContDistExponential gap;
  private ContDistExponential service;
  private Queue<Job> waiting;
  private int busy;

  public ManyServers(double arrivalRate, double serviceRate, int servers) {
    super(null, "ManyServers", false, false);
    this.arrivalRate = arrivalRate;
    this.serviceRate = serviceRate;
    this.servers = servers;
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

  private class Job extends Entity {
    Job() {
      super(ManyServers.this, "job", false);
    }
  }

  private class Arrival extends ExternalEvent {
    Arrival() {
      super(ManyServers.this, "Arrival", false);
    }

    @Override
    public void eventRoutine() {
      if (busy < servers) {
        busy++;
        new Departure().schedule(service.sampleTimeSpan());
      } else {
        waiting.insert(new Job());
      }
      new Arrival().schedule(gap.sampleTimeSpan());
    }
  }

  private class Departure extends ExternalEvent {
    Departure() {
      super(ManyServers.this, "Departure", false);
    }

    @Override
    public void eventRoutine() {
      if (waiting.isEmpty()) {
        busy--;
      } else {
        waiting.removeFirst();
        new Departure().schedule(service.sampleTimeSpan());
      }
    }
  }
}
