package org.longshot.cli.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.longshot.Bias;
import org.longshot.cli.internal.input.Entry;
import org.longshot.cli.internal.input.Fields;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.sampling.ImportanceSampling;
import org.longshot.internal.sampling.SamplingOptions;
import org.longshot.internal.sampling.SourceBias;
import org.longshot.internal.sampling.Strategy;
import org.longshot.internal.sampling.Throttle;
import org.longshot.internal.study.Estimator;

/** Reads the method {@code importance-sampling}. */
final class SamplingReader {
  private static final List<String> STRATEGIES =
      List.of("auto", "swap", "state-dependent", "cross-entropy", "search");

  private SamplingReader() {}

  static Estimator read(Entry entry, Model model) {
    Fields fields =
        entry.fields(
            "kind",
            "bias",
            "regeneration",
            "importance",
            "distributions",
            "layers",
            "throttle",
            "max-cycle-events");
    SamplingOptions options =
        fields
            .find("bias")
            .map(bias -> bias(bias, model))
            .orElseGet(() -> SamplingOptions.of(Strategy.AUTO));
    if (fields.has("regeneration")) {
      options = options.withRegeneration(model.formula(fields.get("regeneration")));
    }
    if (fields.has("importance")) {
      options = options.withImportance(model.formula(fields.get("importance")));
    }
    if (fields.has("distributions")) {
      options =
          options.withDistributions(
              fields.items("distributions").stream().map(Entry::text).toList());
    }
    if (fields.has("layers")) {
      options = options.withLayers(fields.items("layers").stream().map(n -> n.whole(0)).toList());
    }
    if (fields.has("throttle")) {
      Fields throttle = fields.get("throttle").fields("after", "bias");
      List<SourceBias> back = throttle.find("bias").map(b -> explicit(b, model)).orElse(List.of());
      options = options.withThrottle(new Throttle(throttle.get("after").whole(1), back));
    }
    if (fields.has("max-cycle-events")) {
      options = options.withMaxCycleEvents(fields.get("max-cycle-events").wholeLong());
    }
    return new ImportanceSampling(options);
  }

  private static SamplingOptions bias(Entry entry, Model model) {
    return entry.isMapping()
        ? entry.checked(() -> SamplingOptions.explicit(explicit(entry, model)))
        : SamplingOptions.of(Strategy.named(entry.keyword(STRATEGIES)));
  }

  private static List<SourceBias> explicit(Entry entry, Model model) {
    List<SourceBias> biases = new ArrayList<>();
    entry.named().forEach((name, bias) -> biases.add(source(name, bias, model)));
    return biases;
  }

  private static SourceBias source(String name, Entry entry, Model model) {
    Fields kinds = entry.fields("scale", "shift", "twist", "probabilities");
    String kind = kinds.kind();
    List<Expression> values = kinds.items(kind).stream().map(model::formula).toList();
    return entry.checked(
        () -> new SourceBias(name, Bias.Kind.valueOf(kind.toUpperCase(Locale.ROOT)), values));
  }
}
