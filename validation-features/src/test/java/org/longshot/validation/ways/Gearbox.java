package org.longshot.validation.ways;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.SimProcess;
import desmoj.core.simulator.TimeSpan;
import desmoj.core.statistic.Tally;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Every three minutes, eight shims are stacked into a housing. Each is 2 mm thick, give or take a
 * uniform 0.05 mm, and a stack above 16.37 mm jams the line.
 *
 * <p>A stack jams if eight standard uniforms add up to more than 7.7. That corner of the cube has
 * the volume p = 0.3^8 / 8!, as the Irwin-Hall formula confirms. One of 20 stacks jams with the
 * probability 1 - (1 - p)^20.
 */
public class Gearbox extends Model {

  private static final int SHIMS = 8;
  private static final double HOUSING = 16.37;

  private boolean jammed;
  private Tally heights;

  public Gearbox(Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
  }

  @Override
  public String description() {
    return "An assembly line, in minutes";
  }

  @Override
  public void init() {
    heights = new Tally(this, "Stack height", true, false);
  }

  @Override
  public void doInitialSchedules() {
    new Fitter().activate();
  }

  class Fitter extends SimProcess {
    Fitter() {
      super(Gearbox.this, "Fitter", false);
    }

    @Override
    public void lifeCycle() throws SuspendExecution {
      while (true) {
        hold(new TimeSpan(3));
        double height = 0;
        for (int i = 0; i < SHIMS; i++) {
          height += ThreadLocalRandom.current().nextDouble(1.95, 2.05);
        }
        heights.update(height);
        if (height > HOUSING) {
          jammed = true;
        }
      }
    }
  }
}
