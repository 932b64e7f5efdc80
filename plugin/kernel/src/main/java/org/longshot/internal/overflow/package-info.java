/**
 * Importance sampling for queueing networks, entered by {@link
 * org.longshot.internal.overflow.OverflowSampling}.
 *
 * <p>A network of exponential times is a Markov chain, and only its jumps are simulated. Boundary
 * layers cut its states into cells, a {@link org.longshot.internal.overflow.BiasRule} gives the
 * biased rates in each cell, and a table makes a step cost one random number.
 */
@NullMarked
package org.longshot.internal.overflow;

import org.jspecify.annotations.NullMarked;
