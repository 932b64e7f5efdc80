/**
 * Importance sampling for any simulation whose distributions can be steered.
 *
 * <p>{@link org.longshot.internal.sampling.ImportanceSampling} is the way in. The model runs
 * unbiased as a nominal run; at the start of a cycle a biased path leaves it under the bias, and
 * earns the rare event's reward times the likelihood ratio. {@link
 * org.longshot.internal.sampling.WeightSummary} judges whether those earnings can be trusted.
 */
@NullMarked
package org.longshot.internal.sampling;

import org.jspecify.annotations.NullMarked;
