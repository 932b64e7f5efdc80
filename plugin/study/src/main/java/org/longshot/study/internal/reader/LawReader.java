package org.longshot.study.internal.reader;

import java.util.Arrays;
import java.util.List;
import org.longshot.internal.law.Deterministic;
import org.longshot.internal.law.Discrete;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Gamma;
import org.longshot.internal.law.Geometric;
import org.longshot.internal.law.Hyperexponential;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Lognormal;
import org.longshot.internal.law.Parameters;
import org.longshot.internal.law.Uniform;
import org.longshot.internal.law.Weibull;
import org.longshot.study.internal.input.Entry;
import org.longshot.study.internal.input.Fields;

/** Reads a distribution, such as {@code {erlang: {phases: 2, mean: 0.3}}}. */
final class LawReader {
  static final List<String> KINDS =
      List.of(
          "exponential",
          "erlang",
          "deterministic",
          "uniform",
          "discrete",
          "hyperexponential",
          "geometric",
          "weibull",
          "lognormal");

  private LawReader() {}

  static Law read(Entry entry) {
    Fields kinds = entry.fields(KINDS);
    String kind = kinds.kind();
    Entry parameters = kinds.get(kind);
    return parameters.checked(() -> read(kind, parameters));
  }

  private static Law read(String kind, Entry entry) {
    return switch (kind) {
      case "exponential" -> exponential(entry.fields("rate", "mean"));
      case "erlang" -> erlang(entry.fields("phases", "mean"));
      case "deterministic" -> new Deterministic(entry.fields("value").number("value"));
      case "uniform" -> uniform(entry.fields("low", "high"));
      case "discrete" -> discrete(entry.fields("values", "probabilities"));
      case "hyperexponential" -> hyperexponential(entry.fields("probabilities", "rates", "means"));
      case "geometric" -> geometric(entry.fields("probability", "mean"));
      case "weibull" -> weibull(entry.fields("shape", "mean", "scale"));
      default -> lognormal(entry.fields("mean", "sd"));
    };
  }

  private static Law exponential(Fields fields) {
    return fields.oneOf("rate", "mean").equals("rate")
        ? new Exponential(positive(fields, "rate"))
        : Exponential.ofMean(positive(fields, "mean"));
  }

  private static Law erlang(Fields fields) {
    return Gamma.erlang(fields.get("phases").whole(1), positive(fields, "mean"));
  }

  private static Law uniform(Fields fields) {
    return new Uniform(fields.number("low"), fields.number("high"));
  }

  private static Law discrete(Fields fields) {
    return new Discrete(fields.get("values").numbers(), fields.get("probabilities").numbers());
  }

  private static Law hyperexponential(Fields fields) {
    String key = fields.oneOf("rates", "means");
    double[] values = fields.get(key).numbers();
    for (double value : values) {
      Parameters.positive("each of the " + key, value);
    }
    double[] rates = key.equals("rates") ? values : Arrays.stream(values).map(m -> 1 / m).toArray();
    return new Hyperexponential(fields.get("probabilities").numbers(), rates);
  }

  private static Law geometric(Fields fields) {
    if (fields.oneOf("probability", "mean").equals("probability")) {
      return new Geometric(fields.number("probability"));
    }
    if (fields.number("mean") < 1) {
      throw fields.get("mean").error("must be at least 1: the values are 1, 2, 3, ...");
    }
    return new Geometric(1 / fields.number("mean"));
  }

  private static Law weibull(Fields fields) {
    return fields.oneOf("mean", "scale").equals("mean")
        ? Weibull.ofMean(positive(fields, "shape"), positive(fields, "mean"))
        : new Weibull(positive(fields, "shape"), positive(fields, "scale"));
  }

  private static Law lognormal(Fields fields) {
    return Lognormal.ofMean(positive(fields, "mean"), positive(fields, "sd"));
  }

  private static double positive(Fields fields, String key) {
    if (fields.number(key) <= 0) {
      throw fields.get(key).error("must be positive, not " + fields.get(key));
    }
    return fields.number(key);
  }
}
