package org.longshot.cli.internal.command;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.DesmojSimulator;
import org.longshot.internal.study.Progress;

/**
 * Notices a model that is still inside an event long after the time budget. A study can stop only
 * between events, and splitting leads a model into states where it may never have run before.
 */
final class Overrun implements Consumer<Progress> {
  /** Reports come twice a second. They are counted, since a machine that sleeps makes none. */
  private static final int PATIENCE_REPORTS = 20;

  private final Thread study;
  private final @Nullable Duration budget;
  private final Consumer<String> giveUp;
  private int late;

  /** Watches the thread that runs a study; {@code giveUp} gets the message for the user. */
  Overrun(Thread study, @Nullable Duration budget, Consumer<String> giveUp) {
    this.study = study;
    this.budget = budget;
    this.giveUp = giveUp;
  }

  @Override
  public void accept(Progress progress) {
    if (budget == null || progress.seconds() < budget.toMillis() / 1e3) {
      return;
    }
    List<StackTraceElement> frames =
        Arrays.stream(study.getStackTrace()).filter(DesmojSimulator::inModel).toList();
    late = frames.isEmpty() ? 0 : late + 1;
    if (late == PATIENCE_REPORTS) {
      giveUp.accept(
          frames.stream()
              .map(frame -> System.lineSeparator() + "\tat " + frame)
              .collect(
                  Collectors.joining(
                      "", "the time budget is over, but an event of the model does not end", "")));
    }
  }
}
