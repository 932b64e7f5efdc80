package org.longshot.internal.study;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.internal.sim.Cancellation;

/**
 * Holds work to a time budget, even if it runs a user's code that never returns.
 *
 * <p>The work runs on a thread of its own while the caller watches. When the budget ends, or on
 * {@link #cancel}, the work is asked to stop through {@link #cancellation}. A model that does not
 * finish its step soon after that is stuck: it is aborted, and the caller gets its place. So is one
 * whose step lasts so long that no study could ever finish.
 */
public final class Watchdog {
  private static final long TICK_MILLIS = 100;

  // Steps are timed in ticks that were seen, since a machine that sleeps makes none.
  private static final Duration GRACE = Duration.ofSeconds(2);
  private static final Duration LONGEST_EVENT = Duration.ofMinutes(1);
  private static final Duration LONGEST_SET_UP = Duration.ofMinutes(10);
  private static final int FRAMES_SHOWN = 12;

  private static final InheritableThreadLocal<@Nullable Watchdog> CURRENT =
      new InheritableThreadLocal<>();

  private final long started = System.nanoTime();
  private final @Nullable Duration budget;
  private final Cancellation cancellation = new Cancellation();
  private final List<Cancellation> dependants = new CopyOnWriteArrayList<>();
  private final Map<Activity, Standstill> activities = new ConcurrentHashMap<>();
  private volatile boolean interrupted;
  private volatile @Nullable StackTraceElement lastPlace;

  /** Starts the clock on a budget, or with null on none. */
  public Watchdog(@Nullable Duration budget) {
    this.budget = budget;
  }

  /** The watchdog of the work that this thread does, or that started this thread. */
  public static Optional<Watchdog> current() {
    return Optional.ofNullable(CURRENT.get());
  }

  /** Is cancelled when the budget ends, and by {@link #cancel}. */
  public Cancellation cancellation() {
    return cancellation;
  }

  /** Ends the budget now. Any thread may call this. */
  public void cancel() {
    interrupted = true;
    expire();
  }

  /** Watches a model until {@link #forget}. */
  public void watch(Activity activity) {
    activities.put(activity, new Standstill());
  }

  /** Stops watching a model. */
  public void forget(Activity activity) {
    activities.remove(activity);
  }

  /**
   * Runs some work and waits for it. Interrupting the calling thread cancels it.
   *
   * @throws ModelException if a model is stuck
   */
  public <T> T run(Supplier<T> work) {
    FutureTask<T> task =
        new FutureTask<>(
            () -> {
              CURRENT.set(this);
              return work.get();
            });
    Thread thread = new Thread(task, "longshot-study");
    thread.setDaemon(true);
    thread.start();
    boolean callerInterrupted = false;
    try {
      while (true) {
        try {
          T result = task.get(nanosToNextLook(), TimeUnit.NANOSECONDS);
          if (!cancellation.cancelled() || places().isEmpty()) {
            return result;
          }
          // The work has given up on a thread of its own, whose model may be stuck.
          Thread.sleep(TICK_MILLIS);
          look();
        } catch (InterruptedException e) {
          callerInterrupted = true;
          cancel();
        } catch (TimeoutException e) {
          look();
        } catch (ExecutionException e) {
          if (e.getCause() instanceof Error error) {
            throw error;
          }
          throw e.getCause() instanceof RuntimeException own ? own : new IllegalStateException(e);
        }
      }
    } finally {
      // Whatever still runs is stuck, or works on a result that nobody will read.
      activities.keySet().forEach(Activity::abort);
      activities.clear();
      if (callerInterrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Makes the end of the budget cancel something else too. */
  void alsoCancel(Cancellation other) {
    dependants.add(other);
    if (cancellation.cancelled()) {
      other.cancel();
    }
  }

  /** Why the work was asked to stop, as the start of a sentence. */
  String cause() {
    return interrupted ? "The study was interrupted" : "The time budget ended";
  }

  /** Where in its own code a model was when the work was asked to stop. */
  Optional<StackTraceElement> lastPlace() {
    return Optional.ofNullable(lastPlace);
  }

  private long nanosToNextLook() {
    long tick = TimeUnit.MILLISECONDS.toNanos(TICK_MILLIS);
    return cancellation.cancelled() ? tick : Math.min(tick, nanosLeft());
  }

  private long nanosLeft() {
    return budget == null
        ? Long.MAX_VALUE
        : TimeUnit.NANOSECONDS.convert(budget) - (System.nanoTime() - started);
  }

  private List<StackTraceElement> places() {
    return activities.keySet().stream().flatMap(each -> each.place().stream().limit(1)).toList();
  }

  private void expire() {
    if (!cancellation.cancelled()) {
      lastPlace = places().stream().findFirst().orElse(null);
    }
    cancellation.cancel();
    dependants.forEach(Cancellation::cancel);
  }

  private void look() {
    if (nanosLeft() <= 0) {
      expire();
    }
    activities.forEach(
        (activity, standstill) -> {
          long steps = activity.steps();
          List<StackTraceElement> place = steps == standstill.steps ? activity.place() : List.of();
          standstill.steps = steps;
          standstill.ticks = place.isEmpty() ? 0 : standstill.ticks + 1;
          standstill.lateTicks =
              place.isEmpty() || !cancellation.cancelled() ? 0 : standstill.lateTicks + 1;
          judge(activity, standstill, place);
        });
  }

  private void judge(Activity activity, Standstill standstill, List<StackTraceElement> place) {
    boolean setUp = activity.settingUp();
    Duration longest = setUp ? LONGEST_SET_UP : LONGEST_EVENT;
    String step = setUp ? "the model's set-up" : "an event of the model";
    String fault;
    if (standstill.lateTicks * TICK_MILLIS >= GRACE.toMillis()) {
      fault = cause() + ", but " + step + " does not end";
    } else if (standstill.ticks * TICK_MILLIS >= longest.toMillis() && !(setUp && budget != null)) {
      fault =
          "After "
              + longest.toSeconds()
              + " s, "
              + step
              + " does not end"
              + (setUp ? "; give a time budget to wait for longer" : "");
    } else {
      return;
    }
    expire();
    String newLine = System.lineSeparator();
    throw new ModelException(
        place.stream()
            .limit(FRAMES_SHOWN)
            .map(frame -> newLine + "\tat " + describe(frame))
            .collect(Collectors.joining("", fault + ". It is", newLine)));
  }

  /** A frame as a stack trace shows it, without the name of its class loader. */
  static String describe(StackTraceElement frame) {
    return new StackTraceElement(
            frame.getClassName(), frame.getMethodName(), frame.getFileName(), frame.getLineNumber())
        .toString();
  }

  /** A user's model on one thread. All its methods are called from other threads. */
  public interface Activity {
    /** A number that changes whenever the model gets on, as with each event. */
    long steps();

    /** Whether the model is being built or started, and so runs no event. */
    boolean settingUp();

    /** The frames of the model's code that are running, innermost first; empty if none is. */
    List<StackTraceElement> place();

    /** Makes the model's code end as soon as it can be made to. It never runs again. */
    void abort();
  }

  /** For how many ticks a model has been in one step: in all, and since the budget ended. */
  private static final class Standstill {
    long steps = -1;
    long ticks;
    long lateTicks;
  }
}
