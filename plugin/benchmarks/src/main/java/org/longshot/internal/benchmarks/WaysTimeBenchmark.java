package org.longshot.internal.benchmarks;

import static org.longshot.internal.benchmarks.DesmojModel.LOAD;
import static org.longshot.internal.benchmarks.DesmojModel.ROOM;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.longshot.examples.PacketBuffer;

/**
 * The time from the launcher's start to the answer, for the mild {@link Ways}. It is counted in the
 * events of M/M/1/21 that plain DESMO-J runs in that time, once it is compiled.
 */
public final class WaysTimeBenchmark {
  private WaysTimeBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] args) {
    Bench.run(
        args,
        bench -> {
          DesmojModel queue =
              new DesmojModel(bench, PacketBuffer.class, "packets >= " + ROOM, LOAD, 1, ROOM);
          queue.plain(2e6);
          double rate = bench.median("plain DESMO-J", seed -> queue.plain(2e6)).eventsPerSecond();
          List<Ways.Way> ways = Ways.all(bench).stream().filter(Ways.Way::mild).toList();
          // The launcher may have to build, and to fill its caches.
          seconds(bench, ways.get(0), 0);
          List<Double> medians = new ArrayList<>();
          for (Ways.Way way : ways) {
            double[] runs =
                LongStream.rangeClosed(1, bench.seeds())
                    .mapToDouble(seed -> seconds(bench, way, seed))
                    .toArray();
            double median = new Median().evaluate(runs);
            System.out.printf(Locale.ROOT, "  %s: %.3g s%n", way.name(), median);
            medians.add(median);
          }
          bench.atMost(
              "time in a new JVM, in plain events", WaysEventsBenchmark.mean(medians) * rate, 3e6);
        });
  }

  private static double seconds(Bench bench, Ways.Way way, long seed) {
    List<String> command = new ArrayList<>();
    command.add(bench.root().resolve("longshot").toString());
    command.addAll(List.of("run", way.file().toString(), "--threads", "1", "--seed", "" + seed));
    Path desmoj = bench.desmoj();
    if (desmoj != null) {
      command.addAll(List.of("--desmoj", desmoj.toString()));
    }
    return StartUpBenchmark.time(command);
  }
}
