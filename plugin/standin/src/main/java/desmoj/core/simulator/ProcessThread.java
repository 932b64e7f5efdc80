package desmoj.core.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Carries the stack of one process. It and the scheduler's thread take turns. */
final class ProcessThread {
  /** Unwinds a life cycle whose experiment has finished. */
  private static final class Finished extends Error {
    private static final long serialVersionUID = 1;
  }

  private final Semaphore processTurn = new Semaphore(0);
  private final Semaphore schedulerTurn = new Semaphore(0);
  private final SimProcess process;
  private final List<ProcessThread> unfinished;
  private @Nullable Throwable failure;
  private boolean finished;

  ProcessThread(SimProcess process) {
    this.process = process;
    Experiment experiment = process.scheduler().myExperiment;
    if (experiment.threads == null) {
      experiment.threads = new ArrayList<>();
    }
    unfinished = experiment.threads;
  }

  static void endAll(Experiment experiment) {
    if (experiment.threads != null) {
      for (ProcessThread thread : new ArrayList<>(experiment.threads)) {
        thread.finished = true;
        thread.processTurn.release();
      }
      experiment.threads = null;
    }
  }

  void begin() {
    unfinished.add(this);
    Thread thread = new Thread(this::live, process.getName());
    thread.setDaemon(true);
    thread.start();
    takeTurn();
  }

  /** Lets the process run until it waits or ends, and passes on whatever it threw. */
  void takeTurn() {
    processTurn.release();
    schedulerTurn.acquireUninterruptibly();
    if (process.isTerminated()) {
      unfinished.remove(this);
    }
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure != null) {
      throw failure instanceof RuntimeException e ? e : new IllegalStateException(failure);
    }
  }

  void endTurn() {
    schedulerTurn.release();
    if (!finished) {
      processTurn.acquireUninterruptibly();
    }
    if (finished) {
      throw new Finished();
    }
  }

  private void live() {
    processTurn.acquireUninterruptibly();
    try {
      do {
        process.lifeCycle();
      } while (process.isRepeating());
    } catch (Finished e) {
      return;
    } catch (Throwable e) {
      failure = e;
    }
    process.setRunning(false);
    process.setTerminated(true);
    schedulerTurn.release();
  }
}
