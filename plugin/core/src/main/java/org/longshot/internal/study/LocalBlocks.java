package org.longshot.internal.study;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.sim.Simulation;

/** Runs blocks on the calling thread and on as many more as the study asks for. */
final class LocalBlocks implements BlockSource {
  /** How far each thread may run ahead of a slow block. This bounds the memory. */
  private static final int LEAD = 256;

  private static final long POLL_MILLIS = 20;
  private static final long JOIN_MILLIS = 2_000;

  private final Study study;
  private final Plan plan;
  private final Cancellation cancellation;
  private final Plan.Sampler own;
  private final List<Thread> workers = new ArrayList<>();
  private final Map<Long, Supplier<Block>> finished = new HashMap<>();
  private @Nullable Supplier<Block> brokenWorker;
  private long wanted;
  private long unclaimed;

  LocalBlocks(
      Study study, Plan plan, long first, Simulation simulation, Cancellation cancellation) {
    this.study = study;
    this.plan = plan;
    this.cancellation = cancellation;
    this.own = plan.sampler(study, simulation, cancellation);
    this.wanted = first;
    this.unclaimed = first;
    for (int i = 1; i < study.threads(); i++) {
      // The last core first serves the JIT compiler, which a short study gains more from.
      Duration delay =
          i == Runtime.getRuntime().availableProcessors() - 1
              ? study.simulator().warmUp()
              : Duration.ZERO;
      Thread worker = new Thread(() -> workAfter(delay), "longshot-worker-" + i);
      worker.setDaemon(true);
      workers.add(worker);
    }
    workers.forEach(Thread::start);
  }

  @Override
  public Block next() {
    while (true) {
      long number;
      synchronized (this) {
        cancellation.poll();
        Supplier<Block> outcome = brokenWorker != null ? brokenWorker : finished.remove(wanted);
        if (outcome != null) {
          wanted++;
          notifyAll();
          return outcome.get();
        }
        number = claimOrWait();
      }
      if (number >= 0) {
        run(own, number);
      }
    }
  }

  private void workAfter(Duration delay) {
    long begin = System.nanoTime() + delay.toNanos();
    while (System.nanoTime() - begin < 0 && !cancellation.cancelled()) {
      pause();
    }
    if (!cancellation.cancelled()) {
      work();
    }
  }

  private void work() {
    try (Simulation simulation = study.simulator().open()) {
      Plan.Sampler sampler = plan.sampler(study, simulation, cancellation);
      while (!cancellation.cancelled()) {
        long number = claimOrWait();
        if (number >= 0 && !run(sampler, number)) {
          return;
        }
      }
    } catch (RuntimeException | Error e) {
      synchronized (this) {
        brokenWorker = failure(e);
        notifyAll();
      }
    }
  }

  /** The number of a block to run, or −1 after a short wait if none is due. */
  private synchronized long claimOrWait() {
    if (unclaimed < study.stopping().maxBlocks()
        && unclaimed - wanted < (long) LEAD * study.threads()) {
      return unclaimed++;
    }
    pause();
    return -1;
  }

  private synchronized void pause() {
    try {
      wait(POLL_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      cancellation.cancel();
    }
  }

  /** Runs one block, and says whether it succeeded. */
  private boolean run(Plan.Sampler sampler, long number) {
    Supplier<Block> outcome;
    boolean succeeded = false;
    try {
      Block block = sampler.run(RandomStream.of(study.seed(), "block", number));
      outcome = () -> block;
      succeeded = true;
    } catch (RuntimeException | Error e) {
      outcome = failure(e);
    }
    synchronized (this) {
      finished.put(number, outcome);
      if (!succeeded) {
        // The study ends here at the latest, and a failed simulation must run nothing more.
        unclaimed = Long.MAX_VALUE;
      }
      notifyAll();
    }
    return succeeded;
  }

  private static Supplier<Block> failure(Throwable thrown) {
    return () -> {
      if (thrown instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) thrown;
    };
  }

  @Override
  public void close() {
    synchronized (this) {
      notifyAll();
    }
    long deadline = System.nanoTime() + JOIN_MILLIS * 1_000_000;
    try {
      for (Thread worker : workers) {
        worker.join(Math.max(1, (deadline - System.nanoTime()) / 1_000_000));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
