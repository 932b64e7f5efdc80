package org.longshot.internal.study;

/**
 * A study between two blocks: all that is needed to go on as if it had never stopped.
 *
 * @param merge the {@link Merge#state} after {@code blocks} blocks
 * @param seconds the wall-clock time so far
 */
public record StudySnapshot(
    Plan plan, double[] merge, long blocks, long pilotEvents, long blockEvents, double seconds) {}
