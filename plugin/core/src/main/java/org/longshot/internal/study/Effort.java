package org.longshot.internal.study;

import org.longshot.internal.sim.Simulator;

/**
 * Sizes of work in events. They are never measured in seconds, because a seed must give one result
 * on every machine, so they follow what an event typically costs on the host.
 *
 * @param block the least work that is worth a block of its own
 * @param patience how long to wait for something that may never happen
 */
public record Effort(long block, long patience) {
  /** The sizes that suit a simulator. */
  public static Effort of(Simulator simulator) {
    return simulator.host().equals("kernel")
        ? new Effort(10_000, 200_000_000)
        : new Effort(4_000, 10_000_000);
  }
}
