package org.longshot.internal.restart;

import org.jspecify.annotations.Nullable;
import org.longshot.ThresholdListener;

/** An estimator that carries the user's listener, which a plan, being plain data, cannot. */
public interface ListenerSource {
  /** The listener, or null. */
  @Nullable ThresholdListener listener();
}
