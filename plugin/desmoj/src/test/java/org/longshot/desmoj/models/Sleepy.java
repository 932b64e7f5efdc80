package org.longshot.desmoj.models;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.simulator.SimProcess;

/** A process that makes each of the host's calls of {@code getName} one that may suspend. */
public abstract class Sleepy extends SimProcess {
  Sleepy() {
    super(null, "sleepy", false);
  }

  @Override
  public String getName() {
    try {
      passivate();
    } catch (SuspendExecution e) {
      throw new IllegalStateException(e);
    }
    return "sleepy";
  }
}
