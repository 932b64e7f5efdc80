package org.longshot.examples;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.TimeSpan;

/** An M/D/1/K queue. */
public class PoissonMultiplexer extends Multiplexer {
  private final double arrivalRate;
  private ContDistExponential gap;

  /** Creates the model; {@code room} counts the cell being sent. */
  public PoissonMultiplexer(double arrivalRate, double serviceTime, int room) {
    super(serviceTime, room);
    this.arrivalRate = arrivalRate;
  }

  @Override
  public void init() {
    super.init();
    gap = new ContDistExponential(this, "gap", 1 / arrivalRate, true, false);
  }

  @Override
  protected TimeSpan nextGap() {
    return gap.sampleTimeSpan();
  }
}
