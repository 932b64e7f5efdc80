package org.longshot.study;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.longshot.Boundary;
import org.longshot.InvalidStudyException;
import org.longshot.Limit;
import org.longshot.Result;
import org.longshot.internal.decide.Standing;
import org.longshot.internal.decide.ValueRange;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.Watchdog;
import org.longshot.study.internal.reader.StudySource;
import org.longshot.study.internal.reader.Sweep;
import org.longshot.study.internal.run.Decisions;
import org.longshot.study.internal.run.RunOptions;
import org.longshot.study.internal.run.StudySession;

/**
 * A study file, and the options to run it with. The same file and options give the same result as
 * {@code longshot run}, and either resumes the other's checkpoint.
 *
 * <pre>{@code
 * Result result = StudyFile.read(Path.of("depot.yaml")).seed(7).relativeError(0.05).run();
 * }</pre>
 *
 * <p>Each option changes this object and returns it. It holds nothing open, and may be run any
 * number of times. Interrupting the thread that runs it gives the result so far.
 */
public final class StudyFile {
  private StudySource source;
  private final List<String> doubtsOfEncoding;
  private Stopping stopping = Stopping.DEFAULT;
  private boolean precisionSet;
  private boolean ways;
  private long seed = 1;
  private int threads = Runtime.getRuntime().availableProcessors();
  private @Nullable Path desmoj;
  private @Nullable Path checkpoint;
  private @Nullable Path learned;
  private Consumer<String> notices = System.err::println;

  private StudyFile(StudySource source, List<String> doubtsOfEncoding) {
    this.source = source;
    this.doubtsOfEncoding = doubtsOfEncoding;
  }

  /**
   * Reads a file in YAML or JSON. Its entries are checked, and its model loaded, when it is run.
   *
   * @throws InvalidStudyException if the file cannot be read
   */
  public static StudyFile read(Path file) {
    List<String> doubts = new ArrayList<>();
    return new StudyFile(StudySource.of(file, doubts::add), doubts);
  }

  /** Overrides an entry such as {@code measure.level}, or a parameter, by a value in YAML. */
  public StudyFile set(String key, String value) {
    source = source.with(List.of(key + "=" + value));
    return this;
  }

  /** Sets the seed, which is 1 by default. It alone decides the result. */
  public StudyFile seed(long seed) {
    this.seed = seed;
    return this;
  }

  /** Sets the number of threads, which is that of the processors by default. */
  public StudyFile threads(int threads) {
    this.threads = threads;
    return this;
  }

  /**
   * Stops when the half-width of the 95 % interval is this share of the estimate; 0.1 if not set.
   */
  public StudyFile relativeError(double relativeError) {
    stopping = stopping.withRelativeError(relativeError);
    precisionSet = true;
    return this;
  }

  /**
   * Stops as soon as the true value is shown to meet or to miss a limit, and at the {@link
   * #relativeError} at the latest. A gate that judges the result allows for the repeated looks.
   */
  public StudyFile untilDecided(Limit limit) {
    stopping = Standing.untilDecided(stopping, limit);
    return this;
  }

  /** Stops after this time at the latest, with a result that has not converged. */
  public StudyFile maxTime(Duration maxTime) {
    stopping = stopping.withMaxTime(maxTime);
    return this;
  }

  /** Stops after this many blocks at the latest, those in a checkpoint included. */
  public StudyFile maxBlocks(long maxBlocks) {
    stopping = stopping.withMaxBlocks(maxBlocks);
    return this;
  }

  /** A budget in events, pilots included, which repeats exactly. */
  public StudyFile maxEvents(long maxEvents) {
    stopping = stopping.withMaxEvents(maxEvents);
    return this;
  }

  /** Asks {@link #run} and {@link #runSweep} for ways under any method, as {@code --ways} does. */
  public StudyFile ways() {
    ways = true;
    return this;
  }

  /** Saves the study to this file as it goes, and resumes from the file if it exists. */
  public StudyFile checkpoint(Path file) {
    checkpoint = file;
    return this;
  }

  /**
   * Lets the pilots start from what this file holds, and keeps there what they learn, as {@code
   * --learned} does. The result then depends on the file as well as on the seed, and is unbiased
   * whatever the file holds.
   */
  public StudyFile learned(Path file) {
    learned = file;
    return this;
  }

  /** Runs a DESMO-J model on the library in this jar, instead of searching for one. */
  public StudyFile desmoj(Path jar) {
    desmoj = jar;
    return this;
  }

  /**
   * Hands over what is no part of a result, such as that a checkpoint is resumed or cannot be
   * written. By default it goes to standard error.
   */
  public StudyFile onNotice(Consumer<String> listener) {
    notices = listener;
    return this;
  }

  /**
   * Runs the study. Check {@link Result#converged} and {@link Result#warnings}.
   *
   * @throws InvalidStudyException if the study makes no sense, has a sweep whose key is not {@link
   *     #set}, or cannot use the checkpoint
   * @throws org.longshot.ModelException if the model fails or cannot be accelerated soundly
   */
  public Result run() {
    Optional<Sweep> sweep = Sweep.of(source);
    if (sweep.isPresent()) {
      throw new InvalidStudyException(
          "%s sweeps %s: call runSweep(), or set that key to one value"
              .formatted(source.name(), sweep.get().key()));
    }
    try (StudySession session = open(null)) {
      return run(session, "");
    }
  }

  /**
   * Runs the study for each value of its sweep, each with the whole budget. After an interrupt the
   * remaining values are left out.
   *
   * @return the results by value, in the order of the file; with two keys, by "first, second"
   * @throws InvalidStudyException if the file has no sweep, and as {@link #run} does
   */
  public Map<String, Result> runSweep() {
    Sweep sweep =
        Sweep.of(source)
            .orElseThrow(
                () -> new InvalidStudyException(source.name() + " has no sweep: call run()"));
    Map<String, Result> results = new LinkedHashMap<>();
    try (StudySession session = open(sweep)) {
      sweep.check(source, desmoj, new Watchdog(stopping.maxTime()));
      for (String value : sweep.values()) {
        if (!Thread.currentThread().isInterrupted()) {
          results.put(value, run(session, value));
        }
      }
    }
    return Collections.unmodifiableMap(results);
  }

  /**
   * Finds the value of an entry or a parameter at which the study begins to meet a limit, as {@code
   * longshot size} does. The budgets of time and events are for the whole search.
   *
   * @param range such as {@code 5..80}, {@code 10..200 by 10} or, for real numbers, {@code
   *     0.1..0.9}
   * @throws InvalidStudyException if no value meets the limit or the results are not monotone, and
   *     as {@link #run} does
   */
  public Boundary size(String key, String range, Limit limit) {
    ValueRange values = ValueRange.parse(range);
    Stopping rule = precisionSet ? stopping : stopping.withRelativeError(values.usualPrecision());
    return new Decisions(options(rule), notices).size(source, key, values, limit).boundary();
  }

  /**
   * Estimates this study's value divided by another's, as {@code longshot compare} does. Of the
   * other only the file and what was {@link #set} count; the options are this one's.
   */
  public Result compare(StudyFile other) {
    other.doubtsOfEncoding.forEach(notices);
    return new Decisions(options(stopping), notices).compare(source, other.source).ratio().ratio();
  }

  private RunOptions options(Stopping rule) {
    doubtsOfEncoding.forEach(notices);
    return new RunOptions(rule, seed, threads, desmoj, checkpoint, null, learned);
  }

  private StudySession open(@Nullable Sweep sweep) {
    return new StudySession(source, sweep, options(stopping), notices).withWays(ways);
  }

  private Result run(StudySession session, String value) {
    return session.run(value, new Watchdog(stopping.maxTime()), progress -> {}).result();
  }
}
