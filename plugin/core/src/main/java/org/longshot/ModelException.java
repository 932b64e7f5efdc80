package org.longshot;

import org.jspecify.annotations.Nullable;

/** The model failed, or it cannot be accelerated soundly. No estimate exists. */
public final class ModelException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates a refusal, with a message that says what stands in the way. */
  public ModelException(String message) {
    super(message);
  }

  /** Creates a failure whose cause is what the model threw. */
  public ModelException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
