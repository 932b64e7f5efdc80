package org.longshot.cli.internal.command;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.longshot.cli.internal.output.ResultJson;
import org.longshot.cli.internal.output.Summary;
import org.longshot.cli.internal.output.Tables;
import org.longshot.cli.internal.report.Report;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.StudyResult;
import org.longshot.study.internal.reader.StudySource;
import org.longshot.study.internal.reader.Sweep;
import org.longshot.study.internal.run.FinishedStudy;
import org.longshot.study.internal.run.RunOptions;
import org.longshot.study.internal.run.StudySession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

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
  private final Session session;

  @Mixin final RunFlags flags;

  @Option(
      names = "--sweep",
      paramLabel = "KEY=VALUES",
      description =
          "Runs the study for each value, such as 10,20,30 or 10..40:5; given twice, for each pair.")
  private String[] sweep = {};

  @Option(
      names = "--ways",
      description =
          "Says how the event happens and what would help most under any method, as a report does.")
  private boolean ways;

  RunCommand(Session session) {
    this.session = session;
    this.flags = new RunFlags(session);
  }

  @Override
  public Integer call() {
    RunOptions options = flags.options(Stopping.DEFAULT.relativeError());
    StudySource source = flags.arguments.source(session);
    flags.checkOutputs(List.of());
    Sweep values = sweep.length == 0 ? Sweep.of(source).orElse(null) : Sweep.parse(sweep);
    try (StudySession studies = new StudySession(source, values, options, flags::note)) {
      studies.withWays(ways || (values == null && flags.outputs.reports()));
      boolean reached =
          values == null
              ? runOnce(studies, source, options.stopping())
              : runSweep(studies, source, values, options.stopping());
      return reached ? ExitCode.DONE : ExitCode.BUDGET_ENDED;
    }
  }

  private boolean runOnce(StudySession studies, StudySource source, Stopping stopping) {
    FinishedStudy outcome = run(studies, stopping, "");
    StudyResult result = outcome.result();
    flags.outputs.write(
        session,
        Summary.of(outcome, flags.verbose),
        () -> ResultJson.of(outcome),
        () ->
            result.distribution().isEmpty()
                ? Tables.fullResult(result).csv()
                : Tables.fullTail(result.distribution()).csv(),
        () -> Report.of(outcome, source, flags.provenance(source)));
    return result.converged();
  }

  private boolean runSweep(
      StudySession studies, StudySource source, Sweep plan, Stopping stopping) {
    plan.check(source, flags.arguments.desmoj, flags.watchdog(stopping));
    List<FinishedStudy> outcomes = new ArrayList<>();
    try {
      for (String value : plan.values()) {
        if (!session.interruption().requested()) {
          outcomes.add(run(studies, stopping, value));
        }
      }
    } finally {
      if (!outcomes.isEmpty()) {
        flags.outputs.write(
            session,
            Summary.of(plan, outcomes, flags.verbose),
            () -> ResultJson.of(plan, outcomes),
            () -> Tables.fullResults(plan, outcomes).csv(),
            () -> Report.ofSweep(plan, outcomes, source, flags.provenance(source)));
      }
    }
    return outcomes.stream().filter(each -> each.result().converged()).count()
        == plan.values().size();
  }

  private FinishedStudy run(StudySession studies, Stopping stopping, String value) {
    String label = studies.label(value);
    FinishedStudy finished =
        flags.watch(label, stopping, (clock, progress) -> studies.run(value, clock, progress));
    finished.result().warnings().forEach(warning -> session.warn(label + warning));
    return finished;
  }
}
