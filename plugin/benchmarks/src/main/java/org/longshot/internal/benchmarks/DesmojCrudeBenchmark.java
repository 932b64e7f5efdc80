package org.longshot.internal.benchmarks;

import static org.longshot.internal.benchmarks.DesmojModel.LOAD;
import static org.longshot.internal.benchmarks.DesmojModel.ROOM;

import java.util.function.LongToDoubleFunction;
import org.longshot.examples.PacketBuffer;
import org.longshot.internal.restart.CrudeEstimator;

/** A queue of entities under the method {@code crude}, beside the same on plain DESMO-J. */
public final class DesmojCrudeBenchmark {
  private DesmojCrudeBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] args) {
    Bench.run(
        args,
        bench -> {
          DesmojModel model =
              new DesmojModel(bench, PacketBuffer.class, "packets >= " + ROOM, LOAD, 1, ROOM);
          LongToDoubleFunction crude =
              seed -> model.spend(new CrudeEstimator(), 8_000_000, seed).eventsPerSecond();
          LongToDoubleFunction plain = seed -> model.plain(3e6).eventsPerSecond();
          bench.atLeast(
              "events a second under crude / plain DESMO-J",
              bench.warmRatio("crude / plain", crude, plain),
              3);
        });
  }
}
