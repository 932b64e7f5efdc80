package org.longshot.validation.ways;

import desmoj.core.dist.BoolDistBernoulli;
import desmoj.core.dist.ContDistExponential;
import desmoj.core.dist.ContDistUniform;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;

/** An M/M/1/K queue in which an arrival is, very rarely, a flood that fills the buffer at once. */
public class RareFlood extends Model {
  private final double arrivalRate;
  private final double serviceRate;
  private final int capacity;
  private final double floodChance;
  private final String coin;

  private ContDistExponential gap;
  private ContDistExponential service;
  private BoolDistBernoulli flood;
  private ContDistUniform uniform;
  private int customers;

  public RareFlood(
      double arrivalRate, double serviceRate, int capacity, double floodChance, String coin) {
    super(null, "RareFlood", false, false);
    this.arrivalRate = arrivalRate;
    this.serviceRate = serviceRate;
    this.capacity = capacity;
    this.floodChance = floodChance;
    this.coin = coin;
  }

  @Override
  public String description() {
    return getName();
  }

  @Override
  public void init() {
    gap = new ContDistExponential(this, "gap", 1 / arrivalRate, false, false);
    service = new ContDistExponential(this, "service", 1 / serviceRate, false, false);
    if (coin.equals("bernoulli")) {
      flood = new BoolDistBernoulli(this, "flood", floodChance, false, false);
    } else if (coin.equals("uniform")) {
      uniform = new ContDistUniform(this, "uniform", 0, 1, false, false);
    }
  }

  @Override
  public void doInitialSchedules() {
    new Arrival().schedule(gap.sampleTimeSpan());
  }

  private boolean isFlood() {
    if (flood != null) {
      return flood.sample();
    }
    return (uniform != null ? uniform.sample() : Math.random()) < floodChance;
  }

  private class Arrival extends ExternalEvent {
    Arrival() {
      super(RareFlood.this, "Arrival", false);
    }

    @Override
    public void eventRoutine() {
      if (customers == 0) {
        new Departure().schedule(service.sampleTimeSpan());
      }
      customers = isFlood() ? capacity : Math.min(capacity, customers + 1);
      new Arrival().schedule(gap.sampleTimeSpan());
    }
  }

  private class Departure extends ExternalEvent {
    Departure() {
      super(RareFlood.this, "Departure", false);
    }

    @Override
    public void eventRoutine() {
      if (--customers > 0) {
        new Departure().schedule(service.sampleTimeSpan());
      }
    }
  }
}
