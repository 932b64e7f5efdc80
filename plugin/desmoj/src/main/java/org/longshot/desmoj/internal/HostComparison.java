package org.longshot.desmoj.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import org.longshot.ModelException;
import org.longshot.desmoj.internal.WorkerLoader.Purpose;
import org.longshot.desmoj.internal.memory.Memory;
import org.longshot.internal.random.RandomStream;

/**
 * Compares a model under Longshot with the same model on its untouched host, event by event.
 *
 * <p>The untouched copy runs in the host's own loop, with processes on threads and a new class
 * loader for each run. Only its random numbers and its ways to the outside world are taken over.
 * The other copy gets the same numbers, and between its events takes detours on different ones.
 */
final class HostComparison {
  private static final int RUNS = 3;
  private static final int STEPS = 1_001;

  /** Long enough to reach code that the run itself has not reached yet. */
  private static final int LONGEST_DETOUR = 24;

  private static final int INSTANTS_BETWEEN_DETOURS = 8;

  private final DesmojSimulator simulator;
  private final long seed;
  private final RandomStream aside;
  private final AtomicReference<String> plainFailure = new AtomicReference<>("");

  HostComparison(DesmojSimulator simulator, long seed) {
    this.simulator = simulator;
    this.seed = seed;
    this.aside = RandomStream.of(seed, "detour", 0);
  }

  /** Fails if the two differ, and if there was nothing to compare. */
  CheckReport.Outcome run() {
    int events = 0;
    try (Worker worker = simulator.openFor(Purpose.COMPARED)) {
      for (int run = 0; run < RUNS; run++) {
        Trace accelerated = accelerated(worker, run);
        Trace plain = untouched(run);
        Optional<String> difference = plain.firstDifference(accelerated);
        if (difference.isPresent()) {
          return new CheckReport.Outcome(
              false,
              List.of(
                  "They differ: " + difference.get() + "." + plainFailure.get(),
                  "The model means something else under Longshot, so do not trust its estimates."));
        }
        events += plain.events();
      }
    }
    String agreement =
        "With the same numbers, %,d events in %d runs had the same times and left the same state,";
    return new CheckReport.Outcome(
        events > 0,
        events == 0
            ? List.of("Nothing could be compared: the model runs no event before it ends.")
            : List.of(
                String.format(Locale.ROOT, agreement, events, RUNS),
                "although Longshot saved, redrew and restored between them."));
  }

  private Trace accelerated(Worker worker, int run) {
    Trace trace = new Trace(STEPS);
    RandomStream numbers = numbers(run);
    worker.record(trace);
    worker.start(numbers);
    double end = simulator.horizon().time();
    while (!trace.full() && worker.advance(end)) {
      if (aside.nextInt(INSTANTS_BETWEEN_DETOURS) == 0) {
        worker.record(null);
        worker.use(aside);
        detour(worker, end);
        worker.use(numbers);
        worker.record(trace);
      }
    }
    worker.recordEnd();
    return trace;
  }

  private void detour(Worker worker, double end) {
    worker.save();
    worker.redraw();
    int instants = aside.nextInt(LONGEST_DETOUR);
    while (instants > 0 && worker.advance(end)) {
      instants--;
    }
    worker.restore();
    worker.discard();
  }

  /** DESMO-J's threads join the group of their maker, which hears what they throw. */
  private Trace untouched(int run) {
    Trace trace = new Trace(STEPS);
    ThreadGroup group =
        new ThreadGroup("untouched") {
          @Override
          public void uncaughtException(Thread thread, Throwable thrown) {
            if (!(thrown instanceof Worker.EndOfTrace)) {
              plainFailure.compareAndSet("", " Without Longshot it threw " + thrown + ".");
            }
          }
        };
    FutureTask<Trace> task =
        new FutureTask<>(
            () -> {
              try (Worker plain = simulator.openFor(Purpose.UNTOUCHED)) {
                plain.record(trace);
                plain.runUntouched(numbers(run));
              }
            },
            trace);
    Thread thread = new Thread(group, task, "longshot-untouched");
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get();
    } catch (ExecutionException e) {
      throw Memory.unchecked(e.getCause() == null ? e : e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ModelException("The comparison with the untouched host was interrupted");
    }
  }

  private RandomStream numbers(int run) {
    return RandomStream.of(seed, "comparison", run);
  }
}
