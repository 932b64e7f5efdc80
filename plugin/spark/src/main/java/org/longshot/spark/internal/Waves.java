package org.longshot.spark.internal;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.longshot.ModelException;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.study.Block;
import org.longshot.internal.study.BlockSource;

/**
 * Delivers blocks from waves. A wave is one Spark job with a task for each core, and a task is a
 * range of block numbers. Spark returns exactly one result for each task, however often it had to
 * run it, and a block depends on its number alone: so none is lost or counted twice.
 *
 * <p>A second wave is always queued, so no core waits for the slowest task or for the merge. A
 * further one is sent only when the stopping rule asks for a block beyond the waves merged so far.
 */
final class Waves implements BlockSource {
  private static final int IN_FLIGHT = 2;
  private static final long POLL_MILLIS = 50;
  private static final long SILENT_POLLS = 20_000 / POLL_MILLIS;
  private static final long SIGNAL_NANOS = 200_000_000;

  private final JavaSparkContext spark;
  private final Broadcast<Assignment> assignment;
  private final Cancellation cancellation;
  private final Consumer<String> modelWarnings;
  private final Consumer<String> notices;
  private final TaskSize size = new TaskSize();
  private final Deque<Future<List<Batch>>> flying = new ArrayDeque<>();
  private final Deque<Batch> landed = new ArrayDeque<>();
  private Range unsent;
  private long wanted;

  /** The blocks from {@code first} up to, but without, {@code end}. */
  record Range(long first, long end) implements Serializable {}

  Waves(
      JavaSparkContext spark,
      Broadcast<Assignment> assignment,
      Range blocks,
      Cancellation cancellation,
      Consumer<String> modelWarnings,
      Consumer<String> notices) {
    this.spark = spark;
    this.assignment = assignment;
    this.cancellation = cancellation;
    this.modelWarnings = modelWarnings;
    this.notices = notices;
    this.unsent = blocks;
    this.wanted = blocks.first();
  }

  @Override
  public Block next() {
    while (true) {
      cancellation.poll();
      if (landed.isEmpty()) {
        land();
      }
      Batch batch = landed.element();
      long index = wanted - batch.first();
      if (index == 0) {
        batch.modelWarnings().forEach(modelWarnings);
      }
      if (index < batch.size()) {
        wanted++;
        return batch.block(Math.toIntExact(index));
      }
      if (batch.failure() != null) {
        throw batch.failure().toException();
      }
      landed.remove();
    }
  }

  @Override
  public void close() {
    if (!spark.sc().isStopped()) {
      flying.forEach(wave -> wave.cancel(true));
      assignment.value().release();
      assignment.unpersist(false);
    }
  }

  private void land() {
    try {
      while (flying.size() < IN_FLIGHT && unsent.first() < unsent.end()) {
        flying.add(send());
      }
    } catch (IllegalStateException e) {
      throw failure(e);
    }
    List<Batch> wave = await(flying.element());
    flying.remove();
    size.saw(wave);
    landed.addAll(wave);
  }

  private Future<List<Batch>> send() {
    int tasks = spark.defaultParallelism();
    long left = unsent.end() - unsent.first();
    long blocks = Math.min(size.next(tasks), (left - 1) / tasks + 1);
    List<Range> ranges = new ArrayList<>();
    while (ranges.size() < tasks && unsent.first() < unsent.end()) {
      long end = Math.min(unsent.first() + blocks, unsent.end());
      ranges.add(new Range(unsent.first(), end));
      unsent = new Range(end, unsent.end());
    }
    return spark.parallelize(ranges, ranges.size()).map(new Task(assignment)).collectAsync();
  }

  private List<Batch> await(Future<List<Batch>> wave) {
    for (long polls = 1; ; polls++) {
      cancellation.poll();
      try {
        return wave.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        // The driver is among the executors that Spark lists.
        if (polls == SILENT_POLLS
            && !spark.isLocal()
            && spark.statusTracker().getExecutorInfos().length <= 1) {
          notices.accept("waiting for Spark executors; has the cluster free cores and memory?");
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        cancellation.cancel();
      } catch (ExecutionException e) {
        throw failure(e.getCause() == null ? e : e.getCause());
      }
    }
  }

  /** Ctrl-C stops Spark and cancels the study in either order, and is no failure. */
  private ModelException failure(Throwable cause) {
    LockSupport.parkNanos(SIGNAL_NANOS);
    cancellation.poll();
    return new ModelException("Spark could not run the blocks from " + wanted + " on", cause);
  }

  private record Task(Broadcast<Assignment> assignment) implements Function<Range, Batch> {
    @Override
    public Batch call(Range range) {
      return assignment.value().run(range);
    }
  }
}
