package org.longshot.examples;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.advancedModellingFeatures.Res;
import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.SimProcess;

/** Machines that fail and wait for one of a few repairers, who are the units of a {@link Res}. */
public class Workshop extends Model {
  /** How many machines are waiting for repair or being repaired. */
  public int broken;

  private final int machines;
  private final double failureRate;
  private final double repairRate;
  private final int repairers;
  private ContDistExponential lifetime;
  private ContDistExponential repair;
  private Res crew;

  /** Creates the model; the rates are those of one machine and of one repairer. */
  public Workshop(int machines, double failureRate, double repairRate, int repairers) {
    super(null, "workshop", true, false);
    this.machines = machines;
    this.failureRate = failureRate;
    this.repairRate = repairRate;
    this.repairers = repairers;
  }

  @Override
  public String description() {
    return "Machines share a repair crew.";
  }

  @Override
  public void init() {
    lifetime = new ContDistExponential(this, "lifetime", 1 / failureRate, true, false);
    repair = new ContDistExponential(this, "repair", 1 / repairRate, true, false);
    crew = new Res(this, "crew", repairers, true, false);
  }

  @Override
  public void doInitialSchedules() {
    for (int i = 0; i < machines; i++) {
      new Machine().activate();
    }
  }

  private class Machine extends SimProcess {
    Machine() {
      super(Workshop.this, "machine", false);
    }

    @Override
    public void lifeCycle() throws SuspendExecution {
      while (true) {
        hold(lifetime);
        broken++;
        crew.provide(1);
        hold(repair);
        crew.takeBack(1);
        broken--;
      }
    }
  }
}
