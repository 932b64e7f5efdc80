package org.longshot.validation.ways;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.dist.ContDistUniform;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeSpan;

/** An M/M/1/K queue whose delays are computed: a unit exponential scaled, or -log(u) / rate. */
public class ComputedDelays extends Model {
  private final double arrivalRate;
  private final double serviceRate;
  private final int capacity;
  private final String style;

  private ContDistExponential unit;
  private ContDistUniform uniform;
  private int customers;

  public ComputedDelays(double arrivalRate, double serviceRate, int capacity, String style) {
    super(null, "ComputedDelays", false, false);
    this.arrivalRate = arrivalRate;
    this.serviceRate = serviceRate;
    this.capacity = capacity;
    this.style = style;
  }

  @Override
  public String description() {
    return getName();
  }

  @Override
  public void init() {
    if (style.equals("scaled")) {
      unit = new ContDistExponential(this, "unit", 1, false, false);
    } else {
      uniform = new ContDistUniform(this, "uniform", 0, 1, false, false);
    }
  }

  @Override
  public void doInitialSchedules() {
    new Arrival().schedule(delay(arrivalRate));
  }

  private TimeSpan delay(double rate) {
    return new TimeSpan(
        unit != null ? unit.sample() * (1 / rate) : -Math.log(uniform.sample()) / rate);
  }

  private class Arrival extends ExternalEvent {
    Arrival() {
      super(ComputedDelays.this, "Arrival", false);
    }

    @Override
    public void eventRoutine() {
      if (customers < capacity && ++customers == 1) {
        new Departure().schedule(delay(serviceRate));
      }
      schedule(delay(arrivalRate));
    }
  }

  private class Departure extends ExternalEvent {
    Departure() {
      super(ComputedDelays.this, "Departure", false);
    }

    @Override
    public void eventRoutine() {
      if (--customers > 0) {
        schedule(delay(serviceRate));
      }
    }
  }
}
