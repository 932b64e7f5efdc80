package org.longshot.internal.sampling;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.measure.Path;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.stats.LogSum;

/**
 * A nominal run with its biased paths, or a series of whole biased trials: the work of a block or
 * pilot.
 */
final class CycleSampler implements AutoCloseable {
  private final SteeredPath steered;
  private final RandomStream random;
  private final List<BiasedPath> paths;
  private final @Nullable NominalRun nominal;
  private final Runnable fork = this::fork;
  private LikelihoodRatio.@Nullable Evidence evidence;
  private Consumer<BiasedPath> listener = unused -> {};
  private boolean running;
  private double logEarned;
  private double logSecondMoment;

  CycleSampler(
      SteeredPath steered, BiasableSources sources, SamplingScheme scheme, RandomStream random) {
    this.steered = steered;
    this.random = random;
    nominal = scheme.regeneration() == null ? null : new NominalRun(steered, scheme.regeneration());
    paths =
        IntStream.range(0, scheme.biases().size())
            .mapToObj(way -> new BiasedPath(steered, sources, scheme, way, random))
            .toList();
  }

  List<BiasedPath> paths() {
    return paths;
  }

  /**
   * For a pilot: tells of each path's draws, and of its end while the simulation is still there.
   */
  void listen(LikelihoodRatio.@Nullable Evidence draws, Consumer<BiasedPath> ends) {
    evidence = draws;
    listener = ends;
  }

  /**
   * Runs one cycle of the nominal run, or one whole trial; after the end of a trial it begins the
   * next.
   *
   * @param biased whether the cycle gets its biased paths
   * @return false if a trial has ended
   */
  boolean cycle(boolean biased) {
    logEarned = Double.NEGATIVE_INFINITY;
    logSecondMoment = Double.NEGATIVE_INFINITY;
    if (nominal == null) {
      for (BiasedPath each : paths) {
        each.trial(evidence);
        gather(each);
      }
      return false;
    }
    if (!running) {
      nominal.start(random);
    }
    running = nominal.cycle(biased ? fork : null);
    return running;
  }

  /** The logarithm of what the latest cycle's biased paths earned. */
  double logEarned() {
    return logEarned;
  }

  /** The sum of their {@link BiasedPath#logSecondMoment}. */
  double logSecondMoment() {
    return logSecondMoment;
  }

  /** The length of the nominal run's latest cycle. */
  double span() {
    return nominal == null ? 0 : nominal.span();
  }

  @Override
  public void close() {
    steered.simulation().steer(null);
  }

  private void fork() {
    Path path = steered.path();
    path.save();
    for (BiasedPath each : paths) {
      each.run(evidence);
      gather(each);
      path.restore();
    }
    path.discard();
  }

  private void gather(BiasedPath each) {
    logEarned = LogSum.of(logEarned, each.logEarned());
    logSecondMoment = LogSum.of(logSecondMoment, each.logSecondMoment());
    listener.accept(each);
  }
}
