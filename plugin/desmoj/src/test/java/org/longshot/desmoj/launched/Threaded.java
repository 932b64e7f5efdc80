package org.longshot.desmoj.launched;

import desmoj.core.simulator.Entity;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RecursiveTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** A {@link Gate} whose rate of 0.5 is worked out by threads, or that has one in the background. */
public final class Threaded extends Gate {
  private final String habit;
  final List<String> log = Collections.synchronizedList(new ArrayList<>());
  final Deque<Integer> inside = new ArrayDeque<>();
  volatile int linesWritten;
  volatile boolean loading = true;

  public Threaded(String habit) {
    this.habit = habit;
  }

  @Override
  public void init() {
    try {
      rate = sumToFour() / 20.0;
    } catch (InterruptedException | ExecutionException e) {
      throw new IllegalStateException(e);
    }
    startBackground();
    super.init();
  }

  private int sumToFour() throws InterruptedException, ExecutionException {
    AtomicInteger sum = new AtomicInteger();
    List<Integer> terms = List.of(1, 2, 3, 4);
    switch (habit) {
      case "parallel" -> terms.parallelStream().forEach(sum::addAndGet);
      case "joined" -> {
        Thread spinner = new Thread(() -> repeat(() -> {}));
        Thread adder = new Thread(() -> terms.forEach(sum::addAndGet));
        spinner.start();
        adder.start();
        adder.join();
        spinner.interrupt();
        spinner.join();
      }
      case "pool" -> {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        CountDownLatch done = new CountDownLatch(1);
        pool.execute(
            () -> {
              sum.addAndGet(1);
              done.countDown();
            });
        done.await();
        sum.addAndGet(pool.submit(() -> 2).get());
        pool.execute(() -> sum.addAndGet(7));
        pool.shutdown();
        return pool.awaitTermination(1, TimeUnit.MINUTES) ? sum.get() : 0;
      }
      case "futures" -> {
        return CompletableFuture.supplyAsync(() -> new ForkJoinPool(2).invoke(new Sum(3)))
            .thenApplyAsync(part -> part + 4)
            .join();
      }
      case "polled" -> {
        new Thread(
                () -> {
                  sum.set(10);
                  loading = false;
                })
            .start();
        while (loading) {
          Thread.sleep(5);
        }
      }
      case "starved" -> new CountDownLatch(1).await();
      default -> sum.set(10);
    }
    return sum.get();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // As in the models that this stands for.
  private void startBackground() {
    onVisit =
        () -> {
          log.add("visit");
          inside.add(visitors);
        };
    switch (habit) {
      case "flusher" ->
          Executors.newScheduledThreadPool(1)
              .scheduleAtFixedRate(log::clear, 0, 1, TimeUnit.SECONDS);
      case "writer" -> {
        BlockingQueue<String> lines = new ArrayBlockingQueue<>(2);
        new Thread(() -> repeat(() -> lines.take())).start();
        onVisit = () -> once(() -> lines.put("visit"));
      }
      case "naming" -> {
        List<Object> guests = Collections.synchronizedList(new ArrayList<>());
        onVisit = () -> guests.add(new Entity(this, "guest", false) {});
        new Thread(
                () ->
                    repeat(
                        () -> {
                          System.out.println(guests);
                          guests.clear();
                        }))
            .start();
      }
      case "counting" -> new Thread(() -> repeat(() -> linesWritten += log.size())).start();
      case "meddling" -> new Thread(() -> repeat(() -> visitors = 0)).start();
      case "meddling late" ->
          new Timer()
              .schedule(
                  new TimerTask() {
                    @Override
                    public void run() {
                      if (inside.size() > 1_000) {
                        inside.clear();
                      }
                    }
                  },
                  0,
                  10);
      default -> {}
    }
  }

  private static void repeat(Step step) {
    once(
        () -> {
          while (true) {
            Thread.sleep(10);
            step.run();
          }
        });
  }

  private static void once(Step step) {
    try {
      step.run();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private interface Step {
    void run() throws InterruptedException;
  }

  private static final class Sum extends RecursiveTask<Integer> {
    private static final long serialVersionUID = 1L;
    private final int last;

    Sum(int last) {
      this.last = last;
    }

    @Override
    protected Integer compute() {
      return last == 0 ? 0 : last + new Sum(last - 1).fork().join();
    }
  }
}
