package org.longshot.study.internal.reader;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.longshot.desmoj.internal.DesmojSimulator;
import org.longshot.internal.expr.Bound;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Operator;
import org.longshot.internal.measure.Extent;
import org.longshot.internal.measure.MeanTimeTo;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.measure.PerObservation;
import org.longshot.internal.measure.Quantile;
import org.longshot.internal.measure.Ratio;
import org.longshot.study.internal.input.Entry;
import org.longshot.study.internal.input.Fields;
import org.longshot.study.internal.input.Numbers;

/** Reads the {@code measure} entry. Its keys are checked before the model is loaded. */
public final class MeasureReader {
  /** The values of {@code measure.kind}. */
  public static final List<String> KINDS =
      List.of(
          "steady-state",
          "at-arrivals",
          "within",
          "at",
          "before",
          "per-cycle",
          "mean-time-between",
          "mean-time-to",
          "per-observation",
          "quantile",
          "ratio");

  private static final List<String> KEYS =
      List.of(
          "kind",
          "event",
          "level",
          "time",
          "until",
          "arrivals",
          "horizon",
          "of",
          "tail",
          "count",
          "per");
  private static final String[] TIMED = {
    "within", "at", "before", "per-observation", "quantile", "ratio"
  };

  private final Entry entry;
  private final Fields fields;
  private final String kind;

  MeasureReader(Entry entry) {
    this.entry = entry;
    this.fields = entry.fields(KEYS);
    this.kind = fields.get("kind").keyword(KINDS);
    allowOnlyFor("time", TIMED);
    allowOnlyFor("horizon", TIMED);
    allowOnlyFor("until", "before", "per-cycle");
    allowOnlyFor("arrivals", "at-arrivals");
    allowOnlyFor("of", "quantile");
    allowOnlyFor("tail", "quantile");
    allowOnlyFor("count", "ratio");
    allowOnlyFor("per", "ratio");
    for (String key : List.of("event", "level")) {
      if (fields.has(key) && List.of("quantile", "ratio").contains(kind)) {
        String wanted = kind.equals("ratio") ? "\"count\" and \"per\"" : "\"of\" and \"tail\"";
        throw fields.get(key).error("has no meaning for " + kind + ", which takes " + wanted);
      }
    }
  }

  private void allowOnlyFor(String key, String... kinds) {
    if (fields.has(key) && !List.of(kinds).contains(kind)) {
      String others = String.join(", ", kinds).replaceFirst(", ([^,]*)$", " and $1");
      throw fields.get(key).error("has no meaning for " + kind + "; it belongs to " + others);
    }
  }

  String kind() {
    return kind;
  }

  /** What counts as a reference event, if the file says so. */
  Optional<Entry> arrivals() {
    return fields.find("arrivals");
  }

  /** Whether the events at exactly the measure's time count, if the file says so. */
  Optional<Entry> horizon() {
    return fields.find("horizon");
  }

  Measure read(LoadedModel model) {
    return switch (kind) {
      case "per-observation" -> {
        Expression event = withLevel(condition("event", model.withSeries()));
        String series = fields.get("event").checked(() -> model.simulator().seriesOf(event));
        yield new PerObservation(series, event, extent(model));
      }
      case "quantile" -> {
        Expression of = condition("of", model.withSeries());
        boolean ofSeries =
            of instanceof Expression.Name
                && !fields.get("of").checked(() -> model.simulator().seriesIn(of)).isEmpty();
        Extent extent = extent(model);
        double tail = fields.number("tail");
        yield fields.get("tail").checked(() -> new Quantile(of, ofSeries, tail, extent));
      }
      case "ratio" -> new Ratio(condition("count", model), condition("per", model), extent(model));
      default -> ofEvent(model);
    };
  }

  private Extent extent(LoadedModel model) {
    if (!fields.has("time")) {
      return model.simulator() instanceof DesmojSimulator desmoj
          ? desmoj.ending().extent()
          : Extent.LONG_RUN;
    }
    return fields.get("time").is("unlimited") ? Extent.LONG_RUN : Extent.upTo(time(model));
  }

  private Measure ofEvent(LoadedModel model) {
    Expression event = withLevel(condition("event", model));
    if (!fields.has("time")
        && model.simulator() instanceof DesmojSimulator desmoj
        && desmoj.ending().launched()
        && List.of("within", "at").contains(kind)) {
      return entry.checked(
          () -> kind.equals("at") ? desmoj.ending().at(event) : desmoj.ending().within(event));
    }
    return switch (kind) {
      case "steady-state" -> new Measure.SteadyState(event);
      case "at-arrivals" -> new Measure.AtArrivals(event);
      case "mean-time-between" -> new Measure.MeanTimeBetween(event);
      case "mean-time-to" -> new MeanTimeTo(event);
      case "within" -> new Measure.Within(event, time(model));
      case "at" -> new Measure.At(event, time(model));
      case "before" ->
          new Measure.Before(
              event,
              condition("until", model),
              fields.has("time") ? extent(model).horizon() : Double.POSITIVE_INFINITY);
      case "per-cycle" -> new Measure.PerCycle(event, empty(event, model));
      default -> throw new IllegalStateException("no reader for this measure");
    };
  }

  /** The entry {@code time}, in the model's unit. */
  private double time(LoadedModel model) {
    Entry written = fields.get("time");
    boolean withUnit =
        !written.isList()
            && !written.isMapping()
            && !written.isNull()
            && Numbers.hasUnit(written.text());
    double time = withUnit ? inUnitOf(model, written) : written.number();
    return written.checked(() -> Extent.upTo(time)).horizon();
  }

  private static double inUnitOf(LoadedModel model, Entry time) {
    TimeUnit unit =
        model
            .simulator()
            .timeUnit()
            .orElseThrow(
                () ->
                    time.error(
                        "this model has no unit of time; give model.time-unit, or write a number in the unit of its rates and means"));
    return time.checked(() -> Numbers.parseTime(time.text(), unit));
  }

  private Expression condition(String key, LoadedModel model) {
    Expression condition = model.formula(fields.get(key));
    if (condition.names().isEmpty()) {
      String example =
          key.equals("event") || key.equals("until") ? "; write it like queue >= 40" : "";
      throw fields.get(key).error("names no quantity of the model" + example);
    }
    return condition;
  }

  private Expression withLevel(Expression event) {
    if (!fields.has("level")) {
      return event;
    }
    Entry level = fields.get("level");
    Bound bound =
        event
            .asBound()
            .orElseThrow(() -> level.error("needs an event that compares with a number"));
    return new Bound(bound.quantity(), bound.comparison(), level.number()).condition();
  }

  private Expression empty(Expression event, LoadedModel model) {
    if (fields.has("until")) {
      return condition("until", model);
    }
    return model
        .simulator()
        .empty()
        .or(
            () ->
                event
                    .asBound()
                    .map(bound -> new Bound(bound.quantity(), Operator.AT_MOST, 0).condition()))
        .orElseThrow(() -> entry.error("give \"until\", the condition that ends a cycle"));
  }
}
