/**
 * Queueing networks as plain data, for the simulator and for the methods that know their structure.
 */
@NullMarked
package org.longshot.internal.queueing;

import org.jspecify.annotations.NullMarked;
