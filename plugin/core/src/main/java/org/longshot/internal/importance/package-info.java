/** Importance functions, and the means to find one: read off the event, or fitted to pilot runs. */
@NullMarked
package org.longshot.internal.importance;

import org.jspecify.annotations.NullMarked;
