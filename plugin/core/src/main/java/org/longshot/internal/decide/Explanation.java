package org.longshot.internal.decide;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.longshot.InvalidStudyException;
import org.longshot.ModelException;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.reduction.Reduction;
import org.longshot.internal.study.Diagnostics;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.FoundSensitivities;
import org.longshot.internal.study.FoundWays;
import org.longshot.internal.study.Progress;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyResult;
import org.longshot.internal.study.StudyRunner;
import org.longshot.internal.study.Warning;
import org.longshot.internal.study.Watchdog;
import org.longshot.internal.windows.WindowsEstimator;

/**
 * Gives the ways and sensitivities to a result of any method, from a short study of the same
 * question by weight windows. They count only if that study agrees with the result, and it changes
 * no figure.
 */
public final class Explanation {
  /** How the warning begins that there are no ways. */
  public static final String NONE = "No ways are given, since ";

  /** The most events of that study. */
  private static final long MOST_EVENTS = 20_000_000;

  /** A rougher study may have missed a way. */
  private static final double ROUGHEST = 0.3;

  /** Sound estimates differ by more than so many standard errors once in 15,000 times. */
  private static final double CONTRADICTION = 4;

  /** What is added to that, as a logarithm, because the errors are estimates too. */
  private static final double HARMLESS = 0.05;

  private Explanation() {}

  /** Whether a result lacks ways that {@link #add} could look for. */
  public static boolean wanting(StudyResult result) {
    return !result.method().equals(WindowsEstimator.METHOD)
        && Double.isFinite(result.interval().logValue());
  }

  /** Runs a study, and adds its ways. */
  public static StudyResult run(Study study) {
    Watchdog watchdog = new Watchdog(study.stopping().maxTime());
    return add(study, new StudyRunner(study, watchdog).run(), watchdog, progress -> {});
  }

  /** A study's result with its ways, or a warning of why it has none. The budgets are shared. */
  public static StudyResult add(
      Study study, StudyResult result, Watchdog watchdog, Consumer<Progress> progress) {
    if (!wanting(result)) {
      return result;
    }
    long events = Math.min(MOST_EVENTS, study.stopping().maxEvents() - result.events());
    boolean blocks = result.blocks() < study.stopping().maxBlocks();
    if (events < 1 || !blocks || watchdog.cancellation().cancelled()) {
      return without(result, "no budget was left for them");
    }
    Estimator method = Reduction.of(study.measure(), new WindowsEstimator(null), true);
    Stopping stopping = Stopping.DEFAULT.withMaxEvents(events);
    Study second =
        new Study(
            study.simulator(), study.measure(), method, stopping, study.seed(), study.threads());
    try {
      return joined(result, new StudyRunner(second, watchdog).onProgress(progress).run());
    } catch (InvalidStudyException | ModelException e) {
      return without(result, "weight windows failed: " + e.getMessage());
    }
  }

  private static StudyResult joined(StudyResult result, StudyResult second) {
    if (!second.doubts().isEmpty()) {
      return without(
          result, "weight windows were in doubt (" + String.join(", ", second.doubts()) + ")");
    }
    if (!(second.relativeError() <= ROUGHEST) || second.foundWays().isEmpty()) {
      return without(
          result,
          String.format(
              Locale.ROOT, "weight windows had not found them after %,d events", second.events()));
    }
    double allowed = CONTRADICTION * Math.hypot(error(result), error(second)) + HARMLESS;
    if (Math.abs(result.interval().logValue() - second.interval().logValue()) > allowed) {
      return without(
          result,
          "weight windows found "
              + StudyResult.format(second.interval().logValue())
              + " instead, so one of the two estimates is wrong");
    }
    Entries account =
        new Entries().put("estimate", second.estimate()).put("events", second.events());
    List<Diagnostics> all = new ArrayList<>(result.diagnostics());
    second.diagnostics(FoundWays.class).ifPresent(all::add);
    second
        .diagnostics(FoundSensitivities.class)
        .ifPresent(found -> all.add(found.through(result.interval().logValue(), 1)));
    all.add(() -> new Entries().put("ways_run", account));
    return result.with(result.findings(), all);
  }

  private static double error(StudyResult result) {
    return Math.exp(result.interval().logStandardError() - result.interval().logValue());
  }

  private static StudyResult without(StudyResult result, String because) {
    List<Warning> all = new ArrayList<>(result.findings());
    all.add(Warning.Code.OPTION_ADJUSTED.warning(NONE + because + "."));
    return result.withFindings(all);
  }
}
