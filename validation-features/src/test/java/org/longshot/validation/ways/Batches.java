package org.longshot.validation.ways;

import desmoj.core.dist.BoolDistBernoulli;
import desmoj.core.dist.ContDistExponential;
import desmoj.core.dist.DiscreteDistPoisson;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;

/**
 * A single server with batch arrivals: 1 + Poisson customers, or geometric, with the given mean.
 */
public class Batches extends Model {
  private final double arrivalRate;
  private final double serviceRate;
  private final double meanBatch;
  private final String law;
  private final int capacity;

  private ContDistExponential gap;
  private ContDistExponential service;
  private DiscreteDistPoisson extra;
  private BoolDistBernoulli another;
  private int customers;

  public Batches(
      double arrivalRate, double serviceRate, double meanBatch, String law, int capacity) {
    super(null, "Batches", false, false);
    this.arrivalRate = arrivalRate;
    this.serviceRate = serviceRate;
    this.meanBatch = meanBatch;
    this.law = law;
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
    if (law.equals("poisson")) {
      extra = new DiscreteDistPoisson(this, "extra", meanBatch - 1, false, false);
    } else {
      another = new BoolDistBernoulli(this, "another", 1 - 1 / meanBatch, false, false);
    }
  }

  @Override
  public void doInitialSchedules() {
    new Arrival().schedule(gap.sampleTimeSpan());
  }

  private int batchSize() {
    if (extra != null) {
      return 1 + extra.sample().intValue();
    }
    int size = 1;
    while (another.sample()) {
      size++;
    }
    return size;
  }

  private class Arrival extends ExternalEvent {
    Arrival() {
      super(Batches.this, "Arrival", false);
    }

    @Override
    public void eventRoutine() {
      if (customers == 0) {
        new Departure().schedule(service.sampleTimeSpan());
      }
      customers = Math.min(capacity, customers + batchSize());
      new Arrival().schedule(gap.sampleTimeSpan());
    }
  }

  private class Departure extends ExternalEvent {
    Departure() {
      super(Batches.this, "Departure", false);
    }

    @Override
    public void eventRoutine() {
      if (--customers > 0) {
        new Departure().schedule(service.sampleTimeSpan());
      }
    }
  }
}
