package org.longshot.internal.importance;

import java.util.Map;
import org.longshot.internal.expr.Expression;

/**
 * What an importance function has missed.
 *
 * @param slopes how the logarithm of the chance of a hit changes with each quantity while the
 *     importance stays the same; only those that are clearly not 0
 * @param spread the variance, over the states on a threshold, that they give to that logarithm
 * @param batches the effective number of independent batches with hits
 */
public record ImportanceCorrection(Map<Expression, Double> slopes, double spread, double batches) {}
