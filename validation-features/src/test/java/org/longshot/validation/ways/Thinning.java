package org.longshot.validation.ways;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.dist.ContDistUniform;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;

/**
 * An M(t)/M/1/K queue with the arrival rate mean - swing * cos(2 pi t / period), made by thinning.
 */
public class Thinning extends Model {
  private final double meanRate;
  private final double swing;
  private final double period;
  private final double serviceRate;
  private final int capacity;

  private ContDistExponential gap;
  private ContDistExponential service;
  private ContDistUniform accept;
  private int customers;

  public Thinning(double meanRate, double swing, double period, double serviceRate, int capacity) {
    super(null, "Thinning", false, false);
    this.meanRate = meanRate;
    this.swing = swing;
    this.period = period;
    this.serviceRate = serviceRate;
    this.capacity = capacity;
  }

  @Override
  public String description() {
    return getName();
  }

  @Override
  public void init() {
    gap = new ContDistExponential(this, "gap", 1 / (meanRate + swing), false, false);
    service = new ContDistExponential(this, "service", 1 / serviceRate, false, false);
    accept = new ContDistUniform(this, "accept", 0, 1, false, false);
  }

  @Override
  public void doInitialSchedules() {
    new Arrival().schedule(gap.sampleTimeSpan());
  }

  private class Arrival extends ExternalEvent {
    Arrival() {
      super(Thinning.this, "Arrival", false);
    }

    @Override
    public void eventRoutine() {
      double rate =
          meanRate - swing * Math.cos(2 * Math.PI * presentTime().getTimeAsDouble() / period);
      if (accept.sample() < rate / (meanRate + swing)) {
        if (customers < capacity && ++customers == 1) {
          new Departure().schedule(service.sampleTimeSpan());
        }
      }
      new Arrival().schedule(gap.sampleTimeSpan());
    }
  }

  private class Departure extends ExternalEvent {
    Departure() {
      super(Thinning.this, "Departure", false);
    }

    @Override
    public void eventRoutine() {
      if (--customers > 0) {
        new Departure().schedule(service.sampleTimeSpan());
      }
    }
  }
}
