/**
 * Runs a study's blocks on Apache Spark. The driver runs the pilots, sends the blocks out in waves,
 * and merges them in the order of their numbers, so the result is that of a local run.
 */
@NullMarked
package org.longshot.spark.internal;

import org.jspecify.annotations.NullMarked;
