package org.longshot.desmoj.internal.runtime;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.Worker;
import org.longshot.desmoj.internal.memory.Log;
import org.longshot.desmoj.internal.rewrite.ClassPool;
import org.longshot.desmoj.internal.runtime.ThreadTask.Status;
import org.longshot.desmoj.internal.runtime.ThreadTask.Timing;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Probeable.Tap;

/**
 * The tasks that no one waits for. They get a turn between events now and then, so that the buffers
 * which they empty stay short. A thread's turn is one round of its loop, begun from the top.
 *
 * <p>A model whose course depended on such a task would depend on the computer's speed. So the
 * proof runs it at two paces, and each turn is watched: it may change buffers, and nothing else.
 */
final class Background {
  /** A count of events at which the next turn comes at once. */
  static final int DUE = Integer.MAX_VALUE - 1;

  private static final int EVENTS_BETWEEN_TURNS = 200;

  /** A task that goes round its loops this often without a pause is taken to spin. */
  private static final long MOST_POLLS = 200_000_000;

  static List<String> declared = List.of();
  static Supplier<Map<String, DoubleSupplier>> quantities = Map::of;
  static Worker.ThreadPace pace = Worker.ThreadPace.USUAL;

  private static final Set<String> BUFFERS = new HashSet<>();
  private static final Set<String> REPORTED = new HashSet<>();

  private Background() {}

  /** Runs what would have ended while the set-up went on, as the first event is about to come. */
  static void beforeFirstEvent() {
    for (ThreadTask task : ThreadTasks.unfinished()) {
      if (task.status == Status.NEW && task.timing == Timing.AT_ONCE && !isDeclared(task)) {
        String changed = watched(task, 0);
        if (changed != null && !task.isOver()) {
          throw interferes(task.starter, changed);
        }
        if (changed != null) {
          Hazards.warn(
              task.starter
                  + " starts a thread that changes "
                  + changed
                  + ", and nothing waits for it. It is taken to end before the first event.");
        }
      }
    }
  }

  static void afterEvent() {
    ThreadTasks tasks = ThreadTasks.present();
    if (tasks != null && !tasks.live.isEmpty() && pace != Worker.ThreadPace.NEVER) {
      Journal.writeAny(tasks);
      if (++tasks.events >= EVENTS_BETWEEN_TURNS || pace == Worker.ThreadPace.EVERY_EVENT) {
        tasks.events = 0;
        turn();
      }
    }
  }

  /** Gives each task a turn. */
  static void turn() {
    List<ThreadTask> tasks =
        ThreadTasks.unfinished().stream().filter(task -> task.status != Status.RUNNING).toList();
    tasks.forEach(Background::report);
    tasks.stream().filter(Background::isDeclared).forEach(Background::runDeclared);
    List<ThreadTask> others = tasks.stream().filter(task -> !isDeclared(task)).toList();
    Map<String, DoubleSupplier> readers = others.isEmpty() ? Map.of() : quantities.get();
    double[] before = readers.values().stream().mapToDouble(DoubleSupplier::getAsDouble).toArray();
    for (ThreadTask task : others) {
      String changed = task.isOver() ? null : watched(task, 1);
      if (changed != null) {
        // So that a check can go on to the next obstacle.
        task.cancel(false);
        throw interferes(task.starter, changed);
      }
    }
    int i = 0;
    for (Map.Entry<String, DoubleSupplier> quantity : readers.entrySet()) {
      if (Double.compare(before[i++], quantity.getValue().getAsDouble()) != 0
          && !isBuffer(quantity.getKey())) {
        throw interferes(
            others.stream()
                .map(task -> task.starter)
                .distinct()
                .collect(Collectors.joining(" or ")),
            quantity.getKey());
      }
    }
  }

  /** A collection that the tasks changed during the proof, which showed that this had no effect. */
  private static boolean isBuffer(String name) {
    if (BUFFERS.contains(name)) {
      return true;
    }
    Object value = Quantities.object(name).get();
    return (value instanceof Collection || value instanceof Map)
        && Hazards.findings.allowBuffer(name)
        && BUFFERS.add(name);
  }

  /** Runs a task, and names a field of the model's or of DESMO-J's that it has changed, if any. */
  private static @Nullable String watched(ThreadTask task, int sleeps) {
    if (Recording.UNTOUCHED) {
      run(task, sleeps);
      return null;
    }
    int classes = Statics.count();
    long numbers = Numbering.taken;
    int position = Saves.mark();
    try {
      run(task, sleeps);
      List<Class<?>> fresh =
          Statics.count() == classes
              ? List.of()
              : Statics.classes().subList(classes, Statics.count());
      for (Log.Difference change : Journal.LOG.differences(position)) {
        Class<?> type =
            change.base() instanceof Class<?> itself ? itself : change.base().getClass();
        boolean ofModel =
            Quantities.ownClass(type) || ClassPool.inHost(type.getName().replace('.', '/'));
        boolean nameRead = Numbering.taken == numbers && Numbering.completes(change);
        if (ofModel && !nameRead && !fresh.contains(change.base())) {
          return Snapshot.describe(change);
        }
      }
      return null;
    } finally {
      Saves.discard();
    }
  }

  private static void runDeclared(ThreadTask task) {
    try {
      if (!task.isOver()) {
        run(task, 1);
      }
    } catch (Hazards.Refusal e) {
      // It does what a study cannot allow, and the model does not need it.
      Hazards.raised = null;
      task.cancel(false);
      Pulse.poll();
    }
  }

  /** Its random numbers are not the model's, whose path must not depend on the turns. */
  private static void run(ThreadTask task, int sleeps) {
    Tap tap = Draws.tap;
    Draws.tap = null;
    Pulse.limit(
        MOST_POLLS,
        () ->
            Hazards.refusal(
                task.starter + " starts a thread that never pauses." + remedy(task.starter)));
    try {
      Randomness.aside(
          RandomStream.of(0, "background", 0),
          () -> {
            ThreadTasks.run(task, sleeps, false);
            return task;
          });
    } finally {
      Pulse.limit(0, null);
      Draws.tap = tap;
    }
  }

  private static boolean isDeclared(ThreadTask task) {
    for (String prefix : declared) {
      if (task.starter.startsWith(prefix)
          && (task.starter.length() == prefix.length()
              || ".$".indexOf(task.starter.charAt(prefix.length())) >= 0)) {
        return true;
      }
    }
    return false;
  }

  private static void report(ThreadTask task) {
    if (REPORTED.add(task.starter)) {
      Hazards.findings.backgroundThread(task.starter);
      Hazards.warn(
          task.starter
              + " starts a background thread. "
              + (isDeclared(task)
                  ? "The study declares it harmless, and the estimate holds only if it is."
                  : "It is taken to be harmless: it changed no field of the model, and a trial run took the same path with and without it."));
    }
  }

  private static Error interferes(String starter, String changed) {
    return Hazards.refusal(
        starter
            + " starts a thread that changes "
            + changed
            + " while the events run, so a run may depend on the computer's speed. Use a SimProcess or an event."
            + remedy(starter));
  }

  private static String remedy(String starter) {
    String type = starter.split(" ", 2)[0].replaceFirst("\\.[^.]*$", "");
    return " If it cannot affect the model, declare \"harmless-threads: ["
        + type
        + "]\" under model.desmoj, or call harmlessThreads in Java.";
  }
}
