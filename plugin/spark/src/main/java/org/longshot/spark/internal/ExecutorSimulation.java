package org.longshot.spark.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.study.Block;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;

/** One simulation on an executor, which serves one task at a time. */
final class ExecutorSimulation {
  private static final long WATCH_MILLIS = 100;

  private final Study study;
  private final Cancellation cancellation = new Cancellation();
  private final Plan.Sampler sampler;

  ExecutorSimulation(Study study, Plan plan) {
    this.study = study;
    this.sampler = plan.sampler(study, study.simulator().open(), cancellation);
  }

  Batch run(Waves.Range range) {
    watch(TaskContext.get());
    List<Block> blocks = new ArrayList<>();
    Failure failure = null;
    long began = System.nanoTime();
    try {
      for (long number = range.first(); number < range.end(); number++) {
        cancellation.poll();
        blocks.add(sampler.run(RandomStream.of(study.seed(), "block", number)));
      }
    } catch (Cancellation.Cancelled e) {
      throw new TaskKilledException("the blocks are no longer wanted");
    } catch (RuntimeException | StackOverflowError e) {
      cancellation.cancel();
      failure = Failure.of(e);
    }
    long nanos = System.nanoTime() - began;
    return Batch.of(range.first(), blocks, nanos, study.simulator().warnings(), failure);
  }

  /** A simulation that failed or was stopped within a block must run nothing more. */
  boolean isUsable() {
    return !cancellation.cancelled();
  }

  /**
   * Spark kills a task by setting a flag, which a long block does not see unless it is passed on.
   */
  private void watch(TaskContext task) {
    if (task.isCompleted()) {
      return;
    }
    if (task.isInterrupted()) {
      cancellation.cancel();
    } else {
      CompletableFuture.delayedExecutor(WATCH_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
          .execute(() -> watch(task));
    }
  }
}
