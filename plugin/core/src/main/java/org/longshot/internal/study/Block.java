package org.longshot.internal.study;

/**
 * The outcome of one block.
 *
 * @param values what it measured; the plan's merge knows their meaning
 * @param events how many events it ran
 */
public record Block(double[] values, long events) {}
