package org.longshot.desmoj.models;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.TimeSpan;

/** Counts its short gaps, and many more if an event ever comes at another time than it foresaw. */
public final class Peeking extends Recorded {
  private ContDistExponential gap;
  private int surprises;

  @Override
  public void init() {
    gap = exponential("gap", 1);
  }

  @Override
  public void doInitialSchedules() {
    new ExternalEvent(this, "visit", false) {
      private double due;

      @Override
      public void eventRoutine() {
        double now = presentTime().getTimeAsDouble();
        double next = gap.sample();
        surprises += (next < 0.05 ? 1 : 0) + (Math.abs(now - due) > 1e-3 ? 100 : 0);
        due = now + next;
        schedule(new TimeSpan(next));
      }
    }.schedule();
  }
}
