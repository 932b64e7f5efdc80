package org.longshot.desmoj.internal.runtime;

/** A stream or channel that the model gets in place of the JDK's, on its private files. */
public interface VirtualFile {
  /** Whether it reads from the overlay, so that its position is part of a save. */
  default boolean readsOverlay() {
    return false;
  }

  /** The one that holds the bytes, which the others wrap. */
  interface Channel extends VirtualFile {
    /** Whether the model can write to this file. */
    boolean writes();

    /** Says why the file's bytes no longer follow from the saved state, should the model ask. */
    void doubt(String reason);
  }
}
