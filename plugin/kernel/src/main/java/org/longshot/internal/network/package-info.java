/**
 * Queueing networks described as data, and their simulator. {@link
 * org.longshot.internal.network.Network} is the description, and {@link
 * org.longshot.internal.network.NetworkSimulator} runs it.
 */
@NullMarked
package org.longshot.internal.network;

import org.jspecify.annotations.NullMarked;
