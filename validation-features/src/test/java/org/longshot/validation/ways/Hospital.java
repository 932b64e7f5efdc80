package org.longshot.validation.ways;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.SimProcess;
import desmoj.core.simulator.TimeSpan;
import java.util.Random;

/**
 * When the grid fails, three diesel generators are tried in turn. Each may fail to start, or fail
 * while it runs. All are mended when the grid is back.
 *
 * <p>The grid and the generator in use form a Markov chain of five states, and the exact value is
 * from its matrix exponential. As a check, an outage ends in a blackout with the probability (s +
 * (1 - s) f)^3, where s = 0.0005 and f = 4 / 5004, and a year has about 8760 / 2004 outages.
 */
public class Hospital extends Model {

  private static final int DIESELS = 3;

  private final Random random = new Random(7);
  private ContDistExponential gridUp;
  private ContDistExponential gridDown;
  private ContDistExponential dieselLife;
  private int blackouts;

  public Hospital(Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
  }

  @Override
  public String description() {
    return "Emergency power, in hours";
  }

  @Override
  public void init() {
    gridUp = new ContDistExponential(this, "Grid up", 2000, true, false);
    gridDown = new ContDistExponential(this, "Grid down", 4, true, false);
    dieselLife = new ContDistExponential(this, "Diesel life", 5000, true, false);
  }

  @Override
  public void doInitialSchedules() {
    new Supply().activate();
  }

  class Supply extends SimProcess {
    Supply() {
      super(Hospital.this, "Supply", false);
    }

    @Override
    public void lifeCycle() throws SuspendExecution {
      while (true) {
        hold(new TimeSpan(gridUp.sample()));
        double left = gridDown.sample();
        for (int i = 0; i < DIESELS && left > 0; i++) {
          boolean starts = random.nextInt(2000) != 0;
          if (starts) {
            double runs = Math.min(left, dieselLife.sample());
            hold(new TimeSpan(runs));
            left -= runs;
          }
        }
        if (left > 0) {
          blackouts++;
          hold(new TimeSpan(left));
        }
      }
    }
  }
}
