package org.longshot.internal.benchmarks;

import static org.longshot.internal.benchmarks.DesmojModel.LOAD;
import static org.longshot.internal.benchmarks.DesmojModel.ROOM;

import java.lang.management.ManagementFactory;
import org.longshot.Result;
import org.longshot.examples.BarberShop;
import org.longshot.examples.PacketBuffer;
import org.longshot.examples.PostOffice;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.restart.RestartEstimator;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.sampling.BiasStrategy;
import org.longshot.internal.sampling.ImportanceSampling;
import org.longshot.internal.sampling.SamplingOptions;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Estimator;

/** How a study of a DESMO-J model scales: with its history, with threads, and in memory. */
public final class DesmojScalingBenchmark {
  private static final int STATES = 200;
  private static final int SAVES = 5_000;

  /** "Does not grow", with room for the noise of a measurement. */
  private static final double FLAT = 1.5;

  private DesmojScalingBenchmark() {}

  /** Runs the benchmark; {@code LONGSHOT_OPTS=-Xmx256m} shows that so much heap is enough. */
  public static void main(String[] args) {
    Bench.run(
        args,
        bench -> {
          Estimator restart = new RestartEstimator(RestartOptions.DEFAULT);
          threadsAndHeap(bench, PacketBuffer.class, "packets", restart, 0.05);
          threadsAndHeap(bench, BarberShop.class, "customers", restart, 0.05);
          history(bench);
          // It needs far fewer events, so it is asked for more precision.
          Estimator sampling = new ImportanceSampling(SamplingOptions.of(BiasStrategy.AUTO));
          threadsAndHeap(bench, PacketBuffer.class, "packets", sampling, 0.012);
        });
  }

  private static void history(Bench bench) {
    DesmojModel model = new DesmojModel(bench, PostOffice.class, "waiting >= 15", 0.5, 0.5, 1.5);
    model.restart(0.1, 0, 1);
    double ratio =
        bench.medianRatio(
            "retrials after 100,000 customers / after 100",
            seed -> retrials(model, 200_000, seed),
            seed -> retrials(model, 200, seed));
    bench.atMost("cost of a retrial, late / early", ratio, FLAT);
  }

  /** The seconds for retrials from many states, since their cost depends on what comes next. */
  private static double retrials(DesmojModel model, int history, long seed) {
    try (Simulation simulation = model.open()) {
      simulation.start(RandomStream.of(seed, "benchmark", 0));
      for (int i = 0; i < history; i++) {
        simulation.advance(Double.POSITIVE_INFINITY);
      }
      long start = System.nanoTime();
      for (int state = 0; state < STATES; state++) {
        for (int i = 0; i < SAVES; i++) {
          simulation.save();
          simulation.redraw();
          simulation.advance(Double.POSITIVE_INFINITY);
          simulation.advance(Double.POSITIVE_INFINITY);
          simulation.restore();
          simulation.discard();
        }
        simulation.advance(Double.POSITIVE_INFINITY);
      }
      return (System.nanoTime() - start) * 1e-9;
    }
  }

  private static void threadsAndHeap(
      Bench bench, Class<?> type, String count, Estimator estimator, double error) {
    System.out.println("  M/M/1/21 as " + type.getSimpleName() + ", " + estimator.method());
    DesmojModel model = new DesmojModel(bench, type, count + " >= " + ROOM, LOAD, 1, ROOM);
    model.study(estimator, Math.sqrt(10) * error, 1, 2);
    double shortRun = liveHeap();
    Result two = model.study(estimator, error, 1, 2);
    bench.atMost("live heap after a run ten times as long / before", liveHeap() / shortRun, FLAT);
    Result one = model.study(estimator, error, 1, 1);
    bench.atMost(
        "difference between one thread and two", Math.abs(one.estimate() - two.estimate()), 0);
    double speed =
        bench.medianRatio(
            "time of one thread / of two",
            seed -> model.study(estimator, error, seed, 1).seconds(),
            seed -> model.study(estimator, error, seed, 2).seconds());
    bench.atLeast("speed of two threads / one", speed, 1.7);
  }

  private static double liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
