package org.longshot.desmoj.models;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.TimeSpan;
import java.util.HashMap;
import java.util.Map;

/** An M/M/1 queue that takes its parameters from static fields, as a main would set them. */
public final class Shop extends Recorded {
  public static final Map<Rate, Double> RATES = new HashMap<>();
  public static int room = 1;
  public static int instances;

  public int customers;
  public long arrived;
  private ContDistExponential gap;
  private ContDistExponential service;

  /** The keys of {@link #RATES}. */
  public enum Rate {
    ARRIVAL,
    SERVICE
  }

  @Override
  public void init() {
    instances++;
    gap = exponential("gap", 1 / RATES.get(Rate.ARRIVAL));
    service = exponential("service", 1 / RATES.get(Rate.SERVICE));
  }

  @Override
  public void doInitialSchedules() {
    new Arrival().schedule(new TimeSpan(gap.sample()));
  }

  /** A customer comes. */
  public final class Arrival extends ExternalEvent {
    Arrival() {
      super(Shop.this, "arrival", false);
    }

    @Override
    public void eventRoutine() {
      arrived++;
      if (customers < room && ++customers == 1) {
        new Departure().schedule(new TimeSpan(service.sample()));
      }
      schedule(new TimeSpan(gap.sample()));
    }
  }

  private final class Departure extends ExternalEvent {
    Departure() {
      super(Shop.this, "departure", false);
    }

    @Override
    public void eventRoutine() {
      if (--customers > 0) {
        schedule(new TimeSpan(service.sample()));
      }
    }
  }
}
