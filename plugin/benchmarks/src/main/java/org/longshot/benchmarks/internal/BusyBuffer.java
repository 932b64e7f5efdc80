package org.longshot.benchmarks.internal;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.ExternalEvent;
import org.longshot.examples.PacketBuffer;

/**
 * The example's M/M/1/N queue, beside many pending events that together fire as often as its own.
 */
public final class BusyBuffer extends PacketBuffer {
  private final int others;

  /** Creates the model with so many pending events, the queue's two included. */
  public BusyBuffer(double arrivalRate, double serviceRate, int room, int pending) {
    super(arrivalRate, serviceRate, room);
    this.others = pending - 2;
  }

  @Override
  public void doInitialSchedules() {
    super.doInitialSchedules();
    ContDistExponential life = new ContDistExponential(this, "life", others, false, false);
    for (int i = 0; i < others; i++) {
      new Renewal(life).schedule(life.sampleTimeSpan());
    }
  }

  private final class Renewal extends ExternalEvent {
    private final ContDistExponential life;

    Renewal(ContDistExponential life) {
      super(BusyBuffer.this, "renewal", false);
      this.life = life;
    }

    @Override
    public void eventRoutine() {
      schedule(life.sampleTimeSpan());
    }
  }
}
