package org.longshot.cli.internal.output;

import static org.longshot.internal.study.StudyResult.format;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.longshot.TailPoint;
import org.longshot.internal.stats.Estimate;
import org.longshot.internal.study.StudyResult;
import org.longshot.study.internal.run.FinishedStudy;

/** The tables of tails and sweeps: rounded for people, in full for programs. */
public final class Tables {
  private Tables() {}

  /** A tail, rounded. */
  public static Table tail(List<? extends TailPoint> points) {
    return tail(
        points, name -> name.equals("tail") ? "P(X >= x)" : name.replace('_', ' '), Figures::brief);
  }

  /** A tail under the names of the JSON fields. */
  public static Table fullTail(List<? extends TailPoint> points) {
    return tail(points, name -> name, Tables::plain);
  }

  private static Table tail(
      List<? extends TailPoint> points,
      UnaryOperator<String> heading,
      Function<Double, String> figure) {
    List<Map<String, Double>> rows = ResultJson.distribution(points);
    Collection<String> names = rows.isEmpty() ? List.of("x", "tail") : rows.get(0).keySet();
    return new Table(
        names.stream().map(heading).toList(),
        rows.stream().map(row -> row.values().stream().map(figure).toList()).toList());
  }

  /** A sweep, rounded. */
  public static Table sweep(String key, List<FinishedStudy> outcomes) {
    List<List<String>> rows = new ArrayList<>();
    for (FinishedStudy outcome : outcomes) {
      StudyResult result = outcome.result();
      rows.add(
          List.of(
              outcome.value(),
              result.blocks() == 0 ? "unknown" : format(result.interval().logValue()),
              format(result.interval().logLower()),
              format(result.interval().logUpper()),
              Figures.percent(result.relativeError())
                  + (result.converged()
                      ? ""
                      : result.doubts().isEmpty() ? " (not reached)" : " (in doubt)"),
              result.method(),
              Figures.time(result.seconds())));
    }
    return new Table(
        List.of(key, "estimate", "lower", "upper", "precision", "method", "time"), rows);
  }

  /** Results under the names of the JSON fields, after the sweep's values if there is a key. */
  public static Table fullResults(String key, List<FinishedStudy> outcomes) {
    int first = key.isEmpty() ? 1 : 0;
    List<String> header =
        List.of(
            key,
            "estimate",
            "lower",
            "upper",
            "standard_error",
            "relative_error",
            "log10_estimate",
            "converged",
            "method",
            "host",
            "seed",
            "events",
            "seconds",
            "warnings");
    return new Table(
        header.subList(first, header.size()),
        outcomes.stream().map(outcome -> fullRow(outcome).subList(first, header.size())).toList());
  }

  private static List<String> fullRow(FinishedStudy outcome) {
    StudyResult result = outcome.result();
    Estimate interval = result.interval();
    return List.of(
        outcome.value(),
        fromLog(interval.logValue()),
        fromLog(interval.logLower()),
        fromLog(interval.logUpper()),
        fromLog(interval.logStandardError()),
        plain(result.relativeError()),
        plain(result.log10Estimate()),
        Boolean.toString(result.converged()),
        result.method(),
        result.host(),
        Long.toString(result.seed()),
        Long.toString(result.events()),
        plain(result.seconds()),
        String.join(" ", result.warnings()));
  }

  private static String fromLog(double log) {
    return Objects.requireNonNullElse(Figures.full(log), "");
  }

  private static String plain(double value) {
    return Double.isFinite(value) ? Double.toString(value) : "";
  }
}
