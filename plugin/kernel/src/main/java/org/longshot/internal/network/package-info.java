/**
 * The simulator of queueing networks, on flat arrays.
 *
 * <p>The state is one array of numbers, and an event allocates nothing. A network takes the first
 * way to its next event that fits:
 *
 * <ul>
 *   <li>exponential times, up to about 9 nodes: a table for each pattern of busy servers;
 *   <li>exponential times, servers often busy: uniformisation, whose cost does not depend on the
 *       size;
 *   <li>Erlang and exponential times, up to about 4 single servers: a table for each pattern of
 *       phases;
 *   <li>up to 15 single servers that cannot tie: a short list of end times;
 *   <li>any other, and any that is biased, has batches, is asked about its customers or has mean
 *       times more than 1e6 apart: a tree of rates for the exponential times, and a calendar with
 *       an exact clock for the others.
 * </ul>
 *
 * <p>In a big network a save records only what changes after it. With the calendar and more than 12
 * nodes, a retrial redraws only the times of the 8 nodes around the latest event.
 */
@NullMarked
package org.longshot.internal.network;

import org.jspecify.annotations.NullMarked;
