/** The simulator of queueing networks, on flat arrays. */
@NullMarked
package org.longshot.internal.network;

import org.jspecify.annotations.NullMarked;
