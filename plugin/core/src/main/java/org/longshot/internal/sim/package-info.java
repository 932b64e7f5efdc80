/** What an estimator needs from a simulator. */
@NullMarked
package org.longshot.internal.sim;

import org.jspecify.annotations.NullMarked;
