package org.longshot.internal.queueing;

/** A simulator whose model is a queueing network, for the methods that read its structure. */
public interface NetworkBacked {
  /** The network that it runs. */
  NetworkModel network();
}
