package org.longshot.desmoj.models;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.TimeSpan;

/** A queue with the service rate 1, whose Poisson arrivals have a low and a high season. */
public final class Seasons extends Recorded {
  public static final int ROOM = 100;

  public int customers;
  public boolean high;

  private final double[] rates;
  private final double[] lengths;
  private final ContDistExponential[] gaps = new ContDistExponential[2];
  private final ContDistExponential[] seasons = new ContDistExponential[2];
  private ContDistExponential service;
  private Arrival arrival;

  /** Each season has its arrival rate and its mean length; the low one comes first. */
  public Seasons(double lowRate, double highRate, double lowLength, double highLength) {
    rates = new double[] {lowRate, highRate};
    lengths = new double[] {lowLength, highLength};
  }

  @Override
  public void init() {
    for (int i = 0; i < 2; i++) {
      gaps[i] = exponential(i == 0 ? "low gap" : "high gap", 1 / rates[i]);
      seasons[i] = exponential(i == 0 ? "low season" : "high season", lengths[i]);
    }
    service = exponential("service", 1);
  }

  @Override
  public void doInitialSchedules() {
    arrival = new Arrival();
    arrival.schedule(new TimeSpan(gaps[0].sample()));
    new Change().schedule(new TimeSpan(seasons[0].sample()));
  }

  private final class Arrival extends ExternalEvent {
    Arrival() {
      super(Seasons.this, "arrival", false);
    }

    @Override
    public void eventRoutine() {
      if (customers < ROOM && ++customers == 1) {
        new Departure().schedule(new TimeSpan(service.sample()));
      }
      schedule(new TimeSpan(gaps[high ? 1 : 0].sample()));
    }
  }

  private final class Departure extends ExternalEvent {
    Departure() {
      super(Seasons.this, "departure", false);
    }

    @Override
    public void eventRoutine() {
      if (--customers > 0) {
        schedule(new TimeSpan(service.sample()));
      }
    }
  }

  private final class Change extends ExternalEvent {
    Change() {
      super(Seasons.this, "change", false);
    }

    @Override
    public void eventRoutine() {
      high = !high;
      arrival.cancel();
      arrival.schedule(new TimeSpan(gaps[high ? 1 : 0].sample()));
      schedule(new TimeSpan(seasons[high ? 1 : 0].sample()));
    }
  }
}
