package org.longshot.internal.benchmarks;

import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.longshot.Result;
import org.longshot.benchmarks.internal.PlainExperiment;
import org.longshot.desmoj.internal.DesmojSimulator;
import org.longshot.desmoj.internal.Host;
import org.longshot.desmoj.internal.ModelOptions;
import org.longshot.desmoj.internal.ModelSpec;
import org.longshot.examples.PacketBuffer;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.restart.RestartEstimator;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyRunner;

/** A model on real DESMO-J, kept loaded so that the runs after the first use compiled code. */
final class DesmojModel {
  /** The load and the room of M/M/1/21. */
  static final double LOAD = 0.4;

  static final int ROOM = 22;

  private static final List<URL> CODE =
      Stream.of(PacketBuffer.class, PlainExperiment.class)
          .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
          .toList();

  private final Bench bench;
  private final Class<?> type;
  private final Measure measure;
  private final DesmojSimulator simulator;
  private final ClassLoader untouched;
  private final Map<Double, Double> plainEvents = new HashMap<>();

  DesmojModel(Bench bench, Class<?> type, String event, Object... arguments) {
    this.bench = bench;
    Host host = Host.find(bench.desmoj());
    if (host.isStandIn()) {
      throw new IllegalStateException("This benchmark needs DESMO-J: name its jar with --desmoj");
    }
    this.type = type;
    this.untouched =
        new URLClassLoader(
            Stream.concat(Stream.of(host.location()), CODE.stream()).toArray(URL[]::new),
            ClassLoader.getPlatformClassLoader());
    this.measure = new Measure.SteadyState(Expression.parse(event));
    List<Path> classpath = CODE.stream().map(DesmojModel::path).toList();
    this.simulator =
        DesmojSimulator.of(
            host,
            new ModelSpec(
                type.getName(), classpath, List.of(arguments), null, ModelOptions.DEFAULT));
  }

  Simulation open() {
    return simulator.open();
  }

  /** An untuned RESTART study. */
  Result restart(double relativeError, long seed, int threads) {
    return study(new RestartEstimator(RestartOptions.DEFAULT), relativeError, seed, threads);
  }

  Result study(Estimator estimator, double relativeError, long seed, int threads) {
    Stopping stopping = new Stopping(relativeError, null, Long.MAX_VALUE);
    return new StudyRunner(new Study(simulator, measure, estimator, stopping, seed, threads)).run();
  }

  /** The cost of a study that ends at a budget of events. */
  Timing spend(Estimator estimator, long events, long seed) {
    Stopping stopping = new Stopping(1e-6, null, Long.MAX_VALUE, events);
    Study study = new Study(simulator, measure, estimator, stopping, seed, 1);
    return Timing.of(() -> new StudyRunner(study).run().events());
  }

  /** The median cost of ±10 % under RESTART, pilots included, after one run to warm up. */
  Timing timeToAnswer(String label) {
    System.out.println("  " + label + ", cold: " + Timing.of(() -> restart(0.1, 0, 1).events()));
    return bench.median(label, seed -> Timing.of(() -> restart(0.1, seed, 1).events()));
  }

  /** Running to a time under Longshot, with no splitting. */
  Timing unsplit(double until, long seed) {
    try (Simulation simulation = simulator.open()) {
      return Timing.of(
          () -> {
            simulation.start(RandomStream.of(seed, "benchmark", 0));
            boolean running = true;
            while (running) {
              running = simulation.advance(until);
            }
            return simulation.events();
          });
    }
  }

  /**
   * A run of M/M/1/21 on untouched DESMO-J. That counts no events, so a run under Longshot gives
   * their number.
   */
  Timing plain(double until) {
    double events = plainEvents.computeIfAbsent(until, time -> unsplit(time, 0).events());
    return Timing.of(
        () -> {
          try {
            untouched
                .loadClass(PlainExperiment.class.getName())
                .getMethod("run", String.class, double.class, int.class, double.class)
                .invoke(null, type.getName(), LOAD, ROOM, until);
          } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
          }
          return (long) events;
        });
  }

  private static Path path(URL url) {
    try {
      return Path.of(url.toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
