/**
 * Importance sampling for any simulation whose distributions can be steered.
 *
 * <p>{@link org.longshot.internal.sampling.ImportanceSampling} is the way in. The model runs
 * unbiased as a nominal run; at the start of a cycle a biased path leaves it under the bias, and
 * earns the rare event's reward times the likelihood ratio. {@link
 * org.longshot.internal.sampling.WeightSummary} judges whether those earnings can be trusted.
 *
 * <p>Each path starts from a state that the nominal run really reached, so the condition that
 * begins a cycle need not erase the model's memory; it only has to recur often. Every block
 * discards its first cycles. In a long run the bias must end after the event, or the cycle could
 * not. Any bias from then on can make the paths that earn most all but impossible, so one path in
 * ten goes on unbiased, and all are weighed against that mixture.
 */
@NullMarked
package org.longshot.internal.sampling;

import org.jspecify.annotations.NullMarked;
