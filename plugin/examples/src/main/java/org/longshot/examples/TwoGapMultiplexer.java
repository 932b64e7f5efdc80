package org.longshot.examples;

import desmoj.core.dist.BoolDistBernoulli;
import desmoj.core.simulator.TimeSpan;

/** A GI/D/1/K queue whose gaps between arrivals are independent, and either long or short. */
public class TwoGapMultiplexer extends Multiplexer {
  private final double longGap;
  private final double shortGap;
  private final double chanceOfLong;
  private BoolDistBernoulli isLong;

  /** Creates the model; {@code room} counts the cell being sent. */
  public TwoGapMultiplexer(
      double longGap, double shortGap, double chanceOfLong, double serviceTime, int room) {
    super(serviceTime, room);
    this.longGap = longGap;
    this.shortGap = shortGap;
    this.chanceOfLong = chanceOfLong;
  }

  @Override
  public void init() {
    super.init();
    isLong = new BoolDistBernoulli(this, "long", chanceOfLong, true, false);
  }

  @Override
  protected TimeSpan nextGap() {
    return new TimeSpan(isLong.sample() ? longGap : shortGap);
  }
}
