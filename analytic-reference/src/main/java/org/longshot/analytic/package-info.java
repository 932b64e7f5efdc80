/**
 * Exact results for queues, networks and finite Markov chains, accurate in the far tail.
 *
 * <p>The algorithms add, multiply and divide positive numbers, or work in logarithms, so a result
 * of 1e-100 has as many correct digits as one of 0.1. A queue's <em>room</em> counts the customers
 * in service. Bad input gets an {@link java.lang.IllegalArgumentException} that names the value,
 * and a result that cannot be computed accurately an {@link java.lang.ArithmeticException}.
 *
 * <p>This package shares no code with the estimators that it judges.
 */
@NullMarked
package org.longshot.analytic;

import org.jspecify.annotations.NullMarked;
