package org.longshot.validation.ways;

import desmoj.core.dist.BoolDistBernoulli;
import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeSpan;

/**
 * Ten groups of units, each unit with its own repairer: down while a group has {@code redundancy}
 * failed units.
 */
public class Database extends Model {
  final int redundancy;
  int[] failed = new int[10];
  boolean down;
  ContDistExponential diskLife, unitLife, quickRepair, slowRepair;
  BoolDistBernoulli quick;

  public Database(Model owner, String name, boolean report, boolean trace, int redundancy) {
    super(owner, name, report, trace);
    this.redundancy = redundancy;
  }

  @Override
  public String description() {
    return "A database with redundancy";
  }

  @Override
  public void init() {
    diskLife = new ContDistExponential(this, "diskLife", 6000, false, false);
    unitLife = new ContDistExponential(this, "unitLife", 2000, false, false);
    quickRepair = new ContDistExponential(this, "quickRepair", 1, false, false);
    slowRepair = new ContDistExponential(this, "slowRepair", 2, false, false);
    quick = new BoolDistBernoulli(this, "quick", 0.5, false, false);
  }

  @Override
  public void doInitialSchedules() {
    for (int g = 0; g < 10; g++) {
      for (int i = 0; i < (g < 6 ? redundancy + 2 : redundancy); i++) {
        new Unit(this, g).run();
      }
    }
  }

  class Unit extends ExternalEvent {
    final int group;
    boolean broken;

    Unit(Model m, int group) {
      super(m, "unit", false);
      this.group = group;
    }

    void run() {
      if (group < 6) {
        schedule(new TimeSpan(diskLife.sample()));
      } else {
        schedule(new TimeSpan(unitLife.sample()));
      }
    }

    @Override
    public void eventRoutine() {
      broken = !broken;
      failed[group] += broken ? 1 : -1;
      if (!broken) {
        run();
      } else if (quick.sample()) {
        schedule(new TimeSpan(quickRepair.sample()));
      } else {
        schedule(new TimeSpan(slowRepair.sample()));
      }
      down = false;
      for (int f : failed) {
        down |= f >= redundancy;
      }
    }
  }
}
