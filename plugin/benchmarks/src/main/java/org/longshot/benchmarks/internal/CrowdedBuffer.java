package org.longshot.benchmarks.internal;

import desmoj.core.simulator.Entity;
import desmoj.core.simulator.Queue;
import org.longshot.examples.PacketBuffer;

/** The example's M/M/1/N queue, beside a queue of entities to which nothing happens. */
public final class CrowdedBuffer extends PacketBuffer {
  private final int idle;

  /** Creates the model with so many idle entities. */
  public CrowdedBuffer(double arrivalRate, double serviceRate, int room, int idle) {
    super(arrivalRate, serviceRate, room);
    this.idle = idle;
  }

  @Override
  public void init() {
    super.init();
    Queue<Bystander> store = new Queue<>(this, "store", false, false);
    for (int i = 0; i < idle; i++) {
      store.insert(new Bystander());
    }
  }

  private final class Bystander extends Entity {
    Bystander() {
      super(CrowdedBuffer.this, "bystander", false);
    }
  }
}
