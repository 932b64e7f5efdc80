package org.longshot.desmoj.internal;

import org.longshot.ModelException;

/** A restore left a field as it was, because code that is not rewritten had changed it. */
public final class UntrackedWrite extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Names the field by its path. */
  public UntrackedWrite(String path) {
    super(path + " is changed in a way that Longshot cannot follow");
  }

  /** The refusal that ends a study, with this as its cause. */
  public ModelException asFailure() {
    return new ModelException(getMessage() + ", so a restore would be incomplete.", this);
  }
}
