package org.longshot.desmoj.internal.memory;

/** An object whose code reports each of its own writes, so that no one else needs to copy it. */
public abstract class Stamped implements Cloneable {
  /** The epoch in which this object was made or last recorded. */
  public transient long longshotStamp;

  /**
   * Takes back the fields of a {@link #longshotShadow}. Each subclass adds those that it declares.
   */
  protected void longshotRevert(Stamped shadow) {
    longshotStamp = shadow.longshotStamp;
  }

  /** A copy of all fields, whatever the model's own {@code clone} does. */
  final Stamped longshotShadow() {
    try {
      return (Stamped) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new IllegalStateException(e);
    }
  }
}
