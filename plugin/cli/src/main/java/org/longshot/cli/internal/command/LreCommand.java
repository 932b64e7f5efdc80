package org.longshot.cli.internal.command;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.cli.internal.input.Encodings;
import org.longshot.cli.internal.input.SampleFile;
import org.longshot.cli.internal.output.Figures;
import org.longshot.cli.internal.output.Json;
import org.longshot.cli.internal.output.ResultJson;
import org.longshot.cli.internal.output.Tables;
import org.longshot.cli.internal.report.Provenance;
import org.longshot.cli.internal.report.Report;
import org.longshot.lre.LreCurve;
import org.longshot.lre.LreEvaluator;
import org.longshot.lre.Sizing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code longshot lre}: the tail of a recorded sequence. */
@Command(
    name = "lre",
    description = "Estimates the tail P(X >= x) of a column of samples, which may be correlated.",
    footer = {
      "  longshot lre waits.txt",
      "  longshot lre trace.csv --column wait --step 0.5 --target 1e-3 --csv tail.csv"
    })
final class LreCommand implements Callable<Integer> {
  private final Session session;

  @Parameters(
      paramLabel = "FILE",
      description = "The samples in their order; - for standard input.")
  private Path file = Path.of("");

  @Option(names = "--column", paramLabel = "NAME|N", description = "By name, or by place from 1.")
  private @Nullable String column;

  @Option(names = "--decimal-comma", description = "Reads 1,234 as a number between 1 and 2.")
  private boolean decimalComma;

  @Option(
      names = "--step",
      paramLabel = "X",
      description = "The spacing of the levels. Default: from the first samples.")
  private @Nullable Double step;

  @Option(
      names = "--target",
      paramLabel = "P",
      description = "Also gives the smallest x whose tail is below P.")
  private @Nullable Double target;

  @Option(names = "--confidence", paramLabel = "C", description = "Of that answer. Default: 0.95.")
  private double confidence = 0.95;

  @Option(
      names = "--relative-error",
      paramLabel = "X",
      description = "Ends with exit code 3 unless the tail is this precise.")
  private @Nullable Double relativeError;

  @Mixin private final Outputs outputs = new Outputs();

  @Spec private CommandSpec command = CommandSpec.create();

  LreCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() {
    requireShare("--target", target);
    requireShare("--confidence", confidence);
    requireShare("--relative-error", relativeError);
    outputs.check(piped() ? List.of() : List.of(file));
    LreCurve curve = evaluate();
    curve.warnings().forEach(session::warn);
    boolean reached =
        !curve.points().isEmpty() && (relativeError == null || curve.reaches(relativeError));
    if (!reached && !curve.points().isEmpty()) {
      session.warn("the samples do not give the precision that --relative-error asks for");
    }
    Sizing sizing = target == null ? null : curve.sizing(target, confidence);
    String answer =
        sizing == null
            ? "The tail of " + Figures.count(curve.observations()) + " samples"
            : sizing.toString();
    List<String> words = command.commandLine().getParseResult().originalArgs();
    outputs.write(
        session,
        curve.toString().stripTrailing() + "\n" + (sizing == null ? "" : "\n" + sizing + "\n"),
        () -> json(curve, sizing, reached),
        () -> Tables.fullTail(curve.points()).csv(),
        () ->
            Report.ofSamples(
                answer,
                curve.points(),
                curve.warnings(),
                new Provenance(Main.version(), words, file.toString(), "")));
    return reached ? ExitCode.DONE : ExitCode.BUDGET_ENDED;
  }

  private static void requireShare(String flag, @Nullable Double value) {
    if (value != null && !(value > 0 && value < 1)) {
      throw new InvalidStudyException(flag + " must lie between 0 and 1, not " + value);
    }
  }

  private boolean piped() {
    return file.toString().equals("-");
  }

  private LreCurve evaluate() {
    LreEvaluator evaluator = step == null ? LreEvaluator.create() : LreEvaluator.withStep(step);
    SampleFile samples =
        new SampleFile(piped() ? "standard input" : file.toString(), column, decimalComma);
    try (InputStream in = piped() ? System.in : Files.newInputStream(file)) {
      samples.read(in, evaluator, note -> session.err().println("note: " + note));
    } catch (IOException e) {
      throw Encodings.unreadable(file, e);
    }
    return evaluator.curve();
  }

  private String json(LreCurve curve, @Nullable Sizing sizing, boolean reached) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("method", "lre");
    fields.put("observations", curve.observations());
    fields.put("mean", curve.mean());
    fields.put("mean_standard_error", curve.meanStandardError());
    fields.put("converged", reached);
    fields.put("warnings", curve.warnings());
    if (sizing != null) {
      Map<String, Object> answer = new LinkedHashMap<>();
      answer.put("target", target);
      answer.put("confidence", confidence);
      sizing.x().ifPresent(x -> answer.put("x", x));
      answer.put("text", sizing.toString());
      fields.put("sizing", answer);
    }
    fields.put("distribution", ResultJson.distribution(curve.points()));
    return Json.of(fields);
  }
}
