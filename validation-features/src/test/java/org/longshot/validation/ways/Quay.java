package org.longshot.validation.ways;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.advancedModellingFeatures.Res;
import desmoj.core.dist.ContDistExponential;
import desmoj.core.dist.ContDistUniform;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.SimProcess;
import desmoj.core.simulator.TimeSpan;

/**
 * Ships queue for one crane. Their unloading times come from a table with one very rare row:
 * shifted cargo, which takes four days.
 *
 * <p>This is an M/G/1 queue, in which arrivals find what departures leave. The exact value comes
 * from the level-crossing recursion of the chain at departures, and the Pollaczek-Khinchine
 * transform, expanded as a series, gives the same.
 */
public class Quay extends Model {

  private static final double[] HOURS = {0.5, 1, 96, 2};
  private static final double[] SHARE = {0.5, 0.3, 5e-10, 0.2 - 5e-10};

  private ContDistExponential gap;
  private ContDistUniform row;
  private Res crane;
  private int inPort;

  public Quay(Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
  }

  @Override
  public String description() {
    return "A quay with one crane";
  }

  @Override
  public void init() {
    gap = new ContDistExponential(this, "Ship gap", 2.5, true, false);
    row = new ContDistUniform(this, "Cargo", 0, 1, true, false);
    crane = new Res(this, "Crane", 1, true, false);
  }

  @Override
  public void doInitialSchedules() {
    new Sea().activate();
  }

  private double unloadingTime() {
    double u = row.sample();
    double cumulative = 0;
    for (int i = 0; i < HOURS.length - 1; i++) {
      cumulative += SHARE[i];
      if (u < cumulative) {
        return HOURS[i];
      }
    }
    return HOURS[HOURS.length - 1];
  }

  class Sea extends SimProcess {
    Sea() {
      super(Quay.this, "Sea", false);
    }

    @Override
    public void lifeCycle() throws SuspendExecution {
      while (true) {
        hold(new TimeSpan(gap.sample()));
        new Ship().activate();
      }
    }
  }

  class Ship extends SimProcess {
    Ship() {
      super(Quay.this, "Ship", false);
    }

    @Override
    public void lifeCycle() throws SuspendExecution {
      inPort++;
      crane.provide(1);
      hold(new TimeSpan(unloadingTime()));
      crane.takeBack(1);
      inPort--;
    }
  }
}
