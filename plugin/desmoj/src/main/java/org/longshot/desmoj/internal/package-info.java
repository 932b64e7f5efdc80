/**
 * Puts a DESMO-J model behind the simulation interface. All of Longshot's reflection and bytecode
 * lives in this package and below.
 *
 * <p>Each worker has a class loader with its own rewritten copy of the model and of DESMO-J, so
 * workers share no static field with each other or with the caller.
 *
 * <ul>
 *   <li><b>Save and restore.</b> A save opens an epoch. The first write to an older object records
 *       a copy of it, and a restore writes the copies back into the same objects. See {@code
 *       WriteBarrier}, {@code Journal}, {@code Saves}.
 *   <li><b>The JDK's objects.</b> They are not rewritten, so the caller records what a call may
 *       change: the touched part of a common collection, else all that the JDK can reach from the
 *       object. See {@code JdkCalls}, {@code Calls}, {@code Footprints}, {@code SortedCalls}.
 *   <li><b>Cheap events.</b> DESMO-J's event list and queues get lists that need no search and
 *       report their own writes, and names and trace notes are put together only when read. See
 *       {@code Shortcuts}, {@code Sequence}, {@code Numbering}.
 *   <li><b>Bounded memory.</b> A journal that outgrows the state is replaced by full copies. See
 *       {@code Saves}, {@code Snapshot}.
 *   <li><b>Processes.</b> A method that may suspend stores its locals in an immutable frame and
 *       returns; to resume it is called again and jumps back. See {@code Resumable}, {@code
 *       Processes}.
 *   <li><b>Redrawing.</b> A data-flow proof within each method carries the mark "plain, unseen
 *       sample" from the distribution to the event list. See {@code SampleFlow}, {@code Draws},
 *       {@code Redraw}.
 *   <li><b>What the model has seen.</b> Each read of a note's time or of the order of notes takes
 *       the mark away. See {@code VisibilityHooks}, {@code Visibility}.
 *   <li><b>Series.</b> Each write to a numeric field of the model or to a statistic's latest value,
 *       and each departure from a queue, calls a hook. See {@code SeriesHooks}, {@code Observers},
 *       {@code ModelSeries}.
 *   <li><b>Static initialisers.</b> Whether a class is initialised is part of the state. An
 *       initialiser that touches other classes is undone by a restore, and runs again at the next
 *       use. See {@code StaticUses}, {@code Statics}.
 *   <li><b>Randomness, output, the clock.</b> Calls are redirected, or refused when they run. Files
 *       go to an overlay. See {@code Generators}, {@code OutsideWorld}, {@code FileRoutes}.
 *   <li><b>Launchers.</b> {@code start()} throws an error that every handler passes on. See {@code
 *       Launch}, {@code Unwinding}, {@code Handlers}.
 *   <li><b>The model's threads.</b> Their work runs on the worker's thread, when awaited or between
 *       events. See {@code ThreadTasks}, {@code Background}.
 *   <li><b>Classes made at run time.</b> They are rewritten as they are defined. Loggers and
 *       Groovy's machinery stay outside the state. See {@code DefinedClasses}, {@code Nature}.
 *   <li><b>Names.</b> A name is a path from the model, a class, or an object that is found anew at
 *       each start. See {@code Route}, {@code Anchors}, {@code Focus}.
 *   <li><b>Stuck models.</b> Loops in the model's code poll a flag that the study's watchdog sets.
 *       See {@code Polls}, {@code Vitals}.
 *   <li><b>The caller's lambdas.</b> They are rebuilt on the worker's classes, with copies of what
 *       they captured. See {@code Transplant}, {@code Lambdas}.
 *   <li><b>Threads that do not slow each other.</b> An estimator steps, saves, restores and
 *       observes a model through calls that the JIT compiler cannot inline, so it does not read
 *       another worker's state ahead of time. What Longshot writes at every event is static or
 *       padded, so it shares no cache line with a constant. See {@code Opaque}, {@code Padding}.
 *   <li><b>A quick start.</b> The launcher archives Longshot's classes with their lambdas linked,
 *       and keeps the host's rewritten classes. One is reused only if the model answers no to all
 *       that the passes asked about it. See {@code QuickJar}, {@code HostCache}, {@code Inquiry}.
 * </ul>
 *
 * <p>{@code Memory} reads the JDK's private fields through a privileged lookup, and {@code
 * Footprints} and {@code SortedFootprints} know the fields of the JDK's collections. A new JDK can
 * break either; the tests in {@code SaveAndRestoreTest} show it. {@code Library}, {@code
 * HostPatches} and {@code Shortcuts} name the members of DESMO-J that are not public, and the
 * stand-in has the same or like ones.
 */
@NullMarked
package org.longshot.desmoj.internal;

import org.jspecify.annotations.NullMarked;
