package org.longshot.study.internal.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.longshot.Bias;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.sampling.BiasStrategy;
import org.longshot.internal.sampling.ImportanceSampling;
import org.longshot.internal.sampling.SamplingOptions;
import org.longshot.internal.sampling.SourceBias;
import org.longshot.internal.sampling.Throttle;
import org.longshot.internal.study.Estimator;
import org.longshot.study.internal.input.Entry;
import org.longshot.study.internal.input.Fields;

/** Reads the method {@code importance-sampling}. */
final class SamplingReader {
  private static final List<String> STRATEGIES =
      List.of("auto", "swap", "state-dependent", "cross-entropy", "search");

  private SamplingReader() {}

  static Estimator read(Entry entry, LoadedModel model) {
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
            .orElseGet(() -> SamplingOptions.of(BiasStrategy.AUTO));
    options = fields.apply(options, "regeneration", (o, e) -> o.withRegeneration(model.formula(e)));
    options = fields.apply(options, "importance", (o, e) -> o.withImportance(model.formula(e)));
    options = fields.apply(options, "distributions", (o, e) -> o.withDistributions(e.texts()));
    options = fields.apply(options, "layers", (o, e) -> o.withLayers(layers(e)));
    options = fields.apply(options, "throttle", (o, e) -> o.withThrottle(throttle(e, model)));
    options =
        fields.apply(options, "max-cycle-events", (o, e) -> o.withMaxCycleEvents(e.wholeLong()));
    return new ImportanceSampling(options);
  }

  private static List<Integer> layers(Entry entry) {
    return entry.items().stream().map(count -> count.whole(0)).toList();
  }

  private static Throttle throttle(Entry entry, LoadedModel model) {
    Fields fields = entry.fields("after", "bias");
    return new Throttle(
        fields.get("after").whole(1),
        fields.find("bias").map(bias -> explicit(bias, model)).orElse(List.of()));
  }

  private static SamplingOptions bias(Entry entry, LoadedModel model) {
    return entry.isMapping()
        ? entry.checked(() -> SamplingOptions.explicit(explicit(entry, model)))
        : SamplingOptions.of(BiasStrategy.named(entry.keyword(STRATEGIES)));
  }

  private static List<SourceBias> explicit(Entry entry, LoadedModel model) {
    List<SourceBias> biases = new ArrayList<>();
    entry.named().forEach((name, bias) -> biases.add(source(name, bias, model)));
    return biases;
  }

  private static SourceBias source(String name, Entry entry, LoadedModel model) {
    Fields kinds = entry.fields("scale", "shift", "twist", "probabilities");
    String kind = kinds.kind();
    List<Expression> values = kinds.items(kind).stream().map(model::formula).toList();
    return entry.checked(
        () -> new SourceBias(name, Bias.Kind.valueOf(kind.toUpperCase(Locale.ROOT)), values));
  }
}
