package org.longshot.desmoj.models;

import desmoj.core.simulator.TimeSpan;

/**
 * A shift of 10 minutes, each of which ends with a call with the probability 1/2. DESMO-J's {@code
 * stop(10)} would skip the last minute's event, for which there is no cell.
 */
public final class Shift extends Recorded {
  private final int[] byMinute;
  private final double risk;
  private int calls;

  /** A minute is counted in its cell with the probability {@code risk}. */
  public Shift(double risk) {
    this.risk = risk;
    this.byMinute = new int[10];
  }

  /** The calls so far. */
  public int calls() {
    return calls;
  }

  @Override
  public void init() {}

  @Override
  public void doInitialSchedules() {
    event(this::minute).schedule(new TimeSpan(1));
  }

  private void minute() {
    if (Math.random() < risk) {
      byMinute[(int) presentTime().getTimeAsDouble()]++;
    }
    calls += Math.random() < 0.5 ? 1 : 0;
    event(this::minute).schedule(new TimeSpan(1));
  }
}
