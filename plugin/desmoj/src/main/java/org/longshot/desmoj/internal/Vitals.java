package org.longshot.desmoj.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.longshot.desmoj.internal.rewrite.ClassPool;
import org.longshot.desmoj.internal.rewrite.Initialisers;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.study.Watchdog;

/** What passes between the model in one class loader and the watchdog of the study that runs it. */
public final class Vitals implements Watchdog.Activity {
  private final AtomicLong classesLoaded = new AtomicLong();
  private volatile boolean aborted;
  private volatile Thread thread = Thread.currentThread();
  private volatile LongSupplier steps = () -> 0;
  private volatile BooleanSupplier running = () -> false;
  private Optional<Watchdog> watchdog = Optional.empty();
  private Cancellation cancellation = new Cancellation();

  /** Names what counts the model's starts and events, and what tells whether it has started. */
  public void readFrom(LongSupplier stepCount, BooleanSupplier started) {
    steps = stepCount;
    running = started;
  }

  /** Called between events: throws once the study's budget has ended. */
  public void pollBudget() {
    cancellation.poll();
  }

  /** Whether the model's code must end at once. Its state is then of no more use. */
  public boolean aborted() {
    return aborted;
  }

  @Override
  public long steps() {
    return steps.getAsLong() + classesLoaded.get();
  }

  @Override
  public boolean settingUp() {
    return !running.getAsBoolean();
  }

  /** The model's own frames or, if it has none, DESMO-J's. */
  @Override
  public List<StackTraceElement> place() {
    List<StackTraceElement> frames =
        Arrays.stream(thread.getStackTrace())
            .filter(frame -> WorkerLoader.NAME.equals(frame.getClassLoaderName()))
            .filter(frame -> !ClassPool.shared(internalName(frame)))
            .map(Vitals::asWritten)
            .toList();
    List<StackTraceElement> own =
        frames.stream().filter(frame -> !ClassPool.inHost(internalName(frame))).toList();
    return own.isEmpty() ? frames : own;
  }

  @Override
  public void abort() {
    aborted = true;
    thread.interrupt();
  }

  /** Puts the model, which this thread is about to run, under this thread's watchdog, if any. */
  void attach() {
    thread = Thread.currentThread();
    watchdog = Watchdog.current();
    cancellation = watchdog.map(Watchdog::cancellation).orElseGet(Cancellation::new);
    watchdog.ifPresent(watcher -> watcher.watch(this));
  }

  void detach() {
    watchdog.ifPresent(watcher -> watcher.forget(this));
    watchdog = Optional.empty();
  }

  void classLoaded() {
    classesLoaded.incrementAndGet();
  }

  /** A frame with the name that its method had before it was rewritten. */
  private static StackTraceElement asWritten(StackTraceElement frame) {
    String method = frame.getMethodName();
    return new StackTraceElement(
        frame.getClassName(),
        Initialisers.isInitialiser(method) ? "<clinit>" : method,
        frame.getFileName(),
        frame.getLineNumber());
  }

  private static String internalName(StackTraceElement frame) {
    return frame.getClassName().replace('.', '/');
  }
}
