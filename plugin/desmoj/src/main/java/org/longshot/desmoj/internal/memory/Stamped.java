package org.longshot.desmoj.internal.memory;

/** An object whose code reports each of its own writes, so that no one else needs to copy it. */
public abstract class Stamped {
  /** The epoch in which this object was made or last recorded. */
  public transient long longshotStamp;
}
