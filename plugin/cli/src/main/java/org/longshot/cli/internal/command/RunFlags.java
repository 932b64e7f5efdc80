package org.longshot.cli.internal.command;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.cli.internal.output.ProgressLine;
import org.longshot.cli.internal.report.Provenance;
import org.longshot.internal.decide.ValueTrial;
import org.longshot.internal.study.Progress;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.Watchdog;
import org.longshot.study.internal.reader.StudySource;
import org.longshot.study.internal.run.Decisions;
import org.longshot.study.internal.run.FinishedStudy;
import org.longshot.study.internal.run.RunOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** The flags of every command that runs studies, and the terminal's view of a running one. */
final class RunFlags implements Decisions.Onlooker {
  private static final int MOST_THREADS = 4096;

  private final Session session;

  @Mixin final StudyArguments arguments = new StudyArguments();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: one for each core. The result does not depend on it.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--relative-error",
      paramLabel = "X",
      description =
          "Half-width of the 95 %% interval over the estimate. Default: 0.1, but see size.")
  @Nullable Double relativeError;

  @Option(
      names = "--max-time",
      paramLabel = "90s",
      description = "Time budget, such as 90s, 10m or 2h.")
  @Nullable Duration maxTime;

  @Option(
      names = "--max-blocks",
      paramLabel = "N",
      description = "Budget in blocks, which repeats exactly.")
  long maxBlocks = Stopping.DEFAULT.maxBlocks();

  @Option(
      names = "--max-events",
      paramLabel = "N",
      description = "Budget in events, pilots included, which repeats exactly.")
  long maxEvents = Stopping.DEFAULT.maxEvents();

  @Option(names = "--verbose", description = "Also prints the method's account of the run.")
  boolean verbose;

  @Mixin final Outputs outputs = new Outputs();

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Saves the study as it goes. The same command resumes it.")
  private @Nullable Path checkpoint;

  @Option(
      names = "--learned",
      paramLabel = "FILE",
      description = "Pilots start from what the file holds, and keep there what they learn.")
  private @Nullable Path learned;

  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Runs the blocks on Apache Spark, such as local[4] or spark://HOST:7077.")
  private @Nullable String master;

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  RunFlags(Session session) {
    this.session = session;
  }

  /** Checks the flags, and takes {@code usualError} unless they name a precision. */
  RunOptions options(double usualError) {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new InvalidStudyException(
          "--threads must lie between 1 and " + MOST_THREADS + ", not " + threads);
    }
    Stopping stopping =
        new Stopping(
            relativeError == null ? usualError : relativeError, maxTime, maxBlocks, maxEvents);
    return new RunOptions(
        stopping, arguments.seed, threads, arguments.desmoj, checkpoint, master, learned);
  }

  /** Refuses outputs that would overwrite the study, the checkpoint or these other files. */
  void checkOutputs(List<Path> others) {
    List<Path> inUse = new ArrayList<>(others);
    inUse.add(arguments.file);
    Stream.of(checkpoint, learned).filter(Objects::nonNull).forEach(inUse::add);
    outputs.check(inUse);
  }

  void note(String notice) {
    session.err().println("note: " + notice);
  }

  @Override
  public FinishedStudy watch(
      String label,
      Stopping stopping,
      BiFunction<Watchdog, Consumer<Progress>, FinishedStudy> study) {
    try (ProgressLine progress =
        new ProgressLine(session.err(), session.terminal(), label, stopping)) {
      return study.apply(watchdog(stopping), progress);
    }
  }

  @Override
  public void tried(String label, ValueTrial trial) {
    session.err().println(label + trial.verdict());
  }

  @Override
  public boolean interrupted() {
    return session.interruption().requested();
  }

  /** Starts the clock on a budget, which Ctrl-C ends too. */
  Watchdog watchdog(Stopping stopping) {
    Watchdog watchdog = new Watchdog(stopping.maxTime());
    session.interruption().cancels(watchdog::cancel);
    return watchdog;
  }

  Provenance provenance(StudySource source) {
    ParseResult parsed = Objects.requireNonNull(command).commandLine().getParseResult();
    List<String> words = new ArrayList<>(parsed.originalArgs());
    if (!parsed.hasMatchedOption("--seed")) {
      words.addAll(List.of("--seed", Long.toString(arguments.seed)));
    }
    return new Provenance(Main.version(), words, source.name(), source.text());
  }
}
