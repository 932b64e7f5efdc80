package org.longshot.validation.ways;

import desmoj.core.dist.BoolDistBernoulli;
import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;

/**
 * A bistable server of rate 1: a request that finds a long queue times out and is sent again, but
 * is still served.
 */
public class RetryStorm extends Model {
  private final double arrivalRate;
  private final int patience;
  private final int capacity;
  private final double meanBackoff;
  private final double retryChance;

  private ContDistExponential gap;
  private ContDistExponential service;
  private ContDistExponential backoff;
  private BoolDistBernoulli retries;
  private int customers;
  private int orbit;

  public RetryStorm(
      double arrivalRate, int patience, int capacity, double meanBackoff, double retryChance) {
    super(null, "RetryStorm", false, false);
    this.arrivalRate = arrivalRate;
    this.patience = patience;
    this.capacity = capacity;
    this.meanBackoff = meanBackoff;
    this.retryChance = retryChance;
  }

  @Override
  public String description() {
    return getName();
  }

  @Override
  public void init() {
    gap = new ContDistExponential(this, "gap", 1 / arrivalRate, false, false);
    service = new ContDistExponential(this, "service", 1, false, false);
    backoff = new ContDistExponential(this, "backoff", meanBackoff, false, false);
    retries = new BoolDistBernoulli(this, "retries", retryChance, false, false);
  }

  @Override
  public void doInitialSchedules() {
    new Arrival().schedule(gap.sampleTimeSpan());
  }

  private void request() {
    if (customers >= patience && retries.sample()) {
      orbit++;
      new Retry().schedule(backoff.sampleTimeSpan());
    }
    if (customers < capacity && ++customers == 1) {
      new Departure().schedule(service.sampleTimeSpan());
    }
  }

  private class Arrival extends ExternalEvent {
    Arrival() {
      super(RetryStorm.this, "Arrival", false);
    }

    @Override
    public void eventRoutine() {
      request();
      new Arrival().schedule(gap.sampleTimeSpan());
    }
  }

  private class Retry extends ExternalEvent {
    Retry() {
      super(RetryStorm.this, "Retry", false);
    }

    @Override
    public void eventRoutine() {
      orbit--;
      request();
    }
  }

  private class Departure extends ExternalEvent {
    Departure() {
      super(RetryStorm.this, "Departure", false);
    }

    @Override
    public void eventRoutine() {
      if (--customers > 0) {
        new Departure().schedule(service.sampleTimeSpan());
      }
    }
  }
}
