/**
 * Finds the exact answer to a study. It shares only the syntax with the reader of study files and
 * gives the keys their meaning by itself, so that a fault there cannot hide by reaching both sides
 * of a comparison.
 */
@NullMarked
package org.longshot.study.internal.exact;

import org.jspecify.annotations.NullMarked;
