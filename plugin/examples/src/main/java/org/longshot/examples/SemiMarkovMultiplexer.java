package org.longshot.examples;

import desmoj.core.dist.BoolDistBernoulli;
import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.TimeSpan;

/**
 * An SSMP(2)/D/1/N queue, as in Görg and Schreiber, "The RESTART/LRE method for rare event
 * simulation". The source is calm or in a burst, and may change at each arrival. A gap lasts k ≥ 1
 * slots with probability (1 − q) q^(k − 1), where q belongs to the phase.
 */
public class SemiMarkovMultiplexer extends Multiplexer {
  private final double calmQ;
  private final double burstQ;
  private final double calmToBurst;
  private final double burstToCalm;
  private ContDistExponential unitGap;
  private BoolDistBernoulli burstBegins;
  private BoolDistBernoulli burstEnds;
  private boolean burst;

  /**
   * Creates the model.
   *
   * @param correlation that of successive phases
   * @param load the service time over the mean gap; it fixes the share of each phase
   * @param room counts the cell being sent, so it is N + 1
   */
  public SemiMarkovMultiplexer(
      double calmQ, double burstQ, double correlation, double load, double serviceTime, int room) {
    super(serviceTime, room);
    this.calmQ = calmQ;
    this.burstQ = burstQ;
    double calmGap = 1 / (1 - calmQ);
    double burstGap = 1 / (1 - burstQ);
    double calmShare = (serviceTime / load - burstGap) / (calmGap - burstGap);
    if (!(calmShare > 0 && calmShare < 1)) {
      throw new IllegalArgumentException("no mix of the two phases gives the load " + load);
    }
    calmToBurst = (1 - correlation) * (1 - calmShare);
    burstToCalm = (1 - correlation) * calmShare;
  }

  @Override
  public void init() {
    super.init();
    unitGap = new ContDistExponential(this, "unit gap", 1, true, false);
    burstBegins = new BoolDistBernoulli(this, "burst begins", calmToBurst, true, false);
    burstEnds = new BoolDistBernoulli(this, "burst ends", burstToCalm, true, false);
  }

  @Override
  protected TimeSpan nextGap() {
    burst = burst ? !burstEnds.sample() : burstBegins.sample();
    return new TimeSpan(1 + Math.floor(unitGap.sample() / -Math.log(burst ? burstQ : calmQ)));
  }
}
