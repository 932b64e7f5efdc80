package org.longshot.study.internal.reader;

import org.longshot.internal.lre.LreEstimator;
import org.longshot.internal.lre.LreOptions;
import org.longshot.internal.study.Estimator;
import org.longshot.study.internal.input.Entry;
import org.longshot.study.internal.input.Fields;

/** Reads the methods that estimate a whole tail. */
final class LreReader {
  private LreReader() {}

  static Estimator plain(Entry entry) {
    return LreEstimator.plain(
        options(entry.fields("kind", "step", "error-limit", "target", "confidence")));
  }

  static Estimator withRestarts(Entry entry, LoadedModel model) {
    Fields fields =
        entry.fields(
            "kind",
            "step",
            "error-limit",
            "target",
            "confidence",
            "stages",
            "thresholds",
            "reschedule");
    LreOptions options = options(fields);
    options = fields.apply(options, "stages", (o, e) -> o.withStages(e.whole(1)));
    options = fields.apply(options, "thresholds", (o, e) -> o.withThresholds(e.numberList()));
    options =
        fields.apply(
            options,
            "reschedule",
            (o, e) -> o.withReschedule(SplittingReader.reschedule(e, model)));
    return LreEstimator.restarted(options);
  }

  private static LreOptions options(Fields fields) {
    LreOptions options = LreOptions.DEFAULT;
    options = fields.apply(options, "step", (o, e) -> o.withStep(e.number()));
    options = fields.apply(options, "error-limit", (o, e) -> o.withErrorLimit(e.number()));
    options = fields.apply(options, "target", (o, e) -> o.withTarget(e.number()));
    return fields.apply(options, "confidence", (o, e) -> o.withConfidence(e.number()));
  }
}
