/**
 * The stand-in's core: models, events, processes, queues, time and the scheduler.
 *
 * <p>The stand-in is an independent implementation of the commonly used part of DESMO-J 2.5.1e,
 * written from that library's signatures and observed behaviour. For the same uniform numbers a
 * model takes the same course on both. It writes no trace and opens no window, and an exception in
 * a model reaches the caller of {@code Experiment.start}.
 *
 * <p>The plugin rewrites the bytecode of either host by the same rules, so the names of the
 * non-public members of {@code Scheduler}, {@code EventList}, {@code EventNote}, {@code Experiment}
 * and {@code SimProcess} matter too.
 */
@NullMarked
package desmoj.core.simulator;

import org.jspecify.annotations.NullMarked;
