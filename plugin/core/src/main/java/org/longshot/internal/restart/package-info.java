/** RESTART and its pilots. Plain simulation is RESTART without thresholds. */
@NullMarked
package org.longshot.internal.restart;

import org.jspecify.annotations.NullMarked;
