/** What an estimator needs from a running model. */
@NullMarked
package org.longshot.internal.sim;

import org.jspecify.annotations.NullMarked;
