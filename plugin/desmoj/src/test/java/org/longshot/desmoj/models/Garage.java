package org.longshot.desmoj.models;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.dist.ContDistWeibull;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeSpan;

/** M/G/1 whose service has a heavy tail: P(service > x) = exp(−√x), with the mean 2. */
public class Garage extends Model {
  private final boolean tallied;
  private double work;
  private int cars;
  private ContDistExponential gap;
  private ContDistWeibull repair;

  /** Creates the model; one that adds up its repair times has seen them before they end. */
  public Garage(boolean tallied) {
    super(null, "garage", false, false);
    this.tallied = tallied;
  }

  @Override
  public String description() {
    return "Now and then a repair takes very long.";
  }

  @Override
  public void init() {
    gap = new ContDistExponential(this, "gap", 5, false, false);
    repair = new ContDistWeibull(this, "repair", 1, 0.5, false, false);
  }

  @Override
  public void doInitialSchedules() {
    new Change(1).schedule(new TimeSpan(gap.sample()));
  }

  private class Change extends ExternalEvent {
    private final int step;

    Change(int step) {
      super(Garage.this, "change", false);
      this.step = step;
    }

    @Override
    public void eventRoutine() {
      cars += step;
      if (step > 0) {
        schedule(new TimeSpan(gap.sample()));
      }
      if (step > 0 ? cars == 1 : cars > 0) {
        if (tallied) {
          double time = repair.sample();
          work += time;
          new Change(-1).schedule(new TimeSpan(time));
        } else {
          new Change(-1).schedule(new TimeSpan(repair.sample()));
        }
      }
    }
  }
}
