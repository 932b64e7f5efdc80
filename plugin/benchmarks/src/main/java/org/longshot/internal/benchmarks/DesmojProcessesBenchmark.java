package org.longshot.internal.benchmarks;

import static org.longshot.internal.benchmarks.DesmojModel.LOAD;
import static org.longshot.internal.benchmarks.DesmojModel.ROOM;

import org.longshot.examples.BarberShop;
import org.longshot.examples.PacketBuffer;

/** M/M/1/21 with one process for each customer, against DESMO-J's threads and against events. */
public final class DesmojProcessesBenchmark {
  private DesmojProcessesBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] args) {
    Bench.run(
        args,
        bench -> {
          DesmojModel processes =
              new DesmojModel(bench, BarberShop.class, "customers >= " + ROOM, LOAD, 1, ROOM);
          Timing threads = bench.median("plain DESMO-J", seed -> processes.plain(5e3));
          Timing split = processes.timeToAnswer("RESTART on processes");
          Timing unsplit = bench.median("unsplit", seed -> processes.unsplit(5e5, seed));
          bench.atLeast(
              "events per second under Longshot / plain DESMO-J",
              unsplit.eventsPerSecond() / threads.eventsPerSecond(),
              30);
          Timing events =
              new DesmojModel(bench, PacketBuffer.class, "packets >= " + ROOM, LOAD, 1, ROOM)
                  .timeToAnswer("RESTART on events");
          bench.atMost("time of processes / events", split.seconds() / events.seconds(), 3);
        });
  }
}
