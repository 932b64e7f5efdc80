package org.longshot.internal.benchmarks;

import static org.longshot.internal.benchmarks.DesmojModel.LOAD;
import static org.longshot.internal.benchmarks.DesmojModel.ROOM;

import org.longshot.benchmarks.internal.CrowdedBuffer;
import org.longshot.examples.PacketBuffer;

/** What saves, restores and redraws add to an event of M/M/1/21, alone and in a large model. */
public final class DesmojEventsBenchmark {
  private static final String FULL = "packets >= " + ROOM;

  private DesmojEventsBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] args) {
    Bench.run(
        args,
        bench -> {
          DesmojModel model = new DesmojModel(bench, PacketBuffer.class, FULL, LOAD, 1, ROOM);
          Timing plain = bench.median("plain DESMO-J", seed -> model.plain(1e6));
          Timing restart = model.timeToAnswer("RESTART");
          bench.atMost(
              "cost of an event under RESTART / plain",
              plain.eventsPerSecond() / restart.eventsPerSecond(),
              2.5);
          Timing crowded =
              new DesmojModel(bench, CrowdedBuffer.class, FULL, LOAD, 1, ROOM, 10_000)
                  .timeToAnswer("beside 10,000 idle entities");
          bench.atMost(
              "time with / without idle entities", crowded.seconds() / restart.seconds(), 3);
        });
  }
}
