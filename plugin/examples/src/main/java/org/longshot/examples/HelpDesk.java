package org.longshot.examples;

import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeSpan;

/** An M/M/1 queue that is only a counter, and that draws its times from {@link Math#random}. */
public class HelpDesk extends Model {
  /** The open calls, the one being answered included. */
  public int calls;

  private final double arrivalRate;
  private final double serviceRate;

  /** Creates the model. */
  public HelpDesk(double arrivalRate, double serviceRate) {
    super(null, "help desk", true, false);
    this.arrivalRate = arrivalRate;
    this.serviceRate = serviceRate;
  }

  @Override
  public String description() {
    return "One agent answers calls in turn.";
  }

  @Override
  public void init() {
    calls = 0;
  }

  @Override
  public void doInitialSchedules() {
    new Arrival().schedule(exponential(arrivalRate));
  }

  private static TimeSpan exponential(double rate) {
    return new TimeSpan(-Math.log(1 - Math.random()) / rate);
  }

  private class Arrival extends ExternalEvent {
    Arrival() {
      super(HelpDesk.this, "arrival", false);
    }

    @Override
    public void eventRoutine() {
      if (++calls == 1) {
        new Answered().schedule(exponential(serviceRate));
      }
      schedule(exponential(arrivalRate));
    }
  }

  private class Answered extends ExternalEvent {
    Answered() {
      super(HelpDesk.this, "answered", false);
    }

    @Override
    public void eventRoutine() {
      if (--calls > 0) {
        schedule(exponential(serviceRate));
      }
    }
  }
}
