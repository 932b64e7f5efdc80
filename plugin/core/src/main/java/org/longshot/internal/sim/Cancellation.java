package org.longshot.internal.sim;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Lets a long loop notice that its result is no longer wanted. */
public final class Cancellation {
  private volatile boolean cancelled;
  private @Nullable BooleanSupplier spent;

  /** Asks every loop that polls this to end. */
  public void cancel() {
    cancelled = true;
  }

  /**
   * Makes a poll throw when it finds a condition true; null ends that. Only the thread that sets it
   * is sure to see it.
   */
  public void cancelWhen(@Nullable BooleanSupplier condition) {
    spent = condition;
  }

  /** Whether {@link #cancel} was called. */
  public boolean cancelled() {
    return cancelled;
  }

  /** Throws {@link Cancelled} once cancelled. Call it at least every few thousand events. */
  public void poll() {
    BooleanSupplier condition = spent;
    if (cancelled || (condition != null && condition.getAsBoolean())) {
      throw new Cancelled();
    }
  }

  /** Unwinds a block or pilot whose result is no longer wanted. */
  public static final class Cancelled extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Cancelled() {
      super(null, null, false, false);
    }
  }
}
