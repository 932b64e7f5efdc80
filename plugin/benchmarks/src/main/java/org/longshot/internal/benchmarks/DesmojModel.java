package org.longshot.internal.benchmarks;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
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
  private final Host host;
  private final Class<?> type;
  private final Measure measure;
  private final DesmojSimulator simulator;

  DesmojModel(Bench bench, Class<?> type, String event, Object... arguments) {
    this.bench = bench;
    this.host = Host.find(bench.desmoj());
    if (host.isStandIn()) {
      throw new IllegalStateException("This benchmark needs DESMO-J: name its jar with --desmoj");
    }
    this.type = type;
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

  /** The median cost of ±10 % under RESTART, pilots included, after one run to warm up. */
  Timing timeToAnswer(String label) {
    System.out.println("  " + label + ", cold: " + timing(restart(0.1, 0, 1)));
    return bench.median(label, seed -> timing(restart(0.1, seed, 1)));
  }

  /** Running to a time under Longshot, with no splitting. */
  Timing unsplit(double until, long seed) {
    try (Simulation simulation = simulator.open()) {
      long start = System.nanoTime();
      simulation.start(RandomStream.of(seed, "benchmark", 0));
      boolean running = true;
      while (running) {
        running = simulation.advance(until);
      }
      return Timing.of((System.nanoTime() - start) * 1e-9, simulation.events());
    }
  }

  /** The same run of M/M/1/21 on untouched DESMO-J, which does not count its events itself. */
  Timing plain(double until) {
    double events = unsplit(until, 0).events();
    URL[] classpath = Stream.concat(Stream.of(host.location()), CODE.stream()).toArray(URL[]::new);
    try (URLClassLoader loader =
        new URLClassLoader(classpath, ClassLoader.getPlatformClassLoader())) {
      return bench.median("plain DESMO-J", seed -> Timing.of(plainSeconds(loader, until), events));
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  static Timing timing(Result result) {
    return Timing.of(result.seconds(), result.events());
  }

  private double plainSeconds(ClassLoader loader, double until) {
    try {
      return (Double)
          loader
              .loadClass(PlainExperiment.class.getName())
              .getMethod("seconds", String.class, double.class, int.class, double.class)
              .invoke(null, type.getName(), LOAD, ROOM, until);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Path path(URL url) {
    try {
      return Path.of(url.toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
