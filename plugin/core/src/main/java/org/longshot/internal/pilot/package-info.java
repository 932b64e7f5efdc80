/**
 * Plain pilot runs that serve every method: how the model moves, how soon it forgets its start, and
 * how long a block should be.
 */
@NullMarked
package org.longshot.internal.pilot;

import org.jspecify.annotations.NullMarked;
