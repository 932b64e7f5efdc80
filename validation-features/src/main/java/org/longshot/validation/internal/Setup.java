package org.longshot.validation.internal;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.longshot.Boundary;
import org.longshot.InvalidStudyException;
import org.longshot.Limit;
import org.longshot.internal.decide.ValueRange;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.StudyResult;
import org.longshot.internal.study.StudyRunner;
import org.longshot.internal.study.Watchdog;
import org.longshot.study.internal.exact.ExactValue;
import org.longshot.study.internal.reader.LoadedStudy;
import org.longshot.study.internal.reader.StudySource;
import org.longshot.study.internal.reader.Sweep;
import org.longshot.study.internal.run.Decisions;
import org.longshot.study.internal.run.RunOptions;

/** The study that one scenario builds up, and the description that gives its exact value. */
public final class Setup {
  private Folders folders = Folders.working();
  private @Nullable StudySource study;
  private @Nullable StudySource reference;
  private @Nullable StudySource divisor;
  private OptionalDouble logExact = OptionalDouble.empty();
  private Stopping stopping = Stopping.DEFAULT;
  private long seed = Settings.seed();

  /** Lets relative paths start at a feature. */
  public void feature(URI uri) {
    folders = Folders.of(uri);
  }

  /** A path that the scenario names. */
  public Path resolve(String path) {
    return folders.resolve(path);
  }

  /** A study written in the scenario itself. */
  public StudySource inline(String text) {
    return new StudySource("the study", text, folders.first(), List.of());
  }

  /** Begins anew with this study. */
  public void begin(StudySource source) {
    study = source;
    reference = null;
    divisor = null;
    logExact = OptionalDouble.empty();
  }

  /** Runs another study in place of the present one, which goes on giving the exact value. */
  public void simulateBy(StudySource source) {
    reference = reference();
    study = source;
  }

  /** Changes one key of the study, as {@code --set} does. */
  public void set(String key, String value) {
    study = study().with(List.of(key + "=" + value));
  }

  /** The study so far. */
  public StudySource study() {
    if (study == null) {
      throw new InvalidStudyException("no study or model has been given yet");
    }
    return study;
  }

  /** The study from which the exact value is computed. */
  public StudySource reference() {
    return reference == null ? study() : reference;
  }

  /** Takes an exact value from elsewhere, as its natural logarithm. */
  public void logExact(double value) {
    logExact = OptionalDouble.of(value);
  }

  /** The natural logarithm of the exact value. */
  public double logExact() {
    if (logExact.isPresent()) {
      return logExact.getAsDouble();
    }
    double own = ExactValue.logOf(reference());
    return divisor == null ? own : own - ExactValue.logOf(divisor);
  }

  /** When the study ends. */
  public Stopping stopping() {
    return stopping;
  }

  /** Sets when the study ends. */
  public void stopping(Stopping rule) {
    stopping = rule;
  }

  /** Sets the precision, and keeps the budgets. */
  public void relativeError(double relativeError) {
    stopping = stopping.withRelativeError(relativeError);
  }

  /** The seed. */
  public long seed() {
    return seed;
  }

  /** Sets the seed. */
  public void seed(long value) {
    seed = value;
  }

  /** Loads the study's model. The caller closes it. */
  public LoadedStudy open() {
    return open(new Watchdog(stopping.maxTime()));
  }

  private LoadedStudy open(Watchdog watchdog) {
    Optional<Sweep> sweep = Sweep.of(study());
    if (sweep.isPresent()) {
      throw new InvalidStudyException(
          study().name()
              + " has a sweep, and a gate judges one result: add the step '\""
              + sweep.get().keys().get(0)
              + "\" is set to \"<value>\"', and list the values in a Scenario Outline");
    }
    return LoadedStudy.read(study(), Settings.desmoj(), watchdog);
  }

  /** Runs the study. */
  public StudyResult run() {
    return run(stopping);
  }

  /** Runs the study until a result is enough. One that is to become a baseline runs to the end. */
  public StudyResult runUntil(Predicate<StudyResult> enough) {
    return run(Settings.recording() ? stopping : stopping.until(enough));
  }

  /** Searches the values of a key for the boundary of a limit. */
  public Boundary size(String key, ValueRange range, Limit limit, double relativeError) {
    Decisions decisions = decisions(stopping.withRelativeError(relativeError));
    return decisions.size(study(), key, range, limit).boundary();
  }

  /**
   * Divides the study by another, and until the next run its exact value by {@code reference}'s.
   */
  public StudyResult compare(StudySource other, StudySource reference) {
    divisor = reference;
    return decisions(stopping).compare(study(), other).ratio().ratio();
  }

  private Decisions decisions(Stopping rule) {
    return new Decisions(
        new RunOptions(rule, seed, Settings.threads(), Settings.desmoj(), null, null, null),
        System.err::println);
  }

  private StudyResult run(Stopping rule) {
    divisor = null;
    Watchdog watchdog = new Watchdog(stopping.maxTime());
    try (LoadedStudy file = open(watchdog)) {
      return new StudyRunner(file.study(rule, seed, Settings.threads()), watchdog).run();
    }
  }

  /** Runs the study for so many seeds, from the present one upwards. */
  public Calibration calibrate(int seeds) {
    if (seeds < 1) {
      throw new InvalidStudyException("the number of seeds must be at least 1, not " + seeds);
    }
    divisor = null;
    double exact = logExact();
    try (LoadedStudy file = open()) {
      return Calibration.of(
          s -> new StudyRunner(file.study(stopping, s, 1)).run(), seed, seeds, exact);
    }
  }
}
