/**
 * Benchmarks. A class whose name ends in {@code Benchmark} and whose {@code main} calls {@link
 * org.longshot.internal.benchmarks.Bench#run} is found by the script {@code plugin/benchmarks/run}.
 */
@NullMarked
package org.longshot.internal.benchmarks;

import org.jspecify.annotations.NullMarked;
