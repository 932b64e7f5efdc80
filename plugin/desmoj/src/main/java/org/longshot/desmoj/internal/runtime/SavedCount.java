package org.longshot.desmoj.internal.runtime;

import org.longshot.desmoj.internal.memory.Stamped;

/** A number that is part of the state. */
final class SavedCount extends Stamped {
  private int value;

  SavedCount() {
    longshotStamp = Journal.epoch;
  }

  int value() {
    return value;
  }

  /** Gives the new value. */
  int add(int more) {
    Journal.write(this);
    value += more;
    return value;
  }

  @Override
  protected void longshotRevert(Stamped shadow) {
    super.longshotRevert(shadow);
    value = ((SavedCount) shadow).value;
  }
}
