package org.longshot.validation.ways;

import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeSpan;
import java.util.Random;

/**
 * A replica starts one entry behind its primary. At each tick it falls behind by one more with the
 * chance 0.3, and otherwise catches up by one. Once in 500 million ticks a bulk import adds 22
 * entries instead.
 *
 * <p>The chance of a lag of 25 before one of 0 solves the 24 first-step equations of this walk. The
 * gambler's ruin formula, with one import added as a perturbation, gives the same.
 */
public class Replica extends Model {

  private Random random;
  private int lag = 1;

  public Replica(Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
  }

  @Override
  public String description() {
    return "The lag of a database replica";
  }

  @Override
  public void init() {
    random = new Random(2024);
  }

  @Override
  public void doInitialSchedules() {
    new Tick().schedule(new TimeSpan(1));
  }

  class Tick extends ExternalEvent {
    Tick() {
      super(Replica.this, "Tick", false);
    }

    @Override
    public void eventRoutine() {
      if (random.nextInt(500_000_000) == 123_456_789) {
        lag += 22;
      } else if (random.nextInt(10) < 3) {
        lag++;
      } else if (lag > 0) {
        lag--;
      }
      schedule(new TimeSpan(1));
    }
  }
}
