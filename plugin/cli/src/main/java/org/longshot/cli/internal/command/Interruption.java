package org.longshot.cli.internal.command;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Lets Ctrl-C end a study as a used-up budget does: with its result so far, and exit code 3. */
final class Interruption {
  private static final int PATIENCE_SECONDS = 10;

  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile @Nullable Runnable cancel;
  private volatile boolean requested;
  private volatile int code;

  /** One that hears of the signals that this process gets. */
  static Interruption onShutdown() {
    Interruption interruption = new Interruption();
    Runtime.getRuntime().addShutdownHook(new Thread(interruption::signalled, "longshot-signal"));
    return interruption;
  }

  /** Makes a signal call {@code action}, also one that came just before. */
  void cancels(Runnable action) {
    cancel = action;
    if (requested) {
      action.run();
    }
  }

  boolean requested() {
    return requested;
  }

  /** Says that the command has written all it has. */
  void finish(int exitCode) {
    code = exitCode;
    finished.countDown();
  }

  private void signalled() {
    requested = true;
    Runnable action = cancel;
    if (action == null || finished.getCount() == 0) {
      return;
    }
    action.run();
    try {
      if (finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        Runtime.getRuntime().halt(code);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
