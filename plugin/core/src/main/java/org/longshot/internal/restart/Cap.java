package org.longshot.internal.restart;

/**
 * Limits on splitting. Each trial carries the weight of the splits that really led to it, so a
 * limit costs precision and adds no bias.
 *
 * @param blockSteps the steps in one block after which the {@code modest} retrials are used
 * @param modest numbers of retrials under which the trials do not multiply
 * @param excursionSteps the steps in one excursion from level 0 after which it splits no more
 */
public record Cap(long blockSteps, double[] modest, long excursionSteps) {}
