package org.longshot.internal.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Block;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.PilotRun;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.Study;
import org.longshot.internal.windows.WindowsEstimator;
import org.longshot.internal.windows.WindowsPlan;
import org.longshot.study.internal.reader.LoadedStudy;
import org.longshot.study.internal.reader.StudySource;

/**
 * The processor time for an event of weight windows' blocks, with and without the records for ways
 * and sensitivities. The two plans take turns, so that a drift of the machine cancels. The study is
 * a long one, whose pilots count for nothing; a short one records more of its blocks, but none of
 * its pilots.
 */
public final class WaysBenchmark {
  private static final long EVENTS = 150_000;
  private static final int WARM_UP = 5;
  private static final int PAIRS = 15;

  private WaysBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] args) {
    Bench.run(
        args,
        bench -> {
          for (String name : List.of("mm1-21", "barber-shop", "tandem-second", "weibull-disks")) {
            StudySource source = bench.example(name, "method=weight-windows");
            try (LoadedStudy file = LoadedStudy.read(source, bench.desmoj())) {
              double ratio = ratio(file.study(Stopping.DEFAULT.withRelativeError(0.002), 1, 1));
              bench.atMost(name + ", cost of ways in per cent", 100 * (ratio - 1), 10);
            }
          }
        });
  }

  private static double ratio(Study study) {
    study.simulator().check(study.measure());
    try (Simulation simulation = study.simulator().open()) {
      Cancellation never = new Cancellation();
      Plan plan = new WindowsEstimator(null).plan(new PilotRun(study, simulation, never));
      Map<String, @Nullable Object> entries = new LinkedHashMap<>(plan.encode().toMap());
      entries.keySet().removeAll(List.of("kind", "cast"));
      Plan bare = new Decoder("plan", entries).entries(WindowsPlan::decode);
      Plan.Sampler with = plan.sampler(study, simulation, never);
      Plan.Sampler without = bare.sampler(study, simulation, never);
      double[] ratios = new double[PAIRS];
      for (int pair = -WARM_UP; pair < PAIRS; pair++) {
        ratios[Math.max(0, pair)] =
            cost(with, plan.merge(study), pair) / cost(without, bare.merge(study), pair);
      }
      return new Median().evaluate(ratios);
    }
  }

  private static double cost(Plan.Sampler sampler, Merge merge, int round) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long began = threads.getCurrentThreadCpuTime();
    long events = 0;
    for (long number = 0; events < EVENTS; number++) {
      Block block = sampler.run(RandomStream.of(round, "benchmark", number));
      merge.add(block);
      events += block.events();
    }
    return (double) (threads.getCurrentThreadCpuTime() - began) / events;
  }
}
