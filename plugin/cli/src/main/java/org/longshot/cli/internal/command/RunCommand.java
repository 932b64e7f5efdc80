package org.longshot.cli.internal.command;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.cli.internal.output.ProgressLine;
import org.longshot.cli.internal.output.ResultJson;
import org.longshot.cli.internal.output.Summary;
import org.longshot.cli.internal.output.Tables;
import org.longshot.cli.internal.report.Provenance;
import org.longshot.cli.internal.report.Report;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.StudyResult;
import org.longshot.internal.study.Watchdog;
import org.longshot.study.internal.reader.StudySource;
import org.longshot.study.internal.reader.Sweep;
import org.longshot.study.internal.run.FinishedStudy;
import org.longshot.study.internal.run.RunOptions;
import org.longshot.study.internal.run.StudySession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code longshot run}: one study, or a sweep of it. */
@Command(
    name = "run",
    description = "Runs a study until it reaches its precision or its budget ends.",
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:the precision was reached",
      "1:the model failed or cannot be accelerated soundly",
      "2:bad study file or arguments",
      "3:the budget ended first; the result so far is still written"
    },
    footer = {
      "  longshot run depot.yaml --relative-error 0.05 --max-time 10m --json result.json",
      "  longshot run depot.yaml --set measure.level=50 --report depot.html",
      "  longshot run depot.yaml --sweep measure.level=10,20,30 --csv levels.csv"
    })
final class RunCommand implements Callable<Integer> {
  private static final int MOST_THREADS = 4096;

  private final Session session;

  @Mixin private final StudyArguments arguments = new StudyArguments();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: one for each core. The result does not depend on it.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--relative-error",
      paramLabel = "X",
      description = "Half-width of the 95 %% interval over the estimate. Default: 0.1.")
  private double relativeError = Stopping.DEFAULT.relativeError();

  @Option(
      names = "--max-time",
      paramLabel = "90s",
      description = "Time budget, such as 90s, 10m or 2h.")
  private @Nullable Duration maxTime;

  @Option(
      names = "--max-blocks",
      paramLabel = "N",
      description = "Budget in blocks, which repeats exactly.")
  private long maxBlocks = Stopping.DEFAULT.maxBlocks();

  @Option(
      names = "--max-events",
      paramLabel = "N",
      description = "Budget in events, pilots included, which repeats exactly.")
  private long maxEvents = Stopping.DEFAULT.maxEvents();

  @Option(
      names = "--sweep",
      paramLabel = "KEY=VALUES",
      description = "Runs the study for each value, such as 10,20,30 or 10..40:5.")
  private @Nullable String sweep;

  @Mixin private final Outputs outputs = new Outputs();

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Saves the study as it goes. The same command resumes it.")
  private @Nullable Path checkpoint;

  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Runs the blocks on Apache Spark, such as local[4] or spark://HOST:7077.")
  private @Nullable String master;

  @Spec private CommandSpec command = CommandSpec.create();

  RunCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new InvalidStudyException(
          "--threads must lie between 1 and " + MOST_THREADS + ", not " + threads);
    }
    Stopping stopping = new Stopping(relativeError, maxTime, maxBlocks, maxEvents);
    StudySource source = arguments.source(session);
    outputs.check(
        checkpoint == null ? List.of(arguments.file) : List.of(arguments.file, checkpoint));
    Sweep values = sweep == null ? Sweep.of(source).orElse(null) : Sweep.parse(sweep);
    RunOptions options =
        new RunOptions(stopping, arguments.seed, threads, arguments.desmoj, checkpoint, master);
    try (StudySession studies =
        new StudySession(
            source, values, options, notice -> session.err().println("note: " + notice))) {
      boolean reached =
          values == null
              ? runOnce(studies, source, stopping)
              : runSweep(studies, source, values, stopping);
      return reached ? ExitCode.DONE : ExitCode.BUDGET_ENDED;
    }
  }

  private boolean runOnce(StudySession studies, StudySource source, Stopping stopping) {
    FinishedStudy outcome = run(studies, stopping, "");
    StudyResult result = outcome.result();
    outputs.write(
        session,
        Summary.of(outcome),
        () -> ResultJson.of(result),
        () ->
            result.distribution().isEmpty()
                ? Tables.fullResults("", List.of(outcome)).csv()
                : Tables.fullTail(result.distribution()).csv(),
        () -> Report.of(outcome, source, provenance(source)));
    return result.converged();
  }

  private boolean runSweep(
      StudySession studies, StudySource source, Sweep plan, Stopping stopping) {
    plan.check(source, arguments.desmoj, watchdog(stopping));
    List<FinishedStudy> outcomes = new ArrayList<>();
    try {
      for (String value : plan.values()) {
        if (!session.interruption().requested()) {
          outcomes.add(run(studies, stopping, value));
        }
      }
    } finally {
      if (!outcomes.isEmpty()) {
        outputs.write(
            session,
            Tables.sweep(plan.key(), outcomes).text(),
            () -> ResultJson.of(plan.key(), outcomes),
            () -> Tables.fullResults(plan.key(), outcomes).csv(),
            () -> Report.ofSweep(plan, outcomes, source, provenance(source)));
      }
    }
    return outcomes.stream().filter(each -> each.result().converged()).count()
        == plan.values().size();
  }

  private FinishedStudy run(StudySession studies, Stopping stopping, String value) {
    String label = studies.label(value);
    FinishedStudy finished;
    try (ProgressLine progress =
        new ProgressLine(session.err(), session.terminal(), label, stopping)) {
      finished = studies.run(value, watchdog(stopping), progress);
    }
    finished.result().warnings().forEach(warning -> session.warn(label + warning));
    return finished;
  }

  /** Starts the clock on a budget, which Ctrl-C ends too. */
  private Watchdog watchdog(Stopping stopping) {
    Watchdog watchdog = new Watchdog(stopping.maxTime());
    session.interruption().cancels(watchdog::cancel);
    return watchdog;
  }

  private Provenance provenance(StudySource source) {
    List<String> words = new ArrayList<>(command.commandLine().getParseResult().originalArgs());
    if (!command.commandLine().getParseResult().hasMatchedOption("--seed")) {
      words.addAll(List.of("--seed", Long.toString(arguments.seed)));
    }
    return new Provenance(Main.version(), words, source.name(), source.text());
  }
}
