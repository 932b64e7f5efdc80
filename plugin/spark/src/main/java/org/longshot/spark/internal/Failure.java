package org.longshot.spark.internal;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.ModelException;

/**
 * What a block threw, without the model's own classes, which the driver cannot load. It travels as
 * a result: trying again would not help, and it counts only if the study gets as far as its block.
 */
record Failure(Kind kind, String message, @Nullable Remote cause) implements Serializable {
  enum Kind {
    MODEL,
    STUDY,
    LONGSHOT
  }

  static Failure of(Throwable thrown) {
    String message = String.valueOf(thrown.getMessage());
    if (thrown instanceof ModelException) {
      Throwable cause = thrown.getCause();
      return new Failure(Kind.MODEL, message, cause == null ? null : new Remote(cause));
    }
    Kind kind = thrown instanceof InvalidStudyException ? Kind.STUDY : Kind.LONGSHOT;
    return new Failure(kind, message, new Remote(thrown));
  }

  RuntimeException toException() {
    return switch (kind) {
      case MODEL -> new ModelException(message, cause);
      case STUDY -> new InvalidStudyException(message);
      case LONGSHOT -> new IllegalStateException("a block failed on a Spark executor", cause);
    };
  }

  /** Prints as the original did. */
  static final class Remote extends Exception {
    private static final long serialVersionUID = 1L;

    Remote(Throwable original) {
      super(original.toString());
      setStackTrace(original.getStackTrace());
    }

    @Override
    public String toString() {
      return String.valueOf(getMessage());
    }
  }
}
