package org.longshot.internal.study;

import org.jspecify.annotations.Nullable;
import org.longshot.internal.stats.Estimate;

/**
 * How far a running study has come.
 *
 * @param events those of the pilots and the merged blocks
 * @param estimate the estimate so far, or null while the pilots run
 * @param stage what the pilots are doing
 * @param eventsNeeded what the pilots expect the blocks to take; NaN if they cannot tell
 */
public record Progress(
    String method,
    long blocks,
    long events,
    double seconds,
    @Nullable Estimate estimate,
    String stage,
    double eventsNeeded) {
  /** The progress of the blocks. */
  public Progress(
      String method, long blocks, long events, double seconds, @Nullable Estimate estimate) {
    this(method, blocks, events, seconds, estimate, "pilot runs", Double.NaN);
  }
}
