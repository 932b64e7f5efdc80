package org.longshot.internal.study;

import org.jspecify.annotations.Nullable;
import org.longshot.internal.stats.Estimate;

/**
 * How far a running study has come.
 *
 * @param events those of the pilots and the merged blocks; 0 while the pilots run
 * @param estimate the estimate so far, or null while the pilots run
 */
public record Progress(
    String method, long blocks, long events, double seconds, @Nullable Estimate estimate) {}
