package org.longshot.internal.network;

import org.longshot.ModelException;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.sim.Simulator;
import org.longshot.internal.study.Measure;

/** Runs a queueing network. */
public final class NetworkSimulator implements Simulator {
  private final Network network;

  /** Prepares to run {@code network}. */
  public NetworkSimulator(Network network) {
    this.network = network;
  }

  /** The network that this runs. */
  public Network network() {
    return network;
  }

  @Override
  public String host() {
    return "kernel";
  }

  @Override
  public Simulation open() {
    throw new ModelException("networks cannot be run yet");
  }

  @Override
  public void check(Measure measure) {
    measure.event().names().forEach(network::indexOf);
  }
}
