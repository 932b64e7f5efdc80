package org.longshot.desmoj.models;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.ExternalEvent;

/** An M/M/1 queue at load 0.5, which holds k customers or more for the share 0.5^k of the time. */
public class SingleServer extends Recorded {
  public int customers;
  protected ContDistExponential gap;
  protected ContDistExponential work;
  protected ExternalEvent arrival;
  protected ExternalEvent departure;

  @Override
  public void init() {
    gap = exponential("gap", 2);
    work = exponential("work", 1);
  }

  @Override
  public void doInitialSchedules() {
    arrival =
        event(
            () -> {
              arrival.schedule(gap);
              arrive();
            });
    departure = event(this::depart);
    arrival.schedule(gap);
  }

  protected void arrive() {
    if (++customers == 1) {
      serve();
    }
  }

  protected void depart() {
    if (--customers > 0) {
      serve();
    }
  }

  protected void serve() {
    departure.schedule(work);
  }
}
