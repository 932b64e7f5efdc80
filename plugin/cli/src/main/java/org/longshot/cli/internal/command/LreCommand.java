package org.longshot.cli.internal.command;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.cli.internal.output.Figures;
import org.longshot.cli.internal.output.Json;
import org.longshot.cli.internal.output.ResultJson;
import org.longshot.cli.internal.output.Tables;
import org.longshot.cli.internal.report.Provenance;
import org.longshot.cli.internal.report.Report;
import org.longshot.lre.LreCurve;
import org.longshot.lre.LreEvaluator;
import org.longshot.lre.SampleQuantile;
import org.longshot.lre.Sizing;
import org.longshot.study.internal.input.Encodings;
import org.longshot.study.internal.samples.DecimalMark;
import org.longshot.study.internal.samples.SampleFile;
import org.longshot.study.internal.samples.SampleFile.Account;
import org.longshot.study.internal.samples.Selection;
import org.longshot.study.internal.samples.Spool;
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
      "  longshot lre trace.csv --column wait --step 0.5 --target 1e-3 --csv tail.csv",
      "  longshot lre k6.csv.gz --where metric_name=http_req_duration --quantile 0.999"
    })
final class LreCommand implements Callable<Integer> {
  private final Session session;

  @Parameters(
      paramLabel = "FILE",
      description = "The samples in their order; - for standard input.")
  private Path file = Path.of("");

  @Option(names = "--column", paramLabel = "NAME|N", description = "By name, or by place from 1.")
  private @Nullable String column;

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description = "Takes only the rows with this value. May be repeated.")
  private List<String> conditions = new ArrayList<>();

  @Option(
      names = "--unit",
      paramLabel = "UNIT",
      description = "For samples such as 12ms or 1.5s. Default: the most frequent.")
  private @Nullable String unit;

  @Option(names = "--decimal-point", description = "Reads 1.234 as a number between 1 and 2.")
  private boolean decimalPoint;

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
      names = "--quantile",
      paramLabel = "P",
      description = "Also gives this quantile, such as 0.999, with its 95%% interval.")
  private @Nullable Double probability;

  @Option(
      names = "--relative-error",
      paramLabel = "X",
      description = "Ends with exit code 3 unless the tail, or the quantile, is this precise.")
  private @Nullable Double relativeError;

  @Mixin private final Outputs outputs = new Outputs();

  @Spec private CommandSpec command = CommandSpec.create();

  LreCommand(Session session) {
    this.session = session;
  }

  /** What the samples show. */
  private record Findings(Account account, LreCurve curve, @Nullable SampleQuantile quantile) {
    List<String> warnings() {
      List<String> all = new ArrayList<>(account.warnings());
      all.addAll(curve.warnings());
      if (quantile != null) {
        quantile.shortfall().filter(reason -> !all.contains(reason)).ifPresent(all::add);
      }
      return all;
    }

    boolean hasFigure() {
      return quantile == null ? !curve.points().isEmpty() : quantile.shortfall().isEmpty();
    }

    boolean reaches(double relativeError) {
      return quantile == null
          ? curve.reaches(relativeError)
          : quantile.relativeError() <= relativeError;
    }
  }

  @Override
  public Integer call() {
    requireShare("--target", target);
    requireShare("--confidence", confidence);
    requireShare("--quantile", probability);
    requireShare("--relative-error", relativeError);
    if (decimalPoint && decimalComma) {
      throw new InvalidStudyException("give only one of --decimal-point and --decimal-comma");
    }
    outputs.check(piped() ? List.of() : List.of(file));
    Findings found = evaluate();
    LreCurve curve = found.curve();
    found.warnings().forEach(session::warn);
    boolean reached = found.hasFigure() && (relativeError == null || found.reaches(relativeError));
    if (!reached && found.hasFigure()) {
      session.warn("the samples do not give the precision that --relative-error asks for");
    }
    Sizing sizing = target == null ? null : curve.sizing(target, confidence);
    String answers = answers(found, sizing);
    List<String> words = command.commandLine().getParseResult().originalArgs();
    outputs.write(
        session,
        curve.toString().stripTrailing() + "\n" + (answers.isEmpty() ? "" : "\n" + answers + "\n"),
        () -> json(found, sizing, reached),
        () -> Tables.fullTail(curve.points()).csv(),
        () ->
            Report.ofSamples(
                answers.isEmpty()
                    ? "The tail of " + Figures.count(curve.observations()) + " samples"
                    : answers,
                curve.points(),
                found.warnings(),
                new Provenance(Main.version(), words, file.toString(), "")));
    return reached ? ExitCode.DONE : ExitCode.BUDGET_ENDED;
  }

  private static String answers(Findings found, @Nullable Sizing sizing) {
    String unit = found.account().unit();
    return Stream.of(sizing, found.quantile(), unit.isEmpty() ? null : "The unit is " + unit + ".")
        .filter(Objects::nonNull)
        .map(String::valueOf)
        .collect(Collectors.joining("\n"));
  }

  private static void requireShare(String flag, @Nullable Double value) {
    if (value != null && !(value > 0 && value < 1)) {
      throw new InvalidStudyException(flag + " must lie between 0 and 1, not " + value);
    }
  }

  private boolean piped() {
    return file.toString().equals("-");
  }

  private Findings evaluate() {
    LreEvaluator evaluator = step == null ? LreEvaluator.create() : LreEvaluator.withStep(step);
    if (probability == null) {
      return new Findings(read(evaluator), evaluator.curve(), null);
    }
    try (Spool spool = new Spool()) {
      Account account = read(evaluator.andThen(spool));
      return new Findings(
          account, evaluator.curve(), SampleQuantile.of(spool::stream, probability));
    }
  }

  private Account read(DoubleConsumer samples) {
    DecimalMark mark = decimalComma ? DecimalMark.COMMA : decimalPoint ? DecimalMark.POINT : null;
    try (InputStream in = piped() ? System.in : Files.newInputStream(file)) {
      return SampleFile.read(
          piped() ? "standard input" : file.toString(),
          in,
          new Selection(column, conditions, mark, unit),
          samples,
          note -> session.err().println("note: " + note));
    } catch (IOException e) {
      throw Encodings.unreadable(file, e);
    }
  }

  private String json(Findings found, @Nullable Sizing sizing, boolean reached) {
    LreCurve curve = found.curve();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("method", "lre");
    fields.put("observations", curve.observations());
    fields.put("mean", curve.mean());
    fields.put("mean_standard_error", curve.meanStandardError());
    SampleQuantile quantile = found.quantile();
    if (quantile != null) {
      fields.put("quantile", probability);
      fields.put("estimate", quantile.value());
      fields.put("lower", quantile.lower());
      fields.put("upper", quantile.upper());
      fields.put("relative_error", quantile.relativeError());
    }
    if (!found.account().unit().isEmpty()) {
      fields.put("unit", found.account().unit());
    }
    if (found.account().emptyCells() > 0) {
      fields.put("empty_cells", found.account().emptyCells());
    }
    fields.put("converged", reached);
    fields.put("warnings", found.warnings());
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
