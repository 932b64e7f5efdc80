package org.longshot.benchmarks.internal;

import desmoj.core.dist.ContDistUniform;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.TimeSpan;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import org.longshot.examples.PacketBuffer;

/** The example's M/M/1/N queue, beside a TreeMap and a PriorityQueue that change once a second. */
public final class SortingBuffer extends PacketBuffer {
  private final TreeMap<Double, Double> ledger = new TreeMap<>();
  private final Queue<Double> orders = new PriorityQueue<>();

  /** Creates the model with so many entries in each. */
  public SortingBuffer(double arrivalRate, double serviceRate, int room, int entries) {
    super(arrivalRate, serviceRate, room);
    for (int i = 0; i < entries; i++) {
      enter((i + 0.5) / entries);
    }
  }

  @Override
  public void doInitialSchedules() {
    super.doInitialSchedules();
    ContDistUniform step = new ContDistUniform(this, "step", 0, 1, false, false);
    new ExternalEvent(this, "booking", false) {
      @Override
      public void eventRoutine() {
        double least = orders.remove();
        ledger.remove(least);
        enter(least + step.sample());
        schedule(new TimeSpan(1));
      }
    }.schedule(new TimeSpan(1));
  }

  private void enter(double key) {
    ledger.put(key, key);
    orders.add(key);
  }
}
