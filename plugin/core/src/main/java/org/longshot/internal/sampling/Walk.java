package org.longshot.internal.sampling;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Steerable;
import org.longshot.internal.stats.LogSum;

/** A trunk with its branches, or a series of whole biased trials: the work of a block or pilot. */
final class Walk implements AutoCloseable {
  private final Probe probe;
  private final RandomStream random;
  private final List<Branch> branches;
  private final @Nullable Trunk trunk;
  private final Runnable fork = this::fork;
  private Steersman.@Nullable Evidence evidence;
  private Consumer<Branch> listener = unused -> {};
  private boolean running;
  private double logEarned;
  private double logSecondMoment;

  Walk(Probe probe, Sources sources, Course course, RandomStream random) {
    this.probe = probe;
    this.random = random;
    trunk = course.regeneration() == null ? null : new Trunk(probe, course.regeneration());
    branches =
        IntStream.range(0, course.biases().size())
            .mapToObj(way -> new Branch(probe, sources, course, way, random))
            .toList();
  }

  List<Branch> branches() {
    return branches;
  }

  /**
   * For a pilot: tells of each path's draws, and of its end while the simulation is still there.
   */
  void listen(Steersman.@Nullable Evidence draws, Consumer<Branch> ends) {
    evidence = draws;
    listener = ends;
  }

  /**
   * Runs one cycle of the trunk, or one whole trial; after the end of a trial it begins the next.
   *
   * @param biased whether the cycle gets its branches
   * @return false if a trial has ended
   */
  boolean cycle(boolean biased) {
    logEarned = Double.NEGATIVE_INFINITY;
    logSecondMoment = Double.NEGATIVE_INFINITY;
    if (trunk == null) {
      for (Branch branch : branches) {
        branch.trial(evidence);
        gather(branch);
      }
      return false;
    }
    if (!running) {
      trunk.start(random);
    }
    running = trunk.cycle(biased ? fork : null);
    return running;
  }

  /** The logarithm of what the latest cycle's branches earned. */
  double logEarned() {
    return logEarned;
  }

  /** The sum of their {@link Branch#logSecondMoment}. */
  double logSecondMoment() {
    return logSecondMoment;
  }

  /** The length of the trunk's latest cycle. */
  double span() {
    return trunk == null ? 0 : trunk.span();
  }

  @Override
  public void close() {
    probe.simulation().steer(null);
  }

  private void fork() {
    Steerable simulation = probe.simulation();
    simulation.save();
    for (Branch branch : branches) {
      branch.run(evidence);
      gather(branch);
      simulation.restore();
      probe.look();
    }
    simulation.discard();
  }

  private void gather(Branch branch) {
    logEarned = LogSum.of(logEarned, branch.logEarned());
    logSecondMoment = LogSum.of(logSecondMoment, branch.logSecondMoment());
    listener.accept(branch);
  }
}
