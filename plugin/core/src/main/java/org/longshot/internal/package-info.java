/**
 * The packages of the core, each of which uses only those before it.
 *
 * <ul>
 *   <li>{@code random}, {@code expr}: {@code RandomStream}; {@code Expression}
 *   <li>{@code codec}: {@code Encodable}: plain data under explicit keys, so that a checkpoint
 *       depends on no class name
 *   <li>{@code law}, {@code stats}: {@code Law}; {@code RatioTally}, which gives intervals and the
 *       stopping rule
 *   <li>{@code sim}: {@code Simulation}, one running copy of a model; {@code Steerable}, if its
 *       laws can be changed; {@code Probeable}, if it shows its draws and its {@code Agenda}
 *   <li>{@code measure}: {@code Measure} says what a step earns and when a run ends. A {@code Path}
 *       is a simulation with its {@code Scorer} and its {@code PathWeight}, which splitting and
 *       biasing both change.
 *   <li>{@code study}: {@code Simulator}, {@code Estimator}, {@code Plan}, {@code Merge}; the one
 *       {@code PilotRun} and {@code Budget}; {@code Warning}, whose code says whether it is a
 *       doubt; {@code Diagnostics}
 *   <li>{@code importance}: {@code Importance}, of which a formula is one kind
 *   <li>{@code pilot}: plain pilot runs that serve every method
 *   <li>{@code ways}: groups weighted paths into the ways to the event, and words them
 *   <li>{@code windows}: weight windows. {@code Prober}, {@code Race}, {@code Walker} and {@code
 *       RootRuns} make the estimate; the {@code Learner} and its parts only make it cheap, and each
 *       keeps its own constants
 *   <li>{@code restart}, {@code splitting}, {@code lre}, {@code sampling}: the methods; a family's
 *       constants are in its class {@code …Tuning}, with their reasons. They see the learner only
 *       as {@code LearnedImportance}
 *   <li>{@code auto}: tries the methods that apply, and the simulator's own {@code specialists};
 *       {@code Audited} checks a method against weight windows
 *   <li>{@code reduction}: {@code Reduction} wraps a method for a question that is no ratio as it
 *       stands: a quantile becomes the shares above a grid of levels, a mean time or a very long
 *       horizon the rate of {@code FirstEntries}
 *   <li>{@code decide}: several studies, or one that ends early: {@code BoundarySearch}, {@code
 *       DesignRatio}, {@code Standing}
 * </ul>
 */
@NullMarked
package org.longshot.internal;

import org.jspecify.annotations.NullMarked;
