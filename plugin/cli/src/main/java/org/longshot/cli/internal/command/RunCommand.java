package org.longshot.cli.internal.command;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.ModelException;
import org.longshot.cli.internal.output.Outcome;
import org.longshot.cli.internal.output.ProgressLine;
import org.longshot.cli.internal.output.ResultJson;
import org.longshot.cli.internal.output.Summary;
import org.longshot.cli.internal.output.Tables;
import org.longshot.cli.internal.report.Provenance;
import org.longshot.cli.internal.report.Report;
import org.longshot.cli.internal.study.StudyFile;
import org.longshot.cli.internal.study.StudySource;
import org.longshot.cli.internal.study.Sweep;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyResult;
import org.longshot.internal.study.StudyRunner;
import org.longshot.internal.study.Watchdog;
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
      names = "--sweep",
      paramLabel = "KEY=VALUES",
      description = "Runs the study for each value, such as 10,20,30 or 10..40:5.")
  private @Nullable String sweep;

  @Mixin private final Outputs outputs = new Outputs();

  @Mixin private final LongRun longRun;

  @Spec private CommandSpec command = CommandSpec.create();

  RunCommand(Session session) {
    this.session = session;
    this.longRun = new LongRun(session, arguments);
  }

  @Override
  public Integer call() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new InvalidStudyException(
          "--threads must lie between 1 and " + MOST_THREADS + ", not " + threads);
    }
    Stopping stopping = new Stopping(relativeError, maxTime, maxBlocks);
    StudySource source = arguments.source(session);
    outputs.check(longRun.inUse());
    Optional<Sweep> values = sweep == null ? Sweep.of(source) : Optional.of(Sweep.parse(sweep));
    try (longRun) {
      longRun.begin(source, values.map(Sweep::key).orElse(""));
      boolean reached =
          values.isPresent() ? runSweep(source, values.get(), stopping) : runOnce(source, stopping);
      return reached ? ExitCode.DONE : ExitCode.BUDGET_ENDED;
    }
  }

  private boolean runOnce(StudySource source, Stopping stopping) {
    Outcome outcome = run(source, stopping, "", "");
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

  private boolean runSweep(StudySource source, Sweep plan, Stopping stopping) {
    plan.check(source, arguments.desmoj, watchdog(stopping));
    List<Outcome> outcomes = new ArrayList<>();
    try {
      for (String value : plan.values()) {
        if (!session.interruption().requested()) {
          outcomes.add(
              run(plan.at(source, value), stopping, value, plan.key() + "=" + value + ": "));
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

  private Outcome run(StudySource source, Stopping stopping, String value, String label) {
    Watchdog watchdog = watchdog(stopping);
    try (StudyFile file = read(source, watchdog)) {
      Study study = file.study(stopping, arguments.seed, threads);
      StudyRunner runner = new StudyRunner(study, watchdog);
      Supplier<StudyResult> run;
      try {
        run = watchdog.run(() -> longRun.prepare(source, value, study, runner));
      } catch (Cancellation.Cancelled e) {
        run = runner::run;
      }
      StudyResult result;
      try (ProgressLine progress =
          new ProgressLine(session.err(), session.terminal(), label, stopping)) {
        runner.onProgress(progress);
        result = run.get();
      } catch (InvalidStudyException e) {
        throw new InvalidStudyException(source.name() + ": " + label + e.getMessage());
      }
      result.warnings().forEach(warning -> session.warn(label + warning));
      return new Outcome(value, study, result, runner.history());
    }
  }

  /** Starts the clock on a budget, which Ctrl-C ends too. */
  private Watchdog watchdog(Stopping stopping) {
    Watchdog watchdog = new Watchdog(stopping.maxTime());
    session.interruption().cancels(watchdog::cancel);
    return watchdog;
  }

  /** A model can already fail in the trial run that checks it. */
  private StudyFile read(StudySource source, Watchdog watchdog) {
    try {
      return StudyFile.read(source, arguments.desmoj, watchdog);
    } catch (ModelException e) {
      throw new ModelException(e.getMessage() + " (seed " + arguments.seed + ")", e.getCause());
    }
  }

  private Provenance provenance(StudySource source) {
    List<String> words = new ArrayList<>(command.commandLine().getParseResult().originalArgs());
    if (!command.commandLine().getParseResult().hasMatchedOption("--seed")) {
      words.addAll(List.of("--seed", Long.toString(arguments.seed)));
    }
    return new Provenance(Main.version(), words, source.name(), source.text());
  }
}
