package org.longshot.cli.internal.output;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.Consumer;
import org.longshot.internal.stats.Estimate;
import org.longshot.internal.study.Progress;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.StudyResult;

/** Shows progress: one line that is redrawn on a terminal, and ever rarer plain lines in a log. */
public final class ProgressLine implements Consumer<Progress>, AutoCloseable {
  /** A longer forecast, in seconds, only shows that the pilots have not yet found the way. */
  private static final double FORESEEABLE = 1e8;

  private static final String ERASE = "\r\033[K";
  private static final int TERMINAL_WIDTH = 79;
  private static final double LONGEST_SILENCE = 60;

  private final PrintWriter err;
  private final boolean terminal;
  private final String label;
  private final Stopping stopping;
  private double firstSeconds = Double.NaN;
  private double nextLine;
  private boolean closed;

  /** Progress of a study that ends by {@code stopping}; {@code label} begins each line. */
  public ProgressLine(PrintWriter err, boolean terminal, String label, Stopping stopping) {
    this.err = err;
    this.terminal = terminal;
    this.label = label;
    this.stopping = stopping;
  }

  @Override
  public synchronized void accept(Progress progress) {
    if (closed) {
      return;
    }
    if (Double.isNaN(firstSeconds)) {
      firstSeconds = progress.seconds();
    }
    double elapsed = progress.seconds() - firstSeconds;
    String line = label + describe(progress, elapsed);
    if (terminal) {
      err.print(ERASE + line.substring(0, Math.min(line.length(), TERMINAL_WIDTH)));
    } else if (elapsed >= nextLine) {
      err.println(line);
      nextLine = elapsed + Math.min(LONGEST_SILENCE, 1 + elapsed / 2);
    }
    err.flush();
  }

  private String describe(Progress progress, double elapsed) {
    String start = Figures.time(progress.seconds()) + ", " + progress.method() + ": ";
    Estimate estimate = progress.estimate();
    if (estimate == null) {
      double left = progress.seconds() * progress.eventsNeeded() / progress.events();
      return start
          + progress.stage()
          + (left < FORESEEABLE ? ", then about " + Figures.time(left) : "");
    }
    if (!(estimate.relativeError() < 1)) {
      String state = Double.isFinite(estimate.logValue()) ? "too early to tell" : "no hit";
      return start + state + " after " + Figures.count(progress.events()) + " events";
    }
    double left = secondsLeft(progress, estimate.relativeError(), elapsed);
    return start
        + StudyResult.format(estimate.logValue())
        + " +/- "
        + Figures.percent(estimate.relativeError())
        + (left < 0.1
            ? ", nearly done"
            : (stopping.until() == null ? ", about " : ", at most ")
                + Figures.time(left)
                + " left");
  }

  /** The error falls with the square root of the time, unless a budget ends first. */
  private double secondsLeft(Progress progress, double error, double elapsed) {
    double ratio = error / stopping.relativeError();
    double growth = Math.min(ratio * ratio, stopping.maxBlocks() / (double) progress.blocks());
    growth = Math.min(growth, stopping.maxEvents() / (double) progress.events());
    double left = progress.seconds() * (growth - 1);
    Duration budget = stopping.maxTime();
    return Math.max(0, budget == null ? left : Math.min(left, budget.toMillis() / 1e3 - elapsed));
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (terminal) {
      err.print(ERASE);
      err.flush();
    }
  }
}
