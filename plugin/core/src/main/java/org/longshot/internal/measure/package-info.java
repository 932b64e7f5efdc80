/**
 * What is estimated: the measures, the scoring of a run for one of them, and the weight of a path.
 */
@NullMarked
package org.longshot.internal.measure;

import org.jspecify.annotations.NullMarked;
