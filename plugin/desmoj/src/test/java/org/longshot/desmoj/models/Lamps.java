package org.longshot.desmoj.models;

import desmoj.core.dist.ContDistExponential;

/** Lamps that burn out one by one. */
public final class Lamps extends Recorded {
  public static final int COUNT = 300;

  private ContDistExponential life;

  @Override
  public void init() {
    life = exponential("life", 1000);
  }

  @Override
  public void doInitialSchedules() {
    for (int i = 0; i < COUNT; i++) {
      event(() -> note("out")).schedule(life.sampleTimeSpan());
    }
  }
}
