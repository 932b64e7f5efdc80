package org.longshot.examples;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeSpan;

/** Pumps along a pipeline, each with its own repairer. Which of them have failed matters. */
public class PumpLine extends Model {
  /** For each pump, whether it has failed. */
  public final boolean[] broken;

  private final double meanLife;
  private final double meanRepair;
  private ContDistExponential lifetime;
  private ContDistExponential repair;

  /** Creates the model. */
  public PumpLine(int pumps, double meanLife, double meanRepair) {
    super(null, "pump line", true, false);
    this.broken = new boolean[pumps];
    this.meanLife = meanLife;
    this.meanRepair = meanRepair;
  }

  @Override
  public String description() {
    return "Pumps in a line fail and are repaired.";
  }

  @Override
  public void init() {
    lifetime = new ContDistExponential(this, "lifetime", meanLife, true, false);
    repair = new ContDistExponential(this, "repair", meanRepair, true, false);
  }

  @Override
  public void doInitialSchedules() {
    for (int pump = 0; pump < broken.length; pump++) {
      new Change(pump).schedule(new TimeSpan(lifetime.sample()));
    }
  }

  private class Change extends ExternalEvent {
    private final int pump;

    Change(int pump) {
      super(PumpLine.this, "change", false);
      this.pump = pump;
    }

    @Override
    public void eventRoutine() {
      broken[pump] = !broken[pump];
      if (broken[pump]) {
        schedule(new TimeSpan(repair.sample()));
      } else {
        schedule(new TimeSpan(lifetime.sample()));
      }
    }
  }
}
