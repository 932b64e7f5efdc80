package shop;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeSpan;

/** A random walk with a fault that only a rare state shows: an endless loop. */
public class Treadmill extends Model {
  private static final int FAULTY = 15;

  private int height;
  private long turns;

  /** Creates the model. */
  public Treadmill() {
    super(null, "treadmill", false, false);
  }

  @Override
  public String description() {
    return "Goes up seldom and down often.";
  }

  @Override
  public void init() {}

  @Override
  public void doInitialSchedules() {
    new Step(1, 4).schedule(new TimeSpan(1));
    new Step(-1, 1).schedule(new TimeSpan(2));
  }

  private class Step extends ExternalEvent {
    private final int change;
    private final ContDistExponential gap;

    Step(int change, double mean) {
      super(Treadmill.this, "step", false);
      this.change = change;
      gap = new ContDistExponential(Treadmill.this, "gap" + mean, mean, false, false);
    }

    @Override
    public void eventRoutine() {
      height = Math.max(0, height + change);
      while (height == FAULTY) {
        turns++;
      }
      schedule(new TimeSpan(gap.sample()));
    }
  }
}
