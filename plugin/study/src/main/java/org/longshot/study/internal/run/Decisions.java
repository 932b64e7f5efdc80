package org.longshot.study.internal.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.longshot.InvalidStudyException;
import org.longshot.Limit;
import org.longshot.internal.decide.BoundarySearch;
import org.longshot.internal.decide.DesignRatio;
import org.longshot.internal.decide.FoundBoundary;
import org.longshot.internal.decide.StudyRun;
import org.longshot.internal.decide.ValueRange;
import org.longshot.internal.decide.ValueTrial;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.study.Progress;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.StudyResult;
import org.longshot.internal.study.Watchdog;
import org.longshot.study.internal.reader.LoadedStudy;
import org.longshot.study.internal.reader.StudySource;
import org.longshot.study.internal.reader.Sweep;
import org.longshot.study.internal.reader.UnreadMeasure;

/** Sizes and compares study files. */
public final class Decisions {
  private final RunOptions options;
  private final Consumer<String> notices;
  private final Onlooker onlooker;

  /** Whoever waits for the studies, and may want to see their progress or to end them. */
  public interface Onlooker {
    /** Runs one study, whose messages begin with the label, on a clock and with a listener. */
    default FinishedStudy watch(
        String label,
        Stopping stopping,
        BiFunction<Watchdog, Consumer<Progress>, FinishedStudy> study) {
      return study.apply(new Watchdog(stopping.maxTime()), progress -> {});
    }

    /** Hears what a search has learnt of a value. */
    default void tried(String label, ValueTrial trial) {}

    /** Whether the result so far is wanted. */
    default boolean interrupted() {
      return Thread.currentThread().isInterrupted();
    }
  }

  /** A finished search, and the studies that it ran. */
  public record Sized(FoundBoundary boundary, List<FinishedStudy> studies) {}

  /** A finished comparison, and its two studies. */
  public record Compared(DesignRatio ratio, FinishedStudy first, FinishedStudy second) {}

  /** For a caller who only waits. */
  public Decisions(RunOptions options, Consumer<String> notices) {
    this(options, notices, new Onlooker() {});
  }

  /** For a caller who looks on. */
  public Decisions(RunOptions options, Consumer<String> notices, Onlooker onlooker) {
    this.options = options;
    this.notices = notices;
    this.onlooker = onlooker;
  }

  /** See {@link BoundarySearch}. One checkpoint holds all values. */
  public Sized size(StudySource source, String key, ValueRange range, Limit limit) {
    if (Sweep.isFixed(key, source)) {
      throw new InvalidStudyException(key + " is both set and varied");
    }
    Sweep varied = Sweep.open(key);
    refuseSweep(varied.at(source, range.get(0)));
    List<FinishedStudy> studies = new ArrayList<>();
    try (StudySession session =
        new StudySession(source, varied, key + ", to size it", options, notices)) {
      StudyRun run =
          new StudyRun() {
            @Override
            public StudyResult run(String value, Stopping stopping, long seed) {
              FinishedStudy finished =
                  onlooker.watch(
                      session.label(value),
                      stopping,
                      (clock, progress) -> session.run(value, stopping, seed, clock, progress));
              studies.add(finished);
              return finished.result();
            }

            @Override
            public boolean interrupted() {
              return onlooker.interrupted();
            }
          };
      FoundBoundary boundary =
          new BoundarySearch(key, range, limit, options.stopping(), options.seed(), run)
              .onTrial(trial -> onlooker.tried(session.label(trial.value()), trial))
              .run();
      return new Sized(boundary, List.copyOf(studies));
    }
  }

  /** See {@link DesignRatio}. Both studies are checked before either runs. */
  public Compared compare(StudySource first, StudySource second) {
    Measure ofFirst = measure(first);
    Measure ofSecond = measure(second);
    if (!(ofFirst instanceof UnreadMeasure || ofSecond instanceof UnreadMeasure)) {
      DesignRatio.requireAlike(ofFirst, ofSecond);
    }
    List<FinishedStudy> studies = new ArrayList<>();
    DesignRatio ratio =
        DesignRatio.of(
            options.stopping(),
            options.seed(),
            (which, stopping, seed) -> {
              boolean isFirst = which.equals(DesignRatio.FIRST);
              Path file = options.checkpoint();
              RunOptions own =
                  new RunOptions(
                      stopping,
                      seed,
                      options.threads(),
                      options.desmoj(),
                      file == null || isFirst ? file : secondCheckpoint(file),
                      options.master(),
                      options.learned());
              try (StudySession session =
                  new StudySession(isFirst ? first : second, null, own, notices)) {
                FinishedStudy finished =
                    onlooker.watch(
                        which + ": ",
                        stopping,
                        (clock, progress) -> session.run("", clock, progress));
                studies.add(
                    new FinishedStudy(
                        which,
                        finished.study(),
                        finished.brief(),
                        finished.result(),
                        finished.history()));
                return finished.result();
              }
            });
    return new Compared(ratio, studies.get(0), studies.get(1));
  }

  /** The study's own target, if it has one. */
  public Optional<Limit> target(StudySource source, String key, ValueRange range) {
    if (source.root().peek("target").isEmpty()) {
      return Optional.empty();
    }
    StudySource first = Sweep.open(key).at(source, range.get(0));
    try (LoadedStudy study = LoadedStudy.readUnchecked(first, options.desmoj())) {
      return Optional.ofNullable(study.brief().target());
    }
  }

  /** Where a comparison saves its second study, if it saves the first to {@code file}. */
  public static Path secondCheckpoint(Path file) {
    return file.resolveSibling(file.getFileName() + ".b");
  }

  private Measure measure(StudySource source) {
    refuseSweep(source);
    Watchdog clock = new Watchdog(options.stopping().maxTime());
    try (LoadedStudy study = LoadedStudy.read(source, options.desmoj(), clock)) {
      return study.measure();
    }
  }

  private static void refuseSweep(StudySource source) {
    Sweep.of(source)
        .ifPresent(
            sweep -> {
              throw new InvalidStudyException(
                  source.name() + " sweeps " + sweep.key() + "; set that to one value");
            });
  }
}
