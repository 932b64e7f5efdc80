package org.longshot.desmoj.internal.runtime;

import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Stamped;

/** Takes the place of {@code Object} as the root of every rewritten class. */
public abstract class Tracked extends Stamped {
  private final transient int longshotHash;

  /** What Longshot keeps with a process, an event note, a distribution or a catalog of names. */
  transient @Nullable Object longshotAttachment;

  /** An object made after a save needs no recording for it: a restore makes it unreachable. */
  public Tracked() {
    longshotStamp = Journal.epoch;
    if (Anchors.born != null) {
      Anchors.born.add(this);
    }
    longshotHash =
        Recording.ON && !Recording.madeOnBothSides(this)
            ? System.identityHashCode(this)
            : ++Journal.serial * 0x9E3779B9 >>> 1;
  }

  /** Follows the order of creation, so that the order within hash tables repeats with the seed. */
  @Override
  public int hashCode() {
    return longshotHash;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  protected void longshotRevert(Stamped shadow) {
    super.longshotRevert(shadow);
    Object before = ((Tracked) shadow).longshotAttachment;
    if (longshotAttachment != before) {
      longshotAttachment = before;
    }
  }

  /** True in an entity whose class has its own {@code equals} or {@code hashCode}. */
  protected boolean longshotDefinesEquality() {
    return false;
  }

  /** True in a component whose class has its own ways to trace. */
  protected boolean longshotDefinesTracing() {
    return false;
  }

  static boolean definesEquality(Object entity) {
    return ((Tracked) entity).longshotDefinesEquality();
  }

  static @Nullable Object attachment(Object owner) {
    return ((Tracked) owner).longshotAttachment;
  }

  static void attach(Object owner, @Nullable Object attachment) {
    Journal.write(owner);
    ((Tracked) owner).longshotAttachment = attachment;
  }
}
