package org.longshot.desmoj.internal.runtime;

import org.jspecify.annotations.Nullable;
import org.longshot.internal.law.Law;

/**
 * What is known of a distribution.
 *
 * @param number its place among the sources, or -1 if it was made or changed during the run
 * @param declared whether the user vouches that its delays may be redrawn
 * @param whole whether its samples are {@code Long}s
 * @param pending counts its pending delays; null for a generator, which is no part of the state
 */
record Origin(
    String name,
    int number,
    @Nullable Law law,
    boolean declared,
    boolean whole,
    @Nullable SavedCount pending) {}
