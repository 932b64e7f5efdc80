/** Importance functions, and the first guess that an event gives. */
@NullMarked
package org.longshot.internal.importance;

import org.jspecify.annotations.NullMarked;
