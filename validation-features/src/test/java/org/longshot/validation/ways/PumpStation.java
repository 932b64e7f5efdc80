package org.longshot.validation.ways;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.ProcessQueue;
import desmoj.core.simulator.SimProcess;
import desmoj.core.simulator.TimeSpan;
import java.util.Random;

/**
 * Eight pumps wear out after Weibull times, and each is overhauled on its own in 4 to 12 hours.
 *
 * <p>The pumps are independent, so in the long run only the means count: a life of m = 5000
 * Gamma(5/3), an overhaul of 8, and q = 8 / (m + 8) for the share of time out of service. A fourth
 * pump stops at the rate C(8, 3) q^3 (1 - q)^5 * 5 / m, and the mean time between is its inverse.
 * The rate of leaving four, C(8, 4) q^4 (1 - q)^4 * 4 / 8, is the same.
 */
public class PumpStation extends Model {

  private static final int PUMPS = 8;

  private final Random random = new Random();
  private ProcessQueue<Pump> stopped;

  public PumpStation(Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
  }

  @Override
  public String description() {
    return "A pump station, in hours";
  }

  @Override
  public void init() {
    stopped = new ProcessQueue<>(this, "Stopped pumps", true, false);
  }

  @Override
  public void doInitialSchedules() {
    for (int i = 0; i < PUMPS; i++) {
      new Pump().activate();
    }
  }

  private double weibull(double shape, double scale) {
    return scale * Math.pow(-Math.log(1 - random.nextDouble()), 1 / shape);
  }

  class Pump extends SimProcess {
    Pump() {
      super(PumpStation.this, "Pump", false);
    }

    @Override
    public void lifeCycle() throws SuspendExecution {
      while (true) {
        hold(new TimeSpan(weibull(1.5, 5000)));
        stopped.insert(this);
        hold(new TimeSpan(4 + 8 * random.nextDouble()));
        stopped.remove(this);
      }
    }
  }
}
