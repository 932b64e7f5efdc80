package org.longshot.validation.ways;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;

/**
 * An M/M/1/K queue whose server breaks down, busy or not, and starts the job afresh after repair.
 */
public class Breakdowns extends Model {
  private final double arrivalRate;
  private final double serviceRate;
  private final double meanUptime;
  private final double meanRepair;
  private final int capacity;

  private ContDistExponential gap;
  private ContDistExponential service;
  private ContDistExponential uptime;
  private ContDistExponential repair;
  private Departure departure;
  private int customers;
  private boolean broken;

  public Breakdowns(
      double arrivalRate, double serviceRate, double meanUptime, double meanRepair, int capacity) {
    super(null, "Breakdowns", false, false);
    this.arrivalRate = arrivalRate;
    this.serviceRate = serviceRate;
    this.meanUptime = meanUptime;
    this.meanRepair = meanRepair;
    this.capacity = capacity;
  }

  @Override
  public String description() {
    return getName();
  }

  @Override
  public void init() {
    gap = new ContDistExponential(this, "gap", 1 / arrivalRate, false, false);
    service = new ContDistExponential(this, "service", 1 / serviceRate, false, false);
    uptime = new ContDistExponential(this, "uptime", meanUptime, false, false);
    repair = new ContDistExponential(this, "repair", meanRepair, false, false);
    departure = new Departure();
  }

  @Override
  public void doInitialSchedules() {
    new Arrival().schedule(gap.sampleTimeSpan());
    new Failure().schedule(uptime.sampleTimeSpan());
  }

  private void serve() {
    if (!broken && customers > 0 && !departure.isScheduled()) {
      departure.schedule(service.sampleTimeSpan());
    }
  }

  private class Arrival extends ExternalEvent {
    Arrival() {
      super(Breakdowns.this, "Arrival", false);
    }

    @Override
    public void eventRoutine() {
      if (customers < capacity) {
        customers++;
      }
      serve();
      new Arrival().schedule(gap.sampleTimeSpan());
    }
  }

  private class Departure extends ExternalEvent {
    Departure() {
      super(Breakdowns.this, "Departure", false);
    }

    @Override
    public void eventRoutine() {
      customers--;
      serve();
    }
  }

  private class Failure extends ExternalEvent {
    Failure() {
      super(Breakdowns.this, "Failure", false);
    }

    @Override
    public void eventRoutine() {
      broken = true;
      if (departure.isScheduled()) {
        departure.cancel();
      }
      new Repair().schedule(repair.sampleTimeSpan());
    }
  }

  private class Repair extends ExternalEvent {
    Repair() {
      super(Breakdowns.this, "Repair", false);
    }

    @Override
    public void eventRoutine() {
      broken = false;
      serve();
      new Failure().schedule(uptime.sampleTimeSpan());
    }
  }
}
