package org.longshot.cli.internal.output;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.longshot.Limit;
import org.longshot.Sensitivity;
import org.longshot.TailPoint;
import org.longshot.cli.internal.output.Json.FromLog;
import org.longshot.internal.decide.FoundBoundary;
import org.longshot.internal.decide.Standing;
import org.longshot.internal.decide.ValueTrial;
import org.longshot.internal.stats.Estimate;
import org.longshot.internal.study.FoundWay;
import org.longshot.internal.study.StudyResult;
import org.longshot.lre.LrePoint;
import org.longshot.study.internal.input.Numbers;
import org.longshot.study.internal.reader.Sweep;
import org.longshot.study.internal.run.FinishedStudy;

/** The fields that {@code --json} writes. Outside scripts rely on their names. */
public final class ResultJson {
  private ResultJson() {}

  /** One result. */
  public static String of(StudyResult result) {
    return Json.of(fields(result));
  }

  /** The result of a study, with its title and the verdict on its target. */
  public static String of(FinishedStudy outcome) {
    return Json.of(fields(outcome));
  }

  /** The results of a sweep, each with its {@code value}; with two keys, both are lists. */
  public static String of(Sweep sweep, List<FinishedStudy> outcomes) {
    boolean single = sweep.keys().size() == 1;
    List<Object> results = new ArrayList<>();
    for (FinishedStudy outcome : outcomes) {
      List<Object> point = sweep.point(outcome.value()).stream().map(ResultJson::typed).toList();
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("value", single ? point.get(0) : point);
      fields.putAll(fields(outcome));
      results.add(fields);
    }
    Map<String, Object> all = new LinkedHashMap<>();
    all.put("sweep", single ? sweep.key() : sweep.keys());
    all.put("results", results);
    return Json.of(all);
  }

  /** A search: the boundary, the result at its value, and every trial. */
  public static String of(FoundBoundary boundary, long seed) {
    ValueTrial meets = boundary.meets();
    ValueTrial fails = boundary.fails();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("value", meets == null ? Double.NaN : typed(meets.value()));
    fields.put("fails_at", fails == null ? Double.NaN : typed(fails.value()));
    fields.put("vary", boundary.key());
    fields.put(boundary.limit().upper() ? "below" : "above", boundary.limit().value());
    fields.put("confidence", boundary.limit().confidence());
    StudyResult chosen = meets == null ? null : meets.result();
    if (chosen != null) {
      fields.putAll(fields(chosen));
    }
    fields.put("converged", boundary.converged());
    fields.put("doubts", boundary.doubts());
    fields.put("seed", seed);
    fields.put("events", boundary.events());
    fields.put("seconds", boundary.seconds());
    fields.put("warnings", boundary.warnings());
    fields.put("trials", boundary.tried().stream().map(ResultJson::trial).toList());
    return Json.of(fields);
  }

  private static Map<String, Object> trial(ValueTrial trial) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("value", typed(trial.value()));
    fields.put("verdict", trial.standing().key());
    StudyResult result = trial.result();
    if (result == null) {
      fields.put("warnings", List.of(trial.refusal()));
    } else {
      fields.putAll(fields(result));
      fields.remove("details");
    }
    return fields;
  }

  private static Object typed(String value) {
    return Numbers.isDecimal(value) ? new BigDecimal(value) : value;
  }

  private static Map<String, Object> fields(FinishedStudy outcome) {
    Map<String, Object> fields = fields(outcome.result());
    if (!outcome.brief().title().isEmpty()) {
      fields.put("title", outcome.brief().title());
    }
    Limit target = outcome.brief().target();
    if (target != null) {
      fields.put("verdict", Standing.of(outcome.result(), target).key());
    }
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
    fields.put("ways", result.foundWays().stream().map(ResultJson::way).toList());
    fields.put(
        "sensitivities", result.sensitivities().stream().map(ResultJson::sensitivity).toList());
    fields.put("details", result.details());
    return fields;
  }

  private static Map<String, Object> way(FoundWay way) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("share", way.share());
    fields.put("share_error", way.shareError());
    fields.put("summary", way.summary());
    fields.put("sources", way.sources());
    fields.put("unusual", way.unusual().stream().map(ResultJson::unusual).toList());
    return fields;
  }

  private static Map<String, Object> sensitivity(Sensitivity each) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("source", each.source());
    fields.put("change", each.change());
    fields.put("summary", each.summary());
    fields.put("elasticity", each.elasticity());
    fields.put("standard_error", each.standardError());
    fields.put("lower", each.lower());
    fields.put("upper", each.upper());
    fields.put("factor", each.factor());
    return fields;
  }

  private static Map<String, Object> unusual(FoundWay.Unusual unusual) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("source", unusual.source());
    fields.put("effect", unusual.effect());
    fields.put("rate_factor", unusual.rateFactor());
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
