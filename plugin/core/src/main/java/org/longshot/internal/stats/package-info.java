/** Means, ratios and their intervals, for skewed values of any magnitude. */
@NullMarked
package org.longshot.internal.stats;

import org.jspecify.annotations.NullMarked;
