package org.longshot.cli.internal.output;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.longshot.TailPoint;
import org.longshot.cli.internal.output.Json.FromLog;
import org.longshot.internal.stats.Estimate;
import org.longshot.internal.study.StudyResult;
import org.longshot.lre.LrePoint;
import org.longshot.study.internal.input.Numbers;
import org.longshot.study.internal.run.FinishedStudy;

/** The fields that {@code --json} writes. Outside scripts rely on their names. */
public final class ResultJson {
  private ResultJson() {}

  /** One result. */
  public static String of(StudyResult result) {
    return Json.of(fields(result));
  }

  /** The results of a sweep over {@code key}, each with its {@code value}. */
  public static String of(String key, List<FinishedStudy> outcomes) {
    Map<String, Object> sweep = new LinkedHashMap<>();
    sweep.put("sweep", key);
    sweep.put("results", outcomes.stream().map(ResultJson::withValue).toList());
    return Json.of(sweep);
  }

  private static Map<String, Object> withValue(FinishedStudy outcome) {
    Map<String, Object> fields = new LinkedHashMap<>();
    String value = outcome.value();
    fields.put("value", Numbers.isDecimal(value) ? new BigDecimal(value) : value);
    fields.putAll(fields(outcome.result()));
    return fields;
  }

  private static Map<String, Object> fields(StudyResult result) {
    Estimate interval = result.interval();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("estimate", new FromLog(interval.logValue()));
    fields.put("lower", new FromLog(interval.logLower()));
    fields.put("upper", new FromLog(interval.logUpper()));
    fields.put("standard_error", new FromLog(interval.logStandardError()));
    fields.put("relative_error", result.relativeError());
    fields.put("log10_estimate", result.log10Estimate());
    fields.put("log10_lower", result.log10Lower());
    fields.put("log10_upper", result.log10Upper());
    fields.put("degrees_of_freedom", result.degreesOfFreedom());
    fields.put("converged", result.converged());
    fields.put("doubts", result.doubts());
    fields.put("method", result.method());
    fields.put("host", result.host());
    fields.put("seed", result.seed());
    fields.put("events", result.events());
    fields.put("seconds", result.seconds());
    fields.put("warnings", result.warnings());
    if (!result.distribution().isEmpty() || result.method().endsWith("lre")) {
      fields.put("distribution", distribution(result.distribution()));
    }
    fields.put("details", result.details());
    return fields;
  }

  /** A tail as the field {@code distribution}. */
  public static List<Map<String, Double>> distribution(List<? extends TailPoint> points) {
    return points.stream().map(ResultJson::point).toList();
  }

  static Map<String, Double> point(TailPoint point) {
    Map<String, Double> fields = new LinkedHashMap<>();
    fields.put("x", point.x());
    fields.put("tail", point.tail());
    fields.put("local_correlation", point.localCorrelation());
    fields.put("standard_error", point.standardError());
    if (point instanceof LrePoint lre) {
      fields.put("lower", lre.lower());
      fields.put("upper", lre.upper());
      fields.put("correlation_factor", lre.correlationFactor());
      fields.put("lre_error", lre.lreError());
    }
    return fields;
  }
}
