package org.longshot.validation.ways;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;

/** A single server fed by a Poisson source that is switched on and off; the phase is a boolean. */
public class OnOff extends Model {
  private final double arrivalRate;
  private final double serviceRate;
  private final double meanOn;
  private final double meanOff;
  private final int capacity;

  private ContDistExponential gap;
  private ContDistExponential service;
  private ContDistExponential onTime;
  private ContDistExponential offTime;
  private Arrival arrival;
  private int customers;
  private boolean on;

  public OnOff(
      double arrivalRate, double serviceRate, double meanOn, double meanOff, int capacity) {
    super(null, "OnOff", false, false);
    this.arrivalRate = arrivalRate;
    this.serviceRate = serviceRate;
    this.meanOn = meanOn;
    this.meanOff = meanOff;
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
    onTime = new ContDistExponential(this, "onTime", meanOn, false, false);
    offTime = new ContDistExponential(this, "offTime", meanOff, false, false);
    arrival = new Arrival();
  }

  @Override
  public void doInitialSchedules() {
    new Switch().schedule(offTime.sampleTimeSpan());
  }

  private class Switch extends ExternalEvent {
    Switch() {
      super(OnOff.this, "Switch", false);
    }

    @Override
    public void eventRoutine() {
      on = !on;
      if (on) {
        arrival.schedule(gap.sampleTimeSpan());
        schedule(onTime.sampleTimeSpan());
      } else {
        arrival.cancel();
        schedule(offTime.sampleTimeSpan());
      }
    }
  }

  private class Arrival extends ExternalEvent {
    Arrival() {
      super(OnOff.this, "Arrival", false);
    }

    @Override
    public void eventRoutine() {
      if (customers < capacity && ++customers == 1) {
        new Departure().schedule(service.sampleTimeSpan());
      }
      schedule(gap.sampleTimeSpan());
    }
  }

  private class Departure extends ExternalEvent {
    Departure() {
      super(OnOff.this, "Departure", false);
    }

    @Override
    public void eventRoutine() {
      if (--customers > 0) {
        new Departure().schedule(service.sampleTimeSpan());
      }
    }
  }
}
